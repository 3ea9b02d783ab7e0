"""The policy as a PDF."""

from core.book import Book
from core.dates import MINSK
from core.services.policies import Policy
from core.storage import documents, ledger
from core.storage.documents import Document
from dialogs.accident import sections
from dialogs.kit.context import Context
from dialogs.kit.voice import Voice, plain
from dialogs.papers.paper import Paper, Section, issue_paper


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
        _paper(t, context.book, policy, payments),
        key=key,
        client_id=contract.client_id,
        filename=plain(t("Policy {number}.pdf", number=contract.number)),
    )


def _paper(t: Voice, book: Book, policy: Policy, payments: list[ledger.Entry]) -> Paper:
    application, request, quote = policy.terms.application, policy.request, policy.terms.quote
    issued = policy.contract.issued_at.astimezone(MINSK)
    return Paper(
        title=t("Accident insurance policy"),
        subtitle=t("No. {number} of {day}", number=policy.contract.number, day=issued.date()),
        highlights=sections.highlights(t, request, quote),
        sections=[
            sections.parties(t, book.insurer, application),
            sections.insured(t, application, quote),
            sections.cover(t, request),
            _payment(t, book, policy, payments),
            *sections.schedule(t, request, quote),
            _closing(t, policy),
            *sections.long_list(t, application),
        ],
        stamp=[t("Electronic document"), book.insurer.name, f"{issued:%d.%m.%Y %H:%M}"],
    )


def _payment(t: Voice, book: Book, policy: Policy, payments: list[ledger.Entry]) -> Section:
    request, tariffs = policy.request, book.edition(policy.contract.book_version).accident
    facts = sections.premium_facts(t, request, policy.terms.quote, tariffs)
    if request.deferred:
        mark = t(
            "The first payment is put off until {day}. If it is not made, cover ends, and "
            "those 30 days are still owed for (clause 7.9).",
            day=policy.terms.quote.instalments[0].due,
        )
        facts.append((t("Deferral"), mark))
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
