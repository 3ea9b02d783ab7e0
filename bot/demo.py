"""The sandbox's ready-made client: a fictional family, insured through the usual use cases."""

from dataclasses import replace
from datetime import date, timedelta

from bot.demo_savings import give_savings
from bot.runtime.office import Office
from bot.sandbox import User
from core.accident import Holder, Insured, QuoteRequest, Term, Variant
from core.dates import DAY
from core.money import Currency
from core.parties import Person, Policyholder
from core.services import consent, payments, purchase
from core.services.policies import Application
from core.services.transaction import Transaction
from core.storage import clients
from core.storage.clients import Client
from core.storage.consents import Subject

INSURED_FOR = timedelta(days=30)


async def make_client(office: Office, user: User) -> None:
    async with office.transaction() as context:
        tx = replace(context.tx, now=context.tx.now - INSURED_FOR)
        language = office.setup.voice(user.language).language
        client = await clients.register(tx.db, user.id, user.name, language, tx.now)
        for subject in (Subject.PERSONAL_DATA, Subject.HEALTH_DATA):
            await consent.give(tx, client, subject)
        holder = Policyholder(
            name="Примерова Анна Тестовна", born=date(1990, 1, 1), phone=user.phone
        )
        await _insure_family(tx, client, holder)
        await give_savings(context, client, holder)


async def _insure_family(tx: Transaction, client: Client, holder: Policyholder) -> None:
    child = Person(name="Примеров Ян Тестович", born=date(tx.today.year - 9, 9, 2))
    people = (holder.person, child)
    request = QuoteRequest(
        variant=Variant.FRIENDLY,
        holder=Holder.PERSON,
        paid_on=tx.today,
        start=tx.today + DAY,
        term=Term(years=1),
        currency=Currency.BYN,
        sum=tx.edition.accident.suggested_sums[Variant.FRIENDLY][0],
        insured=tuple(Insured(born=person.born) for person in people),
    )
    application = Application(request=request, holder=holder, people=people)
    order = (await purchase.order(tx, client, application)).order
    payment = payments.Payment(order.token, client.id, order.price.minor_units, "BYN", tx.now)
    await payments.receive(tx, payment, f"demo-{order.token}", "demo")
