"""How long a company waits with a list of 5 000: for the verdict on it, and for each paper.

The bot and the sandbox share this process. CPU time includes typesetting, but not PostgreSQL.
"""

import asyncio
import io
import os
import resource
import time
from contextlib import contextmanager

import migrations
from bot.postgres import EmbeddedPostgres
from core.spreadsheets import Column, spreadsheet
from tests.support.applying import as_csv, open_terms, reach_list, workers
from tests.support.claiming import answer
from tests.support.process import data_folder
from tests.support.world import World

PEOPLE = 5000
BARRED_EVERY = 50


@contextmanager
def timed(what):
    began, cpu, memory = time.perf_counter(), sum(os.times()[:4]), peak_megabytes()
    yield
    print(
        f"{what}: {time.perf_counter() - began:.2f} s, CPU {sum(os.times()[:4]) - cpu:.2f} s, "
        f"peak memory up by {peak_megabytes() - memory:.0f} MB"
    )


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 10**6


def as_xlsx(rows):
    file = io.BytesIO()
    with spreadsheet(file) as book:
        sheet = book.sheet("Список", [*map(Column, ("ФИО", "Дата рождения", "Ограничения"))])
        for row in rows:
            sheet.add(row)
    return file.getvalue()


async def measure(world):
    chat = world.client()
    rows = [
        (person.name, person.born, "" if number % BARRED_EVERY else "II группа")
        for number, person in enumerate(workers(PEOPLE))
    ]
    await reach_list(chat, amount="1000", people=PEOPLE)
    for name, content in (("list.csv", as_csv(rows)), ("list.xlsx", as_xlsx(rows))):
        with timed(f"From sending {name} to the verdict"):
            await chat.send_file(content, name, "application/octet-stream")
        assert "4 900 из 5 000" in chat.text
    with timed("The review"):
        await chat.press("Продолжить без них")
    with timed("Sending, with the application's PDF"):
        await chat.press("Отправить заявку")
    await open_terms(world)
    await world.staff.press("Одобрить за")
    await answer(chat, "Посмотреть цену", "картой")
    with timed("Paying, with the policy's PDF"):
        assert await chat.pay() is None
    await answer(chat, "/policies", "НС-", "Пригласить")
    with timed("A file of everybody's invitations"):
        await chat.press("Ссылки для всех")
    assert len(chat.documents) == 3


async def run(url, folder):
    async with World(url, folder) as world:
        await migrations.upgrade(world.engine)
        await world.start()
        await measure(world)


if __name__ == "__main__":
    with data_folder() as folder:
        server = EmbeddedPostgres(folder / "postgres", durable=False)
        server.start()
        try:
            asyncio.run(run(server.url(), folder))
        finally:
            server.stop()
