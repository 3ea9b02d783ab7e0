"""A pension policy as a PDF, as it is issued on the first premium (45, 46)."""

from core import pension
from core.book import Insurer
from core.dates import MINSK
from core.parties import Policyholder
from core.services.savings.accounts import PensionAccount
from core.storage import documents, ledger
from core.storage.documents import Document
from dialogs.accident.cover import describe_holder, describe_person
from dialogs.kit.context import Context
from dialogs.kit.voice import Voice, plain
from dialogs.papers.paper import Paper, Section, Table, issue_paper
from dialogs.pension import names
from dialogs.pension.terms import premium_text


async def issued_policy(context: Context, contract_id: int) -> Document | None:
    """A contract that was sold outside the bot has none here."""
    return await documents.by_key(context.db, f"policy:{contract_id}")


async def issue_policy(context: Context, t: Voice, account: PensionAccount) -> Document:
    contract, insurer = account.contract, context.book.life_insurer
    terms, issued = account.terms.contract.history[0], contract.issued_at.astimezone(MINSK)
    paper = Paper(
        title=t("Additional pension insurance policy"),
        subtitle=t("No. {number} of {day}", number=contract.number, day=issued.date()),
        highlights=[
            (t("Guaranteed sum"), t.money(terms.money(terms.limit))),
            (t("Premium"), premium_text(t, terms.money(terms.premium), terms.plan)),
            (t("Term"), f"{contract.start:%d.%m.%Y} – {contract.last_day:%d.%m.%Y}"),
        ],
        sections=[
            _parties(t, insurer, account),
            _covers(t, terms),
            _conditions(t, terms, account.movements[0]),
            _closing(t, account),
        ],
        stamp=[t("Electronic document"), insurer.name, f"{issued:%d.%m.%Y %H:%M}"],
    )
    return await issue_paper(
        context,
        t,
        paper,
        key=f"policy:{contract.id}",
        client_id=contract.client_id,
        filename=plain(t("Policy {number}.pdf", number=contract.number)),
        insurer=insurer,
    )


def _parties(t: Voice, insurer: Insurer, account: PensionAccount) -> Section:
    holder, insured = account.terms.holder, account.terms.insured
    is_own = account.terms.holder_person == insured
    facts: list[tuple[str, str | list[str]]] = [
        (t("Insurer"), f"{insurer.name}, {insurer.address}"),
        (
            t("Policyholder and insured") if is_own else t("Policyholder"),
            describe_holder(t, holder),
        ),
        (t("Phone"), holder.phone),
    ]
    if isinstance(holder, Policyholder) and holder.personal_number:
        facts.append((t("Personal number"), holder.personal_number))
    if not is_own:
        facts.append((t("Insured person"), describe_person(t, insured)))
    named: list[str] = [
        t("{person} — {percent}%", person=describe_person(t, person), percent=person.percent)
        for person in account.terms.beneficiaries
    ]
    nobody = t("Legal heirs") if is_own else t("None named: clauses 68 and 99 apply")
    facts.append((t("Beneficiaries on death"), named or nobody))
    return Section(heading=t("Parties"), facts=facts)


def _covers(t: Voice, terms: pension.Terms) -> Section:
    saving = t("Reaching {day}, at age {age}", day=terms.matures_on, age=terms.pension_age)
    rows = [
        (saving, terms.limit, terms.savings_premium),
        *((t(names.RISK_NAMES[risk]), c.limit, c.premium) for risk, c in terms.risks.items()),
    ]
    if terms.risks:
        rows.append((t("Sum insured and premium in all"), terms.total_sum, terms.premium))
    table = Table(
        header=[t("Insured event"), t("Limit"), t("In each premium")],
        rows=[[name, *(t.money(terms.money(x)) for x in figures)] for name, *figures in rows],
        figures=2,
    )
    return Section(heading=t("Cover"), table=table)


def _conditions(t: Voice, terms: pension.Terms, first: ledger.Entry) -> Section:
    name = t(names.VARIANT_NAMES[terms.variant])
    is_chosen_term = terms.variant is pension.Variant.CHOSEN_TERM
    payments = t(
        "{plan}. Payments: {count}, making {total}",
        plan=t(names.PLAN_NAMES[terms.plan]),
        count=terms.payments,
        total=terms.money(terms.total_premium),
    )
    paid = t(
        "{amount} on {day}, payment {reference}",
        amount=first.money,
        day=first.day,
        reference=first.bank_reference or first.id,
    )
    facts: list[tuple[str, str]] = [
        (t("Variant"), name if is_chosen_term else f"{plain(name)}, {terms.variant}"),
        (t("Guaranteed yield"), t("{percent}% a year", percent=terms.yield_percent)),
        (t("Load"), t("{percent}% of premiums", percent=terms.load_percent)),
        (t("Payable"), payments),
        (t("Paid"), paid),
    ]
    if first.rate:
        rate = f"1 {terms.currency} = {t.number(first.rate)} {first.currency}"
        facts.append((t("National Bank rate"), rate))
    if terms.loading != 1:
        facts.append((t("Coefficient for health"), t.number(terms.loading)))
    if terms.payments > 1:
        second = t(
            "By the last day of each paid period, beginning with {day}",
            day=terms.periods.paid_through(1),
        )
        facts.append((t("Next premiums"), second))
    return Section(heading=t("Conditions"), facts=facts)


def _closing(t: Voice, account: PensionAccount) -> Section:
    provisions, terms = account.terms.contract.provisions, account.terms.contract.history[0]
    notes = [
        t(
            "The policyholder was given the additional pension Rules No. {rules}, version "
            "{version}, and accepted them when applying. The Rules and the application with its "
            "declaration are part of the contract.",
            rules=2 if terms.variant is pension.Variant.CHOSEN_TERM else 7,
            version=account.terms.rules_version,
        ),
        t(
            "A policyholder who withdraws early gets back the savings premiums less {expenses}%, "
            "without yield or bonus. Ending by agreement returns them less the load, with {share}% "
            "of the guaranteed yield.",
            expenses=max(provisions.expenses_percent, terms.load_percent),
            share=provisions.agreed_yield_share,
        ),
        t(
            "If the insured person dies during the term, the whole account is paid out. Days "
            "allowed for reporting an insured event: {days}.",
            days=provisions.notice_days,
        ),
    ]
    if terms.payments > 1:
        lapse = t(names.LAPSE_NAMES[provisions.after_grace])
        notes.append(t("If a premium is over 30 days late, {lapse}.", lapse=lapse))
    return Section(heading=t("Good to know"), paragraphs=notes)
