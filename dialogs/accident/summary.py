"""An application on a screen. However many people it names, it stays as short."""

from core.accident import Plan, Quote, QuoteRequest, Tariffs
from core.parties import Company, Policyholder
from core.services.orders import Price
from core.services.policies import Application
from dialogs.accident.cover import (
    describe_holder,
    describe_person,
    describe_sums,
    describe_vehicle,
)
from dialogs.accident.names import (
    PLAN_NAMES,
    SYSTEM_NAMES,
    VARIANT_NAMES,
    people_count,
    seats_name,
    term_name,
)
from dialogs.accident.quotes import describe_coefficients
from dialogs.kit.voice import Voice, bold, bullets, joined, lines

NAMES_SHOWN = 10
PARTS_SHOWN = 4


def describe_period(t: Voice, request: QuoteRequest) -> str:
    return t("From {start} through {last_day}", start=request.start, last_day=request.last_day)


def describe_terms(t: Voice, request: QuoteRequest, quote: Quote, tariffs: Tariffs) -> str:
    return lines(
        joined(bold(t(VARIANT_NAMES[request.variant])), term_name(t, request.term)),
        describe_period(t, request),
        describe_sums(t, request, quote),
        *describe_coefficients(t, request, tariffs),
    )


def who_is_insured(t: Voice, application: Application) -> str:
    """In one line."""
    if application.vehicle:
        return describe_vehicle(t, application.vehicle)
    if application.request.seats:
        return joined(application.venue, seats_name(t, application.request.seats))
    if len(application.people) > NAMES_SHOWN:
        return t("{people}, by the list", people=people_count(t, len(application.people)))
    return t.listing(person.name for person in application.people)


def describe_insured(t: Voice, application: Application) -> str:
    system, people = application.request.motor_system, application.people
    insured = [who_is_insured(t, application)]
    if system:
        return lines(t("<b>Everybody in this car</b>"), bullets(*insured, t(SYSTEM_NAMES[system])))
    if 0 < len(people) <= NAMES_SHOWN:
        insured = [describe_person(t, person) for person in people]
    return lines(t("<b>Insured</b>"), bullets(*insured))


def describe_contacts(t: Voice, holder: Policyholder | Company, *, named: bool = True) -> str:
    if isinstance(holder, Company):
        contacts = joined(holder.representative, holder.phone)
    else:
        contacts = joined(holder.phone, holder.personal_number)
    return lines(describe_holder(t, holder) if named else None, contacts)


def describe_price(t: Voice, request: QuoteRequest, quote: Quote) -> str:
    premium = request.money(quote.premium)
    if request.plan is Plan.SINGLE:
        return t("Price: <b>{premium}</b>", premium=premium)
    first, *later = quote.instalments
    parts = [t("{amount} by {day}", amount=request.money(p.amount), day=p.due) for p in later]
    if len(later) >= PARTS_SHOWN:
        parts = [
            t(
                "{amount} × {count}, from {first} to {last}",
                amount=request.money(later[0].amount),
                count=len(later),
                first=later[0].due,
                last=later[-1].due,
            )
        ]
    return lines(
        t(
            "Price: <b>{premium}</b>, paid {plan}",
            premium=premium,
            plan=t(PLAN_NAMES[request.plan]),
        ),
        bullets(t("{amount} to begin with", amount=request.money(first.amount)), *parts),
    )


def describe_conversion(t: Voice, price: Price) -> str | None:
    if price.rate is None:
        return None
    return t(
        "You pay {roubles} now, at today's National Bank rate of {rate} (clause 5.4).",
        roubles=price.roubles,
        rate=price.rate,
    )
