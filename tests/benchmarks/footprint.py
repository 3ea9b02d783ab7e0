"""How soon a process is ready, and its peak memory through purchases. Linux only."""

import asyncio
import re
import statistics
import time
from pathlib import Path

from bot.postgres import EmbeddedPostgres
from core.dates import system_clock
from tests.support.journeys import buy
from tests.support.process import bot_process, data_folder, exit_status, live_settings
from tests.support.world import World

STARTS = 5
PURCHASES = 200
AT_ONCE = 10


def peak_megabytes(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(r"VmHWM:\s+(\d+)", status)[1]) * 1024 / 10**6


async def stop(process):
    process.terminate()
    assert await exit_status(process) == 0


async def time_starts(folder):
    seconds = []
    for _ in range(1 + STARTS):
        began = time.monotonic()
        async with bot_process(folder) as bot:
            seconds.append(time.monotonic() - began)
            peak = peak_megabytes(bot)
            await stop(bot)
    first, *later = seconds
    print(f"Sandbox ready, from an empty data folder: {first:.1f} s")
    print(f"Ready again: median {statistics.median(later):.1f} s, at most {max(later):.1f} s")
    print(f"Peak memory when ready: {peak:.0f} MB")


async def weigh_purchases(folder):
    url = EmbeddedPostgres(folder / "live" / "postgres").url()
    async with (
        World(url, folder, first_moment=system_clock()) as world,
        bot_process(folder, **live_settings(world.sandbox), pacing=False) as bot,
    ):
        for done in range(AT_ONCE, PURCHASES + 1, AT_ONCE):
            chats = [world.client() for _ in range(AT_ONCE)]
            await asyncio.gather(*map(buy, chats))
            assert all(chat.documents[-1].content.startswith(b"%PDF") for chat in chats)
            if done in (AT_ONCE, PURCHASES // 2, PURCHASES):
                print(f"Peak memory after {done} purchases: {peak_megabytes(bot):.0f} MB")
        await stop(bot)


if __name__ == "__main__":
    with data_folder() as folder:
        asyncio.run(time_starts(folder))
        asyncio.run(weigh_purchases(folder))
