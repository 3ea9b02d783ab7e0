"""Files made from the templates, and loading them as `polisbot import` does."""

import csv
import io

import pytest

from core.services.importing import loading
from core.services.importing.reading import read_file
from core.services.importing.templates import template
from core.tables import TableError

KINDS = ("accident", "pension", "life", "payments", "bonuses")
YEAR = 2027


def examples(kind):
    """The template's rows as dictionaries, by their Russian headers."""
    headers, rows = template(kind, YEAR)
    return [dict(zip(headers, row, strict=True)) for row in rows]


def payment(number, day, amount, **others):
    return {"Номер договора": number, "Дата платежа": day, "Сумма платежа": amount, **others}


def as_csv(rows, encoding="utf-8"):
    text = io.StringIO()
    writer = csv.DictWriter(text, list({h: None for row in rows for h in row}), delimiter=";")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode(encoding)


async def load(world, rows, **options):
    """The counts of what was added, updated and so on."""
    content = read_file(rows if isinstance(rows, bytes) else as_csv(rows))
    async with world.engine.begin() as db:
        outcomes = await loading.load(db, world.book, world.sandbox.now(), content, **options)
    return {outcome.name.lower(): count for outcome, count in outcomes.items()}


async def load_examples(world, *kinds):
    for kind in kinds or KINDS:
        await load(world, examples(kind))


async def problems(world, rows, **options):
    with pytest.raises(TableError) as error:
        await load(world, rows, **options)
    return [str(problem) for problem in error.value.problems]


async def finish(world):
    async with world.engine.begin() as db:
        return await loading.finish(db, world.sandbox.now())


async def link(world, born="01.01.1990", phone="+375330000101", chat=None):
    """By default, the templates' own saver."""
    chat = chat or world.client(phone=phone)
    await chat.send("/policies")
    await chat.press("Привязать")
    if "Даю согласие" in " ".join(chat.buttons):
        await chat.press("Даю согласие")
    await chat.share_contact()
    if born:
        await chat.send(born)
    return chat
