"""Accident policies of any kind, sold without the chat, and stretches of their later life.

With the defaults, a policy runs from 12 January 2027 through 11 January 2028.
"""

from decimal import Decimal

from core.accident import VARIANTS, Insured, QuoteRequest, Variant
from core.dates import DAY
from core.parties import Company, Policyholder
from core.services import consent, payments, purchase
from core.services.policies import Application
from core.storage import clients
from core.storage.consents import Subject
from tests.support.applying import COMPANY, UNP
from tests.support.claiming import ACCOUNT, ANNA, answer, send_claim


async def sell(world, chat, variant="round_the_clock", people=(ANNA,), *, holder="person", **terms):
    rules, phone = VARIANTS[Variant(variant)], chat.user.phone
    people = people if rules.names_people else ()
    party = Policyholder(**dict(ANNA), phone=phone)
    if holder == "company":
        party = Company(name=COMPANY, unp=UNP, representative=ANNA.name, phone=phone)
    await chat.send("/start")
    async with world.bot.office.transaction() as context:
        tx = context.tx
        client = await clients.register(tx.db, chat.id, chat.user.name, chat.user.language, tx.now)
        for subject in (Subject.PERSONAL_DATA, Subject.HEALTH_DATA):
            await consent.give(tx, client, subject)
        usual = {"term": {"years": 1}, "currency": rules.currencies[0], "sum": 10_000}
        request = QuoteRequest(
            variant=variant,
            holder=holder,
            paid_on=tx.today,
            start=tx.today + DAY,
            insured=tuple(Insured(born=person.born) for person in people),
            **usual | terms,
        )
        application = Application(request=request, holder=party, people=people)
        order = (await purchase.order(tx, client, application)).order
        payment = payments.Payment(order.token, chat.id, order.price.minor_units, "BYN", tx.now)
        receipt = await payments.receive(tx, payment, f"charge-{order.token}", "reference")
    await world.run_schedule()
    return receipt.entry.contract_id


async def open_policy(chat, number=1):
    await answer(chat, "/policies", f"НС-{number:07d}")


async def manage(chat, *answers, number=1):
    await open_policy(chat, number)
    await answer(chat, "Управлять полисом", *answers)


async def take(world, *answers):
    """Staff take the newest task."""
    await world.ops.press("Взять")
    await answer(world.staff, *answers)


async def get_granted(world, chat, *answers):
    """From the review of a request to staff's yes."""
    await chat.press("Отправить заявку")
    await take(world, *answers or ["Одобрить"])


async def pay(chat, button):
    """Returns the kopecks paid by card."""
    await chat.press(button)
    invoice = chat.invoices[-1]
    assert await chat.pay(invoice) is None
    return invoice.amount


async def open_as_staff(world, *answers, number=1):
    await answer(world.staff, "/find", f"НС-{number:07d}", f"НС-{number:07d}", *answers)


async def report_injury(chat, who=None, when="Вчера"):
    """By anybody: what we do not know of them yet is asked on the way."""
    await chat.send("/claim")
    for words in (*[who] * bool(who), when, ACCOUNT, None):
        if "✅ Даю согласие" in chat.buttons:
            await chat.press("Даю согласие")
        if "как зовут вас" in chat.text:
            await chat.send(ANNA.name)
        if chat.keyboard:
            await chat.share_contact()
        await (answer(chat, words) if words else send_claim(chat))


def news(chat):
    """All that has come since the menu with which `sell` opens the chat."""
    return chat.messages[1:]


def saying(chat, words):
    return [message.text for message in chat.messages if words in message.text]


async def ledger(world):
    return await world.rows("SELECT kind, amount FROM ledger ORDER BY id")


def entries(*pairs):
    return [(kind, Decimal(amount)) for kind, amount in pairs]


async def ending_of(world, contract_id):
    query = "SELECT ended_on, end_clause FROM contracts WHERE id = :id"
    return (await world.rows(query, id=contract_id))[0]
