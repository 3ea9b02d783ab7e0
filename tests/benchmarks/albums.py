"""Peak memory while twenty people each send ten photos at once. Linux only."""

import asyncio
import re
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from bot.postgres import EmbeddedPostgres
from core.dates import system_clock
from tests.benchmarks.footprint import peak_megabytes, stop
from tests.support import files
from tests.support.claiming import reach_documents
from tests.support.journeys import buy
from tests.support.process import bot_process, data_folder, live_settings
from tests.support.world import World

PEOPLE = 20
PHOTOS = 10
LARGEST_PHOTO = (1920, 2560)
SAMPLE_SECONDS = 0.01
PATIENCE_SECONDS = 900


def resident_megabytes(pid):
    with suppress(OSError, TypeError):
        status = Path(f"/proc/{pid}/status").read_text()
        return int(re.search(r"VmRSS:\s+(\d+)", status)[1]) * 1024 / 10**6
    return 0


def examiners_of(pid):
    """Not a child that has yet to start its own program: that one shows its parent's memory."""
    for thread in Path(f"/proc/{pid}/task").iterdir():
        with suppress(OSError):
            for child in (thread / "children").read_text().split():
                if "core.uploads.examiner" in Path(f"/proc/{child}/cmdline").read_text():
                    yield child


@contextmanager
def sampling(pid):
    """Yields a list that gains (examiners, megabytes with them) until the block ends."""
    samples, is_over = [], threading.Event()

    def sample():
        while not is_over.wait(SAMPLE_SECONDS):
            examiners = [*examiners_of(pid)]
            samples.append((len(examiners), sum(map(resident_megabytes, (pid, *examiners)))))

    thread = threading.Thread(target=sample)
    thread.start()
    try:
        yield samples
    finally:
        is_over.set()
        thread.join()


async def as_album(chat, photos):
    await chat.send_album(photos, wait=False)


async def as_files(chat, photos):
    for photo in photos:
        await chat.send_file(photo, "IMG.jpg", "image/jpeg", wait=False)


async def weigh(folder, way, send, size):
    photo = files.encode(files.photograph(files.page(size=size), noise=6), quality=95)
    url = EmbeddedPostgres(folder / "live" / "postgres").url()
    async with (
        World(url, folder, first_moment=system_clock()) as world,
        bot_process(folder, **live_settings(world.sandbox), pacing=False) as bot,
    ):
        chats = [world.client() for _ in range(PEOPLE)]
        await asyncio.gather(*map(buy, chats))
        await asyncio.gather(*map(reach_documents, chats))
        before = peak_megabytes(bot)
        with world.sandbox.hold_updates():
            for chat in chats:
                await send(chat, [photo + f"{chat.id} {n}".encode() for n in range(PHOTOS)])
                await asyncio.sleep(0)
        began = time.monotonic()
        with sampling(bot.pid) as samples:
            async with asyncio.timeout(PATIENCE_SECONDS):
                while chats := [c for c in chats if f"Сохранено {PHOTOS} файлов" not in c.text]:  # noqa: ASYNC110
                    await asyncio.sleep(0.2)
        examiners, together = map(max, zip(*samples, strict=True))
        assert examiners, "No inspection was seen, so none was weighed"
        print(
            f"{PEOPLE} × {PHOTOS} photos of {len(photo) / 10**6:.1f} MB {way}, "
            f"stored in {time.monotonic() - began:.0f} s. Peak memory: {before:.0f} MB before, "
            f"{peak_megabytes(bot):.0f} MB after, {together:.0f} MB with {examiners} inspections"
        )
        await stop(bot)


if __name__ == "__main__":
    for way, send, size in (
        ("as albums", as_album, LARGEST_PHOTO),
        ("as files", as_files, files.CAMERA_SIZE),
    ):
        with data_folder() as folder:
            asyncio.run(weigh(folder, way, send, size))
