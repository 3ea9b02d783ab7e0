"""Policies in force, and stretches of a claim's life, in Russian."""

import json
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from core.accident import VARIANTS, Holder, Insured, QuoteRequest, Term, Variant
from core.dates import DAY
from core.parties import Person, Policyholder, Vehicle
from core.services import consent, payments, purchase
from core.services.policies import Application
from core.storage import clients
from core.storage.consents import Subject
from tests.support.journeys import CHILD, HOLDER, PERSONAL_NUMBER

ANNA = Person(name=HOLDER, born=date(1990, 1, 1))
YAN = Person(name=CHILD, born=date(2016, 9, 2))
OLEG = Person(name="Примеров Олег Тестович", born=date(1988, 5, 14))
HEIR = "Образцов Пётр Тестович"
IBAN = "BY13NBRB3600900000002Z00AB00"
ACCOUNT = "Падение с велосипеда <3 & сломана рука"
SUPPORT = "💬 Спросить человека"


async def insure(
    world, chat, *people, variant=None, amount=10_000, days_ago=30, beneficiaries=(), **terms
):
    """Anna's policy, bought without the chat. With the defaults it runs from 13 December 2026."""
    variant = variant or (Variant.FRIENDLY if len(people) > 1 else Variant.STANDARD)
    rules = VARIANTS[variant]
    people = (people or (ANNA,)) if rules.names_people else ()
    holder = Policyholder(**dict(ANNA), phone=chat.user.phone, personal_number=PERSONAL_NUMBER)
    async with world.bot.office.transaction() as context:
        tx = replace(context.tx, now=context.tx.now - timedelta(days=days_ago))
        client = await clients.register(tx.db, chat.id, chat.user.name, chat.user.language, tx.now)
        await consent.give(tx, client, Subject.PERSONAL_DATA)
        if people:
            await consent.give(tx, client, Subject.HEALTH_DATA)
        request = QuoteRequest(
            variant=variant,
            holder=Holder.PERSON,
            paid_on=tx.today,
            start=tx.today + DAY,
            term=Term(years=1),
            currency=rules.currencies[0],
            sum=Decimal(amount),
            insured=tuple(Insured(born=person.born) for person in people),
            **terms,
        )
        car = Vehicle(model="Geely", plate="1234 AB-7", seats=5) if request.seats else None
        application = Application(
            request=request, holder=holder, people=people, vehicle=car, beneficiaries=beneficiaries
        )
        order = (await purchase.order(tx, client, application)).order
        payment = payments.Payment(order.token, chat.id, order.price.minor_units, "BYN", tx.now)
        await payments.receive(tx, payment, f"charge-{order.token}", "reference")


async def answer(chat, *answers):
    """Presses the last message's button that has these words on it, or else types them."""
    for words in answers:
        is_button = chat.messages and any(words in label for label in chat.last.buttons)
        await (chat.press(words, chat.last) if is_button else chat.send(words))


async def reach_documents(chat, who=None, when="Вчера"):
    await answer(chat, "/claim", *[who] * bool(who), when, ACCOUNT)


async def reach_review(chat):
    """From the documents."""
    await chat.press("Дальше" if "Дальше ›" in chat.buttons else "позже")
    await chat.send(IBAN)
    if "за ребёнка?" in chat.text:
        await chat.press("родитель")


async def send_claim(chat):
    """From the documents."""
    await reach_review(chat)
    await chat.press("Отправить заявление")


async def claim_injury(chat, who=None, when="Вчера"):
    await reach_documents(chat, who, when)
    await send_claim(chat)


async def claim_death(chat, who):
    await answer(chat, "/claim", who, "не о травме", "Смерть", "Вчера", "В тот же день", ACCOUNT)
    await send_claim(chat)


async def draft_outsiders_report(chat, policy_number, person=ANNA):
    await answer(chat, "/claim", "Сообщить о смерти")
    while "Даю согласие" in " ".join(chat.buttons):
        await chat.press("Даю согласие")
    await answer(chat, policy_number, person.name, f"{person.born:%d.%m.%Y}", "Вчера", "В тот же")
    await answer(chat, ACCOUNT, HEIR, "+375 33 000-00-07")
    await reach_review(chat)


async def invite(holder, name):
    """Returns the command that the invitation's link sends."""
    await answer(holder, "/policies", "НС-", "Пригласить", name)
    return "/start " + holder.messages[-2].text.rpartition("?start=")[2]


async def link_cover(holder, guest, person=OLEG):
    await guest.send(await invite(holder, person.name.split()[1]))
    await answer(guest, "Даю согласие", f"{person.born:%d.%m.%Y}")


async def assess(world, *findings, staff=None):
    """From the newest untaken card to the computed payout. A number is an injury's article."""
    staff = staff or world.staff
    await world.ops.press("Взять", by=staff)
    await answer(staff, "Документов достаточно", "Рассчитать")
    await choose_articles(staff, *findings)


async def choose_articles(staff, *articles):
    for article in articles:
        await staff.send(str(article))
        await staff.press(f"➕ Ст. {article}")
    if articles:
        await staff.press("Готово")


async def record_payment(staff):
    await answer(staff, "Отметить выплату", "Сегодня", "ПП-77", "Записать")


def said_to(chat):
    """All that the bot has sent to this chat, what it later edited or deleted too."""
    calls = [call for call in chat.sandbox.calls if call.params.get("chat_id") == str(chat.id)]
    return [
        call.params | {"reply_markup": json.loads(call.params.get("reply_markup", "{}"))}
        for call in calls
        if call.method.lower() != "deletemessage"
    ]


def buttons_shown(chat):
    """The callback data of every button that this chat has had."""
    markups = [params["reply_markup"] for params in said_to(chat)]
    rows = [row for markup in markups for row in markup.get("inline_keyboard", [])]
    return [button["callback_data"] for row in rows for button in row if "callback_data" in button]


async def audit_log(world, *prefixes):
    entries = await world.rows("SELECT actor_id, action FROM audit ORDER BY id")
    return [entry for entry in entries if entry[1].startswith(prefixes)]
