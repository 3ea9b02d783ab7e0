"""The policy as a PDF."""

from core.book import Insurer
from core.dates import MINSK
from core.parties import Policyholder
from core.services.policies import Policy
from core.storage import documents, ledger
from core.storage.documents import Document
from dialogs.accident.cover import (
    describe_holder,
    describe_person,
    does_not_pay_for,
    pays_for,
    when_it_works,
)
from dialogs.accident.names import COVER_NAMES, PLAN_NAMES, SYSTEM_NAMES, VARIANT_NAMES, term_name
from dialogs.kit.context import Context
from dialogs.kit.voice import Voice, plain
from dialogs.papers.paper import Paper, Section, Table, issue_paper


async def policy_document(context: Context, t: Voice, policy: Policy) -> Document:
    """The document as it was first issued."""
    contract, key = policy.contract, f"policy:{policy.contract.id}"
    if issued := await documents.by_key(context.db, key):
        return issued
    entries = await ledger.of_contract(context.db, contract.id)
    payments = [entry for entry in entries if entry.kind is ledger.Kind.PREMIUM]
    return await issue_paper(
        context,
        t,
        _paper(t, context.book.insurer, policy, payments),
        key=key,
        client_id=contract.client_id,
        filename=plain(t("Policy {number}.pdf", number=contract.number)),
    )


def _paper(t: Voice, insurer: Insurer, policy: Policy, payments: list[ledger.Entry]) -> Paper:
    contract, request, quote = policy.contract, policy.request, policy.terms.quote
    issued = contract.issued_at.astimezone(MINSK)
    period = f"{contract.start:%d.%m.%Y} – {contract.last_day:%d.%m.%Y}"
    return Paper(
        title=t("Accident insurance policy"),
        subtitle=t("No. {number} of {day}", number=contract.number, day=issued.date()),
        highlights=[
            (t("Sum insured"), t.money(request.money(quote.total_sum))),
            (t("Premium"), t.money(request.money(quote.premium))),
            (t("Period of cover"), period),
        ],
        sections=[
            _parties(t, insurer, policy),
            _insured(t, policy),
            _cover(t, policy),
            _payment(t, policy, payments),
            _closing(t, policy),
        ],
        stamp=[t("Electronic document"), insurer.name, f"{issued:%d.%m.%Y %H:%M}"],
    )


def _parties(t: Voice, insurer: Insurer, policy: Policy) -> Section:
    holder = policy.terms.application.holder
    facts = [
        (t("Insurer"), f"{insurer.name}, {insurer.address}"),
        (t("Policyholder"), describe_holder(t, holder)),
        (t("Phone"), holder.phone),
    ]
    if isinstance(holder, Policyholder) and holder.personal_number:
        facts.append((t("Personal number"), holder.personal_number))
    return Section(heading=t("Parties"), facts=facts)


def _insured(t: Voice, policy: Policy) -> Section:
    application, request = policy.terms.application, policy.request
    each = policy.terms.quote.sum_per_person
    share = t.money(request.money(each)) if each else t("An equal share of the total")
    named = [
        t("{person} — {percent}%", person=describe_person(t, person), percent=person.percent)
        for person in application.beneficiaries
    ]
    heirs = (
        t(
            "If the policyholder dies, we pay: {people}. For anybody else, their legal heirs.",
            people=t.listing(named),
        )
        if named
        else t("If an insured person dies, we pay their legal heirs.")
    )
    if application.vehicle and request.motor_system:
        vehicle = application.vehicle
        facts: list[tuple[str, str]] = [
            (t("Car"), f"{vehicle.model}, {vehicle.plate}"),
            (t("Seats"), str(vehicle.seats)),
            (t("How the sum is set"), t(SYSTEM_NAMES[request.motor_system])),
            (t("Sum per person"), share),
        ]
        return Section(heading=t("Insured people"), facts=facts, paragraphs=[heirs])
    table = Table(
        header=[t("Full name"), t("Date of birth"), t("Sum per person")],
        rows=[[person.name, t.date(person.born), share] for person in application.people],
    )
    return Section(heading=t("Insured people"), table=table, paragraphs=[heirs])


def _cover(t: Voice, policy: Policy) -> Section:
    contract, request, variant = policy.contract, policy.request, policy.variant
    period = t(
        "{term}: from 00:00 on {start} to 24:00 on {last_day}, Minsk time",
        term=term_name(t, request.term),
        start=contract.start,
        last_day=contract.last_day,
    )
    name = t(
        "{name}, clause {clause}. {scope}",
        name=t(VARIANT_NAMES[variant]),
        clause=request.rules.clause,
        scope=when_it_works(t, variant),
    )
    return Section(
        heading=t("Cover"),
        facts=[
            (t("Variant"), name),
            (t("Term"), period),
            (t("Pays for"), pays_for(t, variant)),
            (t("Does not pay for"), does_not_pay_for(t, variant)),
        ],
    )


def _payment(t: Voice, policy: Policy, payments: list[ledger.Entry]) -> Section:
    request = policy.request
    facts: list[tuple[str, str]] = [
        (
            t(COVER_NAMES[cover.cover]),
            t(
                "{sum} at {rate}% a year: {premium}",
                sum=request.money(cover.total_sum),
                rate=cover.rate,
                premium=request.money(cover.premium),
            ),
        )
        for cover in policy.terms.quote.covers
    ]
    facts.append((t("Payable"), t(PLAN_NAMES[request.plan])))
    for entry in payments:
        paid = t(
            "{amount} on {day}, payment {reference}",
            amount=entry.money,
            day=entry.day,
            reference=entry.bank_reference or entry.id,
        )
        facts.append((t("Paid"), paid))
        if entry.rate:
            rate = f"1 {request.currency} = {t.number(entry.rate)} {entry.currency}"
            facts.append((t("National Bank rate"), rate))
    return Section(heading=t("Premium"), facts=facts)


def _closing(t: Voice, policy: Policy) -> Section:
    accepted = t(
        "The policyholder was given the accident insurance Rules No. 7, version {version}, and "
        "accepted them before paying. The Rules are part of the contract and list all exclusions.",
        version=policy.terms.rules_version,
    )
    declared = t("The policyholder has declared that clause 1.5 bars none of the insured.")
    advice = t(
        "After an accident, see a doctor, keep the papers, and tell us within 35 days: "
        "in the chat or by phone."
    )
    notes = [accepted, declared, advice] if policy.request.insured else [accepted, advice]
    return Section(heading=t("Good to know"), paragraphs=notes)
