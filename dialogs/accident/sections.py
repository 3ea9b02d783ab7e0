"""The parts that the PDFs of an application and of a policy have in common."""

from core.accident import Plan, Quote, QuoteRequest, Tariffs
from core.book import Insurer
from core.parties import Company
from core.services.policies import Application
from dialogs.accident.cover import (
    describe_holder,
    describe_person,
    does_not_pay_for,
    pays_for,
    when_it_works,
)
from dialogs.accident.names import COVER_NAMES, PLAN_NAMES, SYSTEM_NAMES, VARIANT_NAMES, term_name
from dialogs.accident.quotes import describe_coefficients
from dialogs.accident.summary import NAMES_SHOWN
from dialogs.kit.voice import Voice
from dialogs.papers.paper import Section, Table

Facts = list[tuple[str, str | list[str]]]


def highlights(t: Voice, request: QuoteRequest, quote: Quote) -> list[tuple[str, str]]:
    return [
        (t("Sum insured"), t.money(request.money(quote.total_sum))),
        (t("Premium"), t.money(request.money(quote.premium))),
        (t("Period of cover"), f"{request.start:%d.%m.%Y} – {request.last_day:%d.%m.%Y}"),
    ]


def parties(t: Voice, insurer: Insurer, application: Application) -> Section:
    holder = application.holder
    facts: Facts = [
        (t("Insurer"), f"{insurer.name}, {insurer.address}"),
        (t("Policyholder"), describe_holder(t, holder)),
        (t("Phone"), holder.phone),
    ]
    if isinstance(holder, Company):
        facts.append((t("Representative"), holder.representative))
    elif holder.personal_number:
        facts.append((t("Personal number"), holder.personal_number))
    return Section(heading=t("Parties"), facts=facts)


def insured(t: Voice, application: Application, quote: Quote) -> Section:
    request, people, each = application.request, application.people, quote.sum_per_person
    share = t.money(request.money(each)) if each else t("An equal share of the total")
    heading, heirs = t("Insured people"), [_heirs(t, application)]
    if 0 < len(people) <= NAMES_SHOWN:
        table = Table(
            header=[t("Full name"), t("Date of birth"), t("Sum per person")],
            rows=[[person.name, t.date(person.born), share] for person in people],
        )
        return Section(heading=heading, table=table, paragraphs=heirs)
    facts: Facts = []
    if vehicle := application.vehicle:
        facts.append((t("Car"), f"{vehicle.model}, {vehicle.plate}"))
    if application.venue:
        facts.append((t("Where"), application.venue))
    facts.append((t("People on the list") if people else t("Seats"), t.number(request.headcount)))
    if request.motor_system:
        facts.append((t("How the sum is set"), t(SYSTEM_NAMES[request.motor_system])))
    return Section(heading=heading, facts=[*facts, (t("Sum per person"), share)], paragraphs=heirs)


def long_list(t: Voice, application: Application) -> list[Section]:
    """For the end of the paper; nothing if `insured` has named everybody."""
    if len(application.people) <= NAMES_SHOWN:
        return []
    rows = [
        [f"{number}. {person.name}", f"{person.born:%d.%m.%Y}"]
        for number, person in enumerate(application.people, 1)
    ]
    table = Table(header=[t("Full name"), t("Date of birth")], rows=rows)
    return [Section(heading=t("List of people"), table=table)]


def cover(t: Voice, request: QuoteRequest) -> Section:
    period = t(
        "{term}: from 00:00 on {start} to 24:00 on {last_day}, Minsk time",
        term=term_name(t, request.term),
        start=request.start,
        last_day=request.last_day,
    )
    name = t(
        "{name}, clause {clause}. {scope}",
        name=t(VARIANT_NAMES[request.variant]),
        clause=request.rules.clause,
        scope=when_it_works(t, request.variant, request.options),
    )
    return Section(
        heading=t("Cover"),
        facts=[
            (t("Variant"), name),
            (t("Term"), period),
            (t("Pays for"), pays_for(t, request.variant, request.riders)),
            (t("Does not pay for"), does_not_pay_for(t, request.variant, request.riders)),
        ],
    )


def premium_facts(t: Voice, request: QuoteRequest, quote: Quote, tariffs: Tariffs) -> Facts:
    facts: Facts = [
        (
            t(COVER_NAMES[price.cover]),
            t(
                "{sum} at {rate}% a year: {premium}",
                sum=request.money(price.total_sum),
                rate=price.rate,
                premium=request.money(price.premium),
            ),
        )
        for price in quote.covers
    ]
    if coefficients := describe_coefficients(t, request, tariffs):
        facts.append((t("Coefficients in the rate"), coefficients))
    return [*facts, (t("Payable"), t(PLAN_NAMES[request.plan]))]


def schedule(t: Voice, request: QuoteRequest, quote: Quote) -> list[Section]:
    if request.plan is Plan.SINGLE:
        return []
    rows = [
        [
            t.date(part.due) if number or request.deferred else t("On conclusion"),
            t.money(request.money(part.amount)),
        ]
        for number, part in enumerate(quote.instalments)
    ]
    warning = t("If a part is not paid by its day, cover ends on the next (clause 13.1.3).")
    table = Table(header=[t("Pay by"), t("Part of the premium")], rows=rows)
    return [Section(heading=t("Schedule of payments"), table=table, paragraphs=[warning])]


def _heirs(t: Voice, application: Application) -> str:
    named = [
        t("{person} — {percent}%", person=describe_person(t, person), percent=person.percent)
        for person in application.beneficiaries
    ]
    if not named:
        return t("If an insured person dies, we pay their legal heirs.")
    return t(
        "If the policyholder dies, we pay: {people}. For anybody else, their legal heirs.",
        people=t.listing(named),
    )
