"""From an application for a pension contract to its first premium (30, 43 to 47, 57.2)."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core import pension
from core.dates import DAY, add_months
from core.explain import Explained
from core.parties import Beneficiary, Person, Policyholder
from core.services import orders, profiles, requests
from core.services.orders import Price
from core.services.savings import accounts
from core.services.savings.terms import PensionTerms
from core.services.transaction import Outdated, Transaction
from core.storage import consents
from core.storage import requests as stored
from core.storage.clients import Client
from core.storage.consents import Consent, Subject
from core.storage.orders import Order
from core.storage.requests import Request, Status

KIND = "pension_application"


class Application(BaseModel, frozen=True):
    request: pension.QuoteRequest
    # A Rules No. 2 term that was chosen in years, and so moves with the start.
    years: int | None = None
    holder: Policyholder
    beneficiaries: tuple[Beneficiary, ...] = ()
    illnesses: str | None = None
    # The tariffs and rules of the day of applying hold until the first premium is due.
    book_version: str
    # As last priced: when sent, or when approved.
    terms: pension.Terms
    pay_by: date | None = None
    # Where it is not the holder.
    insured: Person | None = None

    def starting(self, start: date, **changes: object) -> pension.QuoteRequest:
        if self.years:
            changes["matures_on"] = add_months(start, 12 * self.years)
        return self.request.model_copy(update={"start": start, **changes})


class FirstPremium(BaseModel, frozen=True):
    """An order's details."""

    request_id: int
    start: date
    premium: Decimal


@dataclass(frozen=True, slots=True)
class Offer:
    quote: Explained[pension.Quote]
    details: FirstPremium


def application_of(request: Request) -> Application:
    if request.kind != KIND:
        raise Outdated
    return Application.model_validate(request.details)


def rules_subject(variant: pension.Variant) -> Subject:
    is_chosen_term = variant is pension.Variant.CHOSEN_TERM
    return Subject.CHOSEN_TERM_RULES if is_chosen_term else Subject.PENSION_RULES


async def apply(tx: Transaction, client: Client, application: Application) -> Request:
    """Applying is accepting the rules (43)."""
    variant = application.request.variant
    version = tx.book.edition(application.book_version).pension.rules_for(variant).version
    acceptance = Consent(rules_subject(variant), version, client.language, tx.now)
    await consents.add(tx.db, client.id, acceptance)
    await profiles.remember_holder(tx, client.id, application.holder)
    return await requests.submit(tx, KIND, client.id, application)


def priced(
    tx: Transaction, application: Application, start: date, **changes: object
) -> Explained[pension.Quote]:
    """Raises `Refused`."""
    tariffs = tx.book.edition(application.book_version).pension
    return pension.quote(application.starting(start, **changes), tariffs)


async def approve(
    tx: Transaction, request_id: int, staff_id: int, loading: Decimal, answer: str | None
) -> Request:
    """Raises `Refused`."""
    request = await requests.in_hands_of(tx, request_id, staff_id, KIND)
    application, start = application_of(request), tx.today + DAY
    approved = {
        "request": application.starting(start, loading=loading),
        "terms": priced(tx, application, start, loading=loading).result.contract.terms,
        "pay_by": pension.deadline(
            pension.Duty.PAY_FIRST_PREMIUM, tx.today, tx.book.calendar
        ).result,
    }
    details = application.model_copy(update=approved)
    return await requests.decide(
        tx, request, staff_id, Status.APPROVED, answer=answer, details=details
    )


def is_payable(request: Request, day: date) -> bool:
    pay_by = application_of(request).pay_by
    return request.status is Status.APPROVED and pay_by is not None and day <= pay_by


def offer(tx: Transaction, request: Request) -> Offer:
    """What a first premium buys if it is paid today. Raises `Refused`."""
    if not is_payable(request, tx.today):
        raise Outdated
    start = tx.today + DAY
    quote = priced(tx, application_of(request), start)
    details = FirstPremium(request_id=request.id, start=start, premium=quote.result.premium)
    return Offer(quote, details)


async def price_order(tx: Transaction, order: Order, day: date) -> Price:
    _, quote = await _bought(tx, order, day)
    return await orders.price_on(tx, quote.contract.terms.money(quote.premium), day)


async def issue(tx: Transaction, order: Order, day: date) -> int:
    request, quote = await _bought(tx, order, day)
    application = application_of(request)
    tariffs = tx.book.edition(application.book_version).pension
    terms = PensionTerms(
        contract=quote.contract,
        holder=application.holder,
        insured=application.insured or application.holder.person,
        beneficiaries=application.beneficiaries,
        declared=application.request.conditions,
        rules_version=tariffs.rules_for(application.request.variant).version,
    )
    contract = await accounts.create(tx, order.client_id, terms, application.book_version)
    final = application.model_copy(update={"terms": quote.contract.terms})
    await requests.decide(
        tx, request, order.client_id, Status.DONE, details=final, contract_id=contract.id
    )
    return contract.id


async def _bought(tx: Transaction, order: Order, day: date) -> tuple[Request, pension.Quote]:
    """Money that is paid a few days after the bill keeps its amount, and the limit gives way."""
    billed = FirstPremium.model_validate(order.details)
    request = await stored.get(tx.db, billed.request_id)
    if not is_payable(request, day):
        raise Outdated
    changes = {} if day < billed.start else {"limit": None, "premium": billed.premium}
    return request, priced(tx, application_of(request), day + DAY, **changes).result
