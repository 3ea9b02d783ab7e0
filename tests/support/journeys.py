"""Stretches of conversation, in Russian, that many tests begin with."""

from dataclasses import replace
from io import BytesIO

from pypdf import PdfReader

from tests.support.chat_view import plain

HOLDER = "Примерова Анна Тестовна"
CHILD = "Примеров Ян Тестович"
PERSONAL_NUMBER = "4010190A001PB6"
# From /buy to the invoice, for those who cannot `settle`: words to wait for, and the answer.
PURCHASE = (
    ("«Дружный»", "«Стандарт»"),
    ("1 из 5", "10000"),
    ("персональные данные?", "Даю согласие"),
    ("Как вас зовут?", HOLDER),
    ("Когда вы родились?", "01.01.1990"),
    ("личный номер?", PERSONAL_NUMBER),
    ("номер телефона?", "+375291234567"),
    ("Только меня", "Только меня"),
    ("данные о здоровье?", "Даю согласие"),
    ("Нет, ничего из этого", "Нет, ничего из этого"),
    ("Принять и оплатить", "Принять и оплатить"),
)


async def choose_sum(chat, product="«Стандарт»", amount="10 000"):
    await chat.send("/buy")
    await chat.press(product)
    await chat.send(amount)


async def introduce(chat, name=HOLDER, born="01.01.1990"):
    """From the consent to the phone; a returning client is asked none of it."""
    if "Даю согласие" not in " ".join(chat.buttons):
        return
    await chat.press("Даю согласие")
    await chat.send(name)
    await chat.send(born)
    await (chat.send(PERSONAL_NUMBER) if born == "01.01.1990" else chat.press("Нет под рукой"))
    await chat.share_contact()


async def name_people(chat, others=(), me=True):
    if not others:
        await chat.press("Только меня")
        return
    await chat.press("Меня и близких" if me else "Близких, без меня")
    for name, born in others:
        if "➕ Добавить" in chat.buttons:
            await chat.press("➕ Добавить")
        await chat.send(name)
        await chat.send(born)
    await chat.press("Готово")


async def declare_healthy(chat):
    if "о здоровье" in chat.text:
        await chat.press("Даю согласие")
    await chat.press("Нет, ничего из этого")


async def reach_review(chat, product="«Стандарт»", amount="10 000", others=(), me=True, **holder):
    await choose_sum(chat, product, amount)
    await introduce(chat, **holder)
    await name_people(chat, others, me)
    await declare_healthy(chat)


async def reach_invoice(chat, *args, **details):
    await reach_review(chat, *args, **details)
    await chat.press("Принять и оплатить")
    return chat.invoices[-1]


async def buy(chat, *args, **details):
    await reach_invoice(chat, *args, **details)
    assert await chat.pay() is None


async def reach_motor_review(
    chat, system="на каждое место", amount="10 000", model="Geely Coolray"
):
    await chat.send("/buy")
    await chat.press("Водитель и пассажиры")
    await chat.press("5")
    await chat.press(system)
    await chat.send(amount)
    await introduce(chat)
    await chat.send(model)
    await chat.send("1234 AB-7")
    await chat.press("Подтверждаю")


def with_unknown_payload(invoice):
    message = invoice.message.model_copy(update={"invoice_payload": "nobody's"})
    return replace(invoice, message=message)


def pdf_text(document):
    pages = PdfReader(BytesIO(document.content)).pages
    return " ".join(plain(" ".join(page.extract_text() for page in pages)).split())
