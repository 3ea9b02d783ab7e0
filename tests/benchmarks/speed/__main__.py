"""`make bench [ARGS="polisbot usual bare"]`: the same purchase against three bots. Linux only."""

import asyncio
import os
import random
import statistics
import sys
import time

import uvloop
from sqlalchemy import text

from core.storage.database import create_engine
from tests.benchmarks.footprint import peak_megabytes
from tests.benchmarks.speed.buyer import Buyer
from tests.benchmarks.speed.contenders import COMMANDS, NO_REDIS, can_run, contender, cpu_seconds
from tests.benchmarks.speed.telegram import Telegram

AT_ONCE = 32
PURCHASES_EACH = 3
STEADY_RATE = 25
STEADY_AT_ONCE = 8
PATIENCE_SECONDS = 300
BUSINESS_TABLES = ("clients", "consents", "orders", "contracts", "ledger", "audit", "documents")


async def no_pause():
    pass


async def crowd(telegram, at_once, purchases_each, wait_for_turn=no_pause):
    """The seconds that each update took."""
    seconds = []

    async def one_after_another():
        for _ in range(purchases_each):
            await Buyer(telegram, seconds, wait_for_turn).buy()

    async with asyncio.timeout(PATIENCE_SECONDS):
        await asyncio.gather(*(one_after_another() for _ in range(at_once)))
    return seconds


async def flat_out(telegram, pids):
    before = {role: cpu_seconds(pid) for role, pid in pids.items()}
    began = time.perf_counter()
    seconds = await crowd(telegram, AT_ONCE, PURCHASES_EACH)
    rate = len(seconds) / (time.perf_counter() - began)
    used = {role: (cpu_seconds(pid) - before[role]) / len(seconds) for role, pid in pids.items()}
    print(f"  {AT_ONCE} people without a pause: {rate:.0f} updates a second, {spread(seconds)}")
    print("  CPU per update:", ", ".join(f"{role} {1000 * s:.2f} ms" for role, s in used.items()))
    return rate


async def steady(telegram):
    """At each tick a random one of those who have had their answer acts, so they drift apart."""
    waiting, chance = [], random.Random(1)

    def wait_for_turn():
        waiting.append(asyncio.Future())
        return waiting[-1]

    buying = asyncio.create_task(crowd(telegram, STEADY_AT_ONCE, PURCHASES_EACH, wait_for_turn))
    tick = began = time.perf_counter()
    while not buying.done():
        tick += 1 / STEADY_RATE
        await asyncio.sleep(tick - time.perf_counter())
        if waiting:
            waiting.pop(chance.randrange(len(waiting))).set_result(None)
    seconds = buying.result()
    print(f"  At {len(seconds) / (tick - began):.0f} updates a second: {spread(seconds)}")


def spread(seconds):
    percentiles = statistics.quantiles(seconds, n=100)
    return f"p50 {1000 * percentiles[49]:.0f} ms, p99 {1000 * percentiles[98]:.0f} ms"


async def business_rows(url):
    engine = create_engine(url)
    async with engine.connect() as db:
        rows = {t: await db.scalar(text(f"SELECT count(*) FROM {t}")) for t in BUSINESS_TABLES}
    await engine.dispose()
    return rows


async def measure(name):
    async with Telegram().serving() as telegram:
        with contender(name, telegram) as (bot, pids, url):
            assert b"is ready" in await asyncio.to_thread(bot.stdout.readline)
            await crowd(telegram, STEADY_AT_ONCE, 1)
            print(f"{name}, at a load average of {os.getloadavg()[0]:.1f}")
            rate = await flat_out(telegram, pids)
            await steady(telegram)
            print(f"  Peak memory of the bot: {peak_megabytes(bot):.0f} MB", flush=True)
            return rate, url and await business_rows(url)


def main(names):
    rates, rows = {}, {}
    for name in names:
        if can_run(name):
            rates[name], rows[name] = uvloop.run(measure(name))
        else:
            print(NO_REDIS)
    if {"polisbot", "usual"} <= rates.keys():
        assert rows["polisbot"] == rows["usual"], f"They did different work: {rows}"
        print(f"polisbot has {rates['polisbot'] / rates['usual']:.2f} times the usual throughput")


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - COMMANDS.keys():
        sys.exit(f"No such bot: {', '.join(unknown)}. There are {', '.join(COMMANDS)}.")
    main(sys.argv[1:] or COMMANDS)
