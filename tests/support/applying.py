"""Stretches of a written application, in Russian, from the quote to the paid contract."""

import csv
import io
from datetime import date, timedelta
from itertools import product

from python_calamine import CalamineWorkbook

from core.parties import Person
from tests.support.claiming import answer
from tests.support.journeys import HOLDER, declare_healthy, introduce, name_people

COMPANY = "ООО «Пример & Ко»"
UNP = "799999915"
VENUE = "Зал «Образец», ул. Примерная, 1"
CARD, TRANSFER = "картой", "переводом"

_SYLLABLES = ("ба", "ве", "го", "ду", "же", "зи", "ка", "ло", "му", "не", "по")


def workers(count):
    """Up to 14 641 people, all under 65 and with surnames of their own."""
    surnames = (f"Тест{''.join(syllables)}в" for syllables in product(_SYLLABLES, repeat=4))
    return [
        Person(name=f"{surname} Иван Тестович", born=date(1970, 1, 1) + timedelta(days=number))
        for number, surname in zip(range(count), surnames, strict=False)
    ]


def as_csv(rows, header=("ФИО", "Дата рождения", "Ограничения")):
    """A row is a `Person`, or its cells."""
    file = io.StringIO()
    cells = ([r.name, f"{r.born:%d.%m.%Y}"] if isinstance(r, Person) else r for r in rows)
    csv.writer(file, delimiter=";").writerows([header, *cells])
    return file.getvalue().encode()


async def send_list(chat, rows):
    await chat.send_file(as_csv(rows), "список.csv", "text/csv")


async def open_product(chat, name, shelf=None):
    await answer(chat, "/buy", "Другие", *[shelf] * bool(shelf), name)


async def introduce_company(chat):
    """From the estimate to the phone."""
    await chat.press("Заполнить заявку")
    if "Даю согласие" in " ".join(chat.buttons):
        await chat.press("Даю согласие")
    if any(UNP in label for label in chat.buttons):
        await chat.press(UNP)
        return
    await answer(chat, UNP, COMPANY, HOLDER)
    await chat.share_contact()


async def reach_list(chat, name="«На работе»", term="1 год", amount="10000", people=3):
    await open_product(chat, name, "по списку")
    await answer(chat, f"{people} чел.", term, amount)
    await introduce_company(chat)
    if "о здоровье" in chat.text:
        await chat.press("Даю согласие")


async def reach_company_review(chat, people, name="«На работе»", term="1 год", amount="10000"):
    await reach_list(chat, name, term, amount, len(people))
    await send_list(chat, people)
    await chat.press("Подтверждаю")


async def reach_seats_review(chat, name, *terms):
    """`terms` answer the questions up to the estimate."""
    await open_product(chat, name, "гости и места")
    await answer(chat, *terms)
    await introduce_company(chat)
    await answer(chat, VENUE, "без документа")


async def reach_personal_review(chat, stay="все живём", others=(), **holder):
    """From the estimate."""
    await chat.press("Заполнить заявку")
    await introduce(chat, **holder)
    await name_people(chat, others)
    await declare_healthy(chat)
    await answer(chat, stay)


async def open_terms(world):
    """Staff take the newest application."""
    await world.ops.press("Взять")
    await world.staff.press("Задать условия")


async def get_approved(world, chat, *coefficients):
    """From the review to the client's screen of the approved terms."""
    await chat.press("Отправить заявку")
    await open_terms(world)
    await answer(world.staff, *coefficients, "Одобрить за")
    await chat.press("Посмотреть цену")


async def record_transfer(world, day="Сегодня", amount="BYN"):
    """Staff take the newest transfer. By default it is today's, and for what was asked."""
    await world.ops.press("Взять")
    await answer(world.staff, "Деньги пришли", day, amount, "ПП-15")


async def conclude(world, chat, *coefficients, by=CARD):
    """From the review to the policy. Returns the contract's id."""
    await get_approved(world, chat, *coefficients)
    await chat.press(by)
    if by == CARD:
        assert await chat.pay() is None
    else:
        await record_transfer(world)
    assert chat.documents[-1].name.startswith("Полис")
    return await world.value("SELECT max(id) FROM contracts WHERE client_id = :id", id=chat.id)


async def insure_company(world, chat, people=None, *, plan=None, by=CARD, **terms):
    """A paid contract from tomorrow: by default three workers, 10 000 each, a year, 135 BYN.

    `plan` is a button's words, like "квартал". Returns the contract's id.
    """
    await reach_company_review(chat, people or workers(3), **terms)
    if plan:
        await answer(chat, "Платить частями", plan)
    return await conclude(world, chat, by=by)


def sheet_rows(document):
    return (
        CalamineWorkbook.from_filelike(io.BytesIO(document.content))
        .get_sheet_by_index(0)
        .to_python()
    )
