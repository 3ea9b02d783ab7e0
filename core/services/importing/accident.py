"""An accident contract from its rows."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache

from pydantic import ValidationError

from core.accident import (
    VARIANTS,
    Form,
    Holder,
    Insured,
    Quote,
    QuoteRequest,
    Tariffs,
    Term,
    Variant,
)
from core.accident.existing import existing_quote
from core.dates import DAY, add_months, whole_months
from core.explain import Refused
from core.money import Currency
from core.parties import Company, Person, Policyholder, Vehicle
from core.services.importing import accident_columns as a
from core.services.importing import columns as c
from core.services.importing import lists
from core.services.importing.drafts import Draft, Update, day_in_term, ending, new_phone
from core.services.importing.job import BadRow, Job, needed
from core.services.importing.parties import beneficiaries_of, holder_of
from core.services.importing.refusals import Blame, blamed
from core.services.policies import Application, Terms
from core.storage.contracts import Contract, Line
from core.storage.insured import InsuredPerson
from core.tables import Row

REMEMBERED_TERMS = 10_000

_BLAME: Blame = {
    **dict.fromkeys(("6.3", "6.4"), a.PLAN),
    **dict.fromkeys(("9.1", "days", "months", "years"), c.LAST_DAY),
    "5.3": c.CURRENCY,
    "6.2": a.OPTION,
    "seats": a.SEATS,
    "motor_system": a.SYSTEM,
}


def draft(job: Job, rows: Sequence[Row]) -> Draft:
    row, holder = rows[0], holder_of(rows[0])
    if row[c.LAST_DAY] < row[c.START]:
        raise BadRow(row, c.LAST_DAY, "before the start")
    members = lists.members_of(job, rows, holder)
    people = tuple(member.person for member in members if not member.joined)
    if members and not people:
        raise BadRow(row, a.JOINED, "leave it empty for those who were insured from the start")
    edition = job.edition_on(row[c.START]).accident
    try:
        request = _request(row, holder, people)
        quote = _quote(job, request, row[c.PREMIUM], edition)
    except (Refused, ValidationError) as error:
        raise blamed(error, row, _BLAME, a.VARIANT) from None
    application = Application(
        request=request,
        holder=holder,
        people=people,
        vehicle=_vehicle(row),
        venue=row.get(a.VENUE),
        beneficiaries=beneficiaries_of(row),
    )
    if application.beneficiaries and application.holder_person not in people:
        raise BadRow(row, c.HEIRS[0], "only an insured holder's own beneficiaries can be loaded")
    sold = Terms(application=application, quote=quote, rules_version=edition.rules.version)
    return Draft(
        line=Line.ACCIDENT,
        holder_name=holder.name,
        holder_phone=holder.phone or None,
        last_day=request.last_day,
        terms=lists.with_changes(sold, members, job.today),
        people=[member.listed for member in members],
        ended_on=day_in_term(row, c.ENDED, request.last_day),
    )


def update(
    job: Job, rows: Sequence[Row], stored: Contract, people: Sequence[InsuredPerson]
) -> Update:
    """New phones, and a company's changes to its list. Whoever the file omits stays insured."""
    row, holder, sold = rows[0], holder_of(rows[0]), Terms.model_validate(stored.terms)
    members = lists.members_of(job, rows, holder)
    known = {person.person: person for person in people}
    for member in members:
        if member.person not in known and not member.joined:
            cause = "not on the contract's list; a company's newcomer needs a day of joining"
            raise BadRow(member.row, c.INSURED, cause)
    terms = lists.with_changes(sold, members, job.today)
    columns = ending(row, c.ENDED, stored)
    if phone := new_phone(row.get(c.PHONE), stored, holder.name):
        application = terms.application.model_copy(update={"holder": holder})
        terms = terms.model_copy(update={"application": application})
        columns["holder_phone"] = phone
    if terms is not sold:
        columns["terms"] = terms.model_dump(mode="json")
    phones = {
        person.id: phone
        for member in members
        if (person := known.get(member.person))
        and (phone := member.listed.phone)
        and phone != person.phone
    }
    return Update(columns, [m.listed for m in members if m.person not in known], phones)


def _request(row: Row, holder: Policyholder | Company, people: Sequence[Person]) -> QuoteRequest:
    variant, start = row[a.VARIANT], row[c.START]
    kind = Holder.COMPANY if isinstance(holder, Company) else Holder.PERSON
    if kind not in VARIANTS[variant].holders:
        raise BadRow(row, a.VARIANT, f"clause 1.3: a {kind} cannot hold {variant}")
    return QuoteRequest(
        variant=variant,
        holder=kind,
        paid_on=min(row.get(c.SIGNED) or start, start - DAY),
        start=start,
        term=_term(start, row[c.LAST_DAY]),
        currency=row.get(c.CURRENCY) or Currency.BYN,
        sum=row[c.SUM],
        insured=tuple(Insured(born=person.born) for person in people),
        seats=row.get(a.SEATS),
        motor_system=row.get(a.SYSTEM),
        riders={rider: sum_ for rider, column in a.RIDERS.items() if (sum_ := row.get(column))},
        coefficients=frozenset(filter(None, [row.get(a.OPTION)])),
        plan=row[a.PLAN],
        form=Form.PAPER,
    )


def _quote(job: Job, request: QuoteRequest, premium: Decimal, tariffs: Tariffs) -> Quote:
    shape = (
        *(request.variant, request.holder, request.paid_on, request.start, request.term),
        *(request.currency, request.sum, request.headcount, request.motor_system, request.plan),
        *(*request.riders.items(), request.coefficients, premium),
    )
    if (quote := job.quotes.get(shape)) is None:
        quote = existing_quote(request, premium, tariffs)
        if len(job.quotes) < REMEMBERED_TERMS:
            job.quotes[shape] = quote
    return quote


@lru_cache(maxsize=REMEMBERED_TERMS)
def _term(start: date, last_day: date) -> Term:
    months = whole_months(start, last_day + DAY)
    if add_months(start, months) != last_day + DAY:
        return Term(days=(last_day - start).days + 1)
    return Term(months=months) if months % 12 else Term(years=months // 12)


def _vehicle(row: Row) -> Vehicle | None:
    if row[a.VARIANT] is not Variant.MOTOR:
        return None
    reason = "this variant insures the seats of a vehicle"
    model, plate = needed(row, a.VEHICLE, reason), needed(row, a.PLATE, reason)
    return Vehicle(model=model, plate=plate, seats=row[a.SEATS])
