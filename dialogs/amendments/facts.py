"""What any request comes to, as labelled facts: the same in the chat, at the desk and in a PDF."""

from collections.abc import Iterator

from markupsafe import Markup

from core import life, pension
from core.claims import Payee
from core.dates import DAY
from core.services.amendments.wish import Outcome
from core.services.savings.terms import LifeTerms, PensionTerms, SavingsTerms, StartedPension
from core.storage.contracts import Line
from dialogs.claims.words import describe_facts, describe_payee
from dialogs.kit.voice import Voice, lines, paragraphs
from dialogs.pension import names
from dialogs.pension.terms import pension_text, premium_text
from dialogs.people.beneficiaries import describe_beneficiary

Fact = tuple[str, str]
ABSENT = "—"


def terms_facts(t: Voice, terms: SavingsTerms) -> dict[str, str]:
    """Without the people."""
    latest = terms.contract.terms
    premium = premium_text(t, latest.money(latest.premium), latest.plan)
    covers = _life(t, latest) if isinstance(latest, life.Terms) else _pension(t, latest)
    return {
        **dict(covers),
        t("Each premium"): premium if latest.premium else ABSENT,
        t("End of the term"): t.date(latest.matures_on),
    }


def _pension(t: Voice, terms: pension.Terms) -> Iterator[Fact]:
    yield t("Variant"), t(names.VARIANT_NAMES[terms.variant])
    yield t("Sum to be saved"), t.money(terms.money(terms.limit))
    for risk, cover in terms.risks.items():
        yield t(names.RISK_NAMES[risk]), t.money(terms.money(cover.limit))
    yield t("Yield a year"), f"{t.number(terms.yield_percent)}%"
    yield t("Our expenses"), f"{t.number(terms.load_percent)}%"


def _life(t: Voice, terms: life.Terms) -> Iterator[Fact]:
    for cover, part in terms.covers.items():
        limit, premium = terms.money(part.limit), terms.money(part.premium)
        yield (
            t(names.COVER_NAMES[cover]),
            t("{limit} at a premium of {premium}", limit=limit, premium=premium),
        )


def _people(t: Voice, terms: SavingsTerms) -> dict[str, str]:
    named = Markup("; ").join(describe_beneficiary(t, person) for person in terms.beneficiaries)
    latest = terms.contract.terms
    return {
        t("Policyholder"): terms.holder.name,
        t("Insured person"): terms.insured.name,
        t("Date of birth"): t.date(latest.born),
        t("Sex"): t(names.SEX_NAMES[latest.sex]) if isinstance(latest, pension.Terms) else ABSENT,
        t("Phone"): terms.client_phone or ABSENT,
        t("Beneficiaries"): named or t("Legal heirs"),
    }


def changes(t: Voice, outcome: Outcome) -> list[tuple[str, str, str]]:
    old, new = (_people(t, each) | terms_facts(t, each) for each in (outcome.before, outcome.after))
    if outcome.before.contract != outcome.after.contract and not outcome.since:
        # The contract changes hands, and the former holder's phone is not the new one's business.
        del old[t("Phone")], new[t("Phone")]
    rows = [(label, old.get(label, ABSENT), new.get(label, ABSENT)) for label in new | old]
    return [(label, was, becomes) for label, was, becomes in rows if was != becomes]


def results(t: Voice, outcome: Outcome, destination: Payee | None) -> list[Fact]:
    after, facts = outcome.after, list[Fact]()
    if isinstance(after, PensionTerms) and after.started and outcome.owed:
        facts += pension_facts(t, after.started)
    if isinstance(after, PensionTerms) and outcome.since:
        facts += _holidays(t, after.contract.terms)
    if outcome.since:
        facts.append((t("New terms apply from"), t.date(outcome.since)))
    if outcome.next_premium:
        amount, due = outcome.next_premium
        is_pause = (
            isinstance(after, PensionTerms) and after.contract.terms.holidays and outcome.since
        )
        label = t("Cover during the holidays") if is_pause else t("The next premium")
        facts.append((label, t("{amount} by {day}", amount=amount, day=due)))
    if outcome.surrender:
        facts.append((t("The ground"), t(names.GROUND_NAMES[outcome.surrender.ground])))
    if outcome.ends_on:
        facts.append((t("The contract ends on"), t.date(outcome.ends_on)))
    facts += _money(t, outcome)
    if destination and outcome.needs_destination:
        facts.append((t("Payout"), describe_payee(t, destination, Line.PENSION)))
    return facts


def _holidays(t: Voice, terms: pension.Terms) -> Iterator[Fact]:
    if terms.holidays:
        last = terms.periods.first_day() - DAY
        yield t("Payment holidays"), f"{t.date(terms.opening_day)} – {t.date(last)}"


def _money(t: Voice, outcome: Outcome) -> Iterator[Fact]:
    owed, ending, terms = outcome.owed, outcome.surrender, outcome.after
    if owed and owed.due_on:
        yield t("First payment"), t("{amount} by {day}", amount=owed.money, day=owed.due_on)
    elif owed:
        yield t("To be paid"), t.money(owed.money)
    elif ending:
        yield t("To be paid"), t("nothing")
    elif outcome.ends_on and isinstance(terms, LifeTerms):
        yield t("To be paid"), t("staff will name the amount, and you will then decide")
    if owed:
        yield t("Payee"), owed.payee
    if owed and ending and ending.lost:
        yield t("Savings that are lost"), t.amount(ending.lost, ending.currency)
    if owed and ending and ending.payee_pays_transfer:
        yield t("Transfer fee"), t("at the payee's cost (clause 108)")


def pension_facts(t: Voice, started: StartedPension) -> Iterator[Fact]:
    agreed = started.pension
    yield t("Way of payment"), names.choice_name(t, agreed)
    if agreed.option is not pension.Option.LUMP_SUM:
        yield t("Pension"), pension_text(t, agreed)
        yield t("Yield a year"), f"{t.number(agreed.yield_percent)}%"
    if started.spouse_name:
        yield t("Spouse"), started.spouse_name
    if agreed.bonus:
        yield t("Bonus, in the first payment"), t.money(agreed.money(agreed.bonus))


def describe_outcome(t: Voice, outcome: Outcome, destination: Payee | None) -> str:
    changed = [
        Markup("{}\n{} → <b>{}</b>").format(label, was, becomes)
        for label, was, becomes in changes(t, outcome)
    ]
    is_foreign = outcome.owed and outcome.owed.money.currency != "BYN"
    return paragraphs(
        *changed,
        lines(
            describe_facts(t, results(t, outcome, destination)),
            t("We pay in roubles, at the official rate of the day of payment.")
            if is_foreign and outcome.pays_roubles
            else None,
        ),
    )
