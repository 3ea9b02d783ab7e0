"""Buying an accident policy: from a priced application to an issued contract."""

from dataclasses import dataclass
from datetime import date

from core import accident
from core.accident import Quote, QuoteRequest
from core.explain import Explained
from core.services import orders, profiles
from core.services.orders import Placed, Price
from core.services.policies import Application, Terms
from core.services.transaction import Transaction
from core.storage import consents, contracts, insured
from core.storage.clients import Client
from core.storage.consents import Consent, Subject
from core.storage.orders import Order, Purpose


@dataclass(frozen=True, slots=True)
class Offer:
    quote: Explained[Quote]
    # Of the first payment, which for most contracts is the only one.
    price: Price


async def offer(tx: Transaction, request: QuoteRequest) -> Offer:
    """Raises `Refused` or `NoRate`."""
    quote = accident.quote(request, tx.book.edition_on(request.paid_on).accident)
    first_payment = request.money(quote.result.instalments[0].amount)
    return Offer(quote, await orders.price_on(tx, first_payment, request.paid_on))


async def order(tx: Transaction, client: Client, application: Application) -> Placed:
    price = (await offer(tx, application.request)).price
    placed = await orders.place(tx, client.id, Purpose.ACCIDENT_POLICY, application, price)
    await accept_rules(tx, client, placed.order)
    return placed


async def accept_rules(tx: Transaction, client: Client, order: Order) -> None:
    """Ordering is accepting the rules and the terms of sale, so both are recorded with it."""
    if any(given.order_id == order.id for given in await consents.in_force(tx.db, client.id)):
        return
    texts = tx.edition.accident
    for subject, text in ((Subject.RULES, texts.rules), (Subject.TERMS, texts.terms)):
        acceptance = Consent(subject, text.version, client.language, tx.now, order.id)
        await consents.add(tx.db, client.id, acceptance)


async def price_order(tx: Transaction, order: Order, day: date) -> Price:
    return (await offer(tx, _paid_on(order, day).request)).price


async def issue(tx: Transaction, order: Order, day: date) -> int:
    application, edition = _paid_on(order, day), tx.book.edition_on(day)
    quote = accident.quote(application.request, edition.accident).result
    return await conclude(tx, order, application, quote, edition.version)


async def conclude(
    tx: Transaction, order: Order, application: Application, quote: Quote, book_version: str
) -> int:
    terms = Terms(
        application=application,
        quote=quote,
        rules_version=await consents.version_accepted(tx.db, order.client_id, order.id),
    )
    return await write_contract(tx, order.client_id, terms, book_version)


async def write_contract(tx: Transaction, client_id: int, terms: Terms, book_version: str) -> int:
    application = terms.application
    request, holder = application.request, application.holder
    contract = await contracts.add(
        tx.db,
        contracts.NewContract(
            number=await contracts.next_number(tx.db, tx.book.insurer.policy_series),
            line=contracts.Line.ACCIDENT,
            client_id=client_id,
            holder_name=holder.name,
            holder_phone=holder.phone,
            start=request.start,
            last_day=request.last_day,
            book_version=book_version,
            terms=terms.model_dump(mode="json"),
            issued_at=tx.now,
        ),
    )
    await insured.add(tx.db, contract.id, application.people, application.holder_person)
    await profiles.remember_cover(tx, client_id, application)
    return contract.id


def _paid_on(order: Order, day: date) -> Application:
    application = Application.model_validate(order.details)
    request = application.request.model_copy(update={"paid_on": day})
    return application.model_copy(update={"request": request})
