"""Stretches of a request's life under a pension or life contract, in Russian."""

from datetime import date

from core.dates import add_months
from core.parties import Beneficiary, Person
from dialogs.kit.voice import Voice, plain
from tests.support.chat_view import plain as as_seen
from tests.support.claiming import IBAN, answer
from tests.support.files import pdf
from tests.support.saving import give_pension, stored

SON = Person(name="Примеров Иван Олегович", born=date(2001, 3, 4))
HEIRS = {"beneficiaries": (Beneficiary(**dict(SON), percent=100),)}
RUSSIAN = Voice("ru")


def said(phrase, **values):
    return as_seen(plain(RUSSIAN(phrase, **values)))


def shown(amount, currency="BYN"):
    return as_seen(RUSSIAN.amount(amount, currency))


async def follow(chat, data):
    if not chat.messages:
        await chat.send("/start")
    await chat.press_data(data)


async def ask(chat, contract_id, *answers):
    await follow(chat, f":amend:{contract_id}")
    await answer(chat, *answers)


async def ask_on_paper(staff, contract_id, *answers):
    await follow(staff, f":contract:{contract_id}")
    await answer(staff, "Заявление на бумаге", *answers)


async def send(chat):
    """From the computed result, giving an account and documents where they are asked for."""
    while "Дальше ›" in chat.last.buttons:
        await chat.press("Дальше ›")
        if "номер счёта" in chat.text:
            await chat.send(IBAN)
        elif "Документы есть в офисе ›" in chat.last.buttons:
            await chat.press("в офисе")
        else:
            await chat.send_file(pdf(), "scan.pdf", "application/pdf")
            await chat.press("Это всё")
    await chat.press("Отправить заявку")


async def approve(world, staff=None):
    staff = staff or world.staff
    await world.ops.press("Взять", by=staff)
    await answer(staff, "Проверить и одобрить", "✅ Одобрить")


async def granted(world, chat, contract_id, *answers):
    """Returns the account as the request left it."""
    await ask(chat, contract_id, *answers)
    await send(chat)
    await approve(world)
    return await stored(world, contract_id)


async def pay_out(world, *extra):
    await world.ops.press("Взять")
    await answer(world.staff, "Отметить выплату", "Сегодня", *extra, "ПП-77", "Записать")


async def give_matured(world, chat, limit=3000, **changes):
    """A woman who turns 58 today."""
    born = add_months(world.today, -58 * 12)
    return await give_pension(world, chat, months=48, born=born, limit=limit, **changes)


async def paid_out(world):
    query = "SELECT kind, amount FROM ledger WHERE bank_reference = 'ПП-77' ORDER BY id"
    return await world.rows(query)
