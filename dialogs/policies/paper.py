"""The policy as a PDF."""

from core.dates import minsk_date
from core.services.policies import Policy
from core.storage import documents, ledger
from core.storage.documents import Document
from dialogs.accident.cover import describe_person, does_not_pay_for, pays_for, when_it_works
from dialogs.accident.names import COVER_NAMES, PLAN_NAMES, SYSTEM_NAMES, VARIANT_NAMES, term_name
from dialogs.kit.context import Context
from dialogs.kit.voice import Voice, bullets, plain
from dialogs.papers.paper import Paper, Section, Table, issue_paper


async def policy_document(context: Context, t: Voice, policy: Policy) -> Document:
    """The document as it was first issued."""
    contract, key = policy.contract, f"policy:{policy.contract.id}"
    if issued := await documents.by_key(context.db, key):
        return issued
    entries = await ledger.of_contract(context.db, contract.id)
    return await issue_paper(
        context,
        t,
        _paper(t, policy, [entry for entry in entries if entry.kind is ledger.Kind.PREMIUM]),
        key=key,
        client_id=contract.client_id,
        filename=plain(t("Policy {number}.pdf", number=contract.number)),
    )


def _paper(t: Voice, policy: Policy, payments: list[ledger.Entry]) -> Paper:
    contract, request, quote = policy.contract, policy.request, policy.terms.quote
    period = f"{contract.start:%d.%m.%Y} – {contract.last_day:%d.%m.%Y}"
    return Paper(
        title=t("Accident insurance policy"),
        subtitle=t(
            "No. {number} of {day}", number=contract.number, day=minsk_date(contract.issued_at)
        ),
        highlights=[
            (t("Sum insured"), t.money(request.money(quote.total_sum))),
            (t("Premium"), t.money(request.money(quote.premium))),
            (t("Period of cover"), period),
        ],
        sections=[
            _holder(t, policy),
            _insured(t, policy),
            _cover(t, policy),
            _payment(t, policy, payments),
            _closing(t, policy),
        ],
    )


def _holder(t: Voice, policy: Policy) -> Section:
    holder = policy.terms.application.holder
    facts = [(t("Full name"), describe_person(t, holder)), (t("Phone"), holder.phone)]
    if holder.personal_number:
        facts.append((t("Personal number"), holder.personal_number))
    return Section(heading=t("Policyholder"), facts=facts)


def _insured(t: Voice, policy: Policy) -> Section:
    application, request, each = (
        policy.terms.application,
        policy.request,
        policy.terms.quote.sum_per_person,
    )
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
            (t("Pays for"), bullets(*pays_for(t, variant))),
            (t("Does not pay for"), bullets(*does_not_pay_for(t, variant))),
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
    return Section(
        heading=t("Good to know"),
        paragraphs=[
            t(
                "This policy is an electronic document. The policyholder was given the accident "
                "insurance Rules No. 7, version {version}, and accepted them before paying. "
                "The Rules are part of the contract and list all exclusions.",
                version=policy.terms.rules_version,
            ),
            t(
                "After an accident, see a doctor, keep the papers, and tell us within 35 days: "
                "in the chat or by phone."
            ),
        ],
    )
