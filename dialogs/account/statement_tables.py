"""A statement's content, the same for its PDF and its spreadsheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TypeAlias

from core import pension
from core.pension import EntryKind
from core.services.savings import statements
from core.services.savings.accounts import Account, LifeAccount, PensionAccount
from core.storage.ledger import Kind
from dialogs.kit.voice import Phrase, Voice, phrase
from dialogs.pension.names import CAUSE_NAMES
from dialogs.pension.terms import premium_text

Row: TypeAlias = Sequence[str | Decimal | date]

ENTRY_NAMES: Mapping[EntryKind | None, Phrase] = {
    EntryKind.PREMIUM: phrase("Premium"),
    EntryKind.BONUS: phrase("Bonus"),
    EntryKind.PREMIUM_FROM_BONUS: phrase("From the bonus"),
    None: phrase("Yield"),
}
PAYOUT_NAMES: Mapping[Kind, Phrase] = {
    Kind.SURRENDER: phrase("surrender value"),
    Kind.PENSION: phrase("pension"),
    Kind.PAYOUT: phrase("payout"),
    Kind.PENALTY: phrase("penalty"),
}


@dataclass(frozen=True, slots=True)
class Content:
    """Each row is a date, what happened, and figures."""

    currency: str
    highlights: Sequence[tuple[str, Decimal]]
    header: Sequence[str]
    rows: Sequence[Row]
    # Changes of terms and money paid out, by date.
    events: Sequence[tuple[date, str]]
    note: str


def content_of(t: Voice, account: Account, first: date, last: date) -> Content:
    if isinstance(account, LifeAccount):
        return _life(t, account, first, last)
    return _pension(t, account, first, last)


def _pension(t: Voice, account: PensionAccount, first: date, last: date) -> Content:
    statement = statements.of_pension(account, first, last)
    total, has_cover = statement.total, bool(statement.total.risk_paid)

    def row(day: date | str, name: str, line: pension.Movement) -> Row:
        figures = [line.paid, line.load, line.guaranteed_yield, line.bonus, line.balance]
        return [day, name, *([line.risk_paid] if has_cover else []), *figures]

    titles = [t("To savings"), t("Expenses"), t("Yield"), t("Bonus"), t("Balance")]
    header = [t("Date"), t("Operation"), *([t("For cover")] if has_cover else []), *titles]
    blanks = [""] * (len(header) - 3)
    changes = [(terms.agreed_on, _pension_change(t, terms)) for terms in statement.amendments]
    if (ended_on := account.contract.ended_on) and first <= ended_on <= last:
        changes.append((ended_on, t("The contract ended")))
    return Content(
        currency=statement.currency,
        highlights=[
            (t("Opening balance"), statement.opening.balance),
            (t("Paid into savings"), total.paid),
            (t("Closing balance"), statement.closing.balance),
        ],
        header=header,
        rows=[
            [statement.first, t("Opening"), *blanks, statement.opening.balance],
            *(row(line.on, t(ENTRY_NAMES[line.kind]), line) for line in statement.movements),
            row("", t("In all"), total),
        ],
        events=sorted([*changes, *_payouts(t, account, first, last)]),
        note=t(
            "Each balance is the one before it, plus what went to savings, less expenses, plus "
            "yield and bonus. The yield in a line is what was earned since the line before."
        ),
    )


def _pension_change(t: Voice, terms: pension.Terms) -> str:
    return t(
        "{change}: from {since}, the guaranteed sum is {limit} and the premium {premium}",
        change=t(CAUSE_NAMES[terms.cause]),
        since=terms.since,
        limit=terms.money(terms.limit),
        premium=premium_text(t, terms.money(terms.premium), terms.plan),
    )


def _life(t: Voice, account: LifeAccount, first: date, last: date) -> Content:
    contract, paid = account.terms.contract, statements.premiums_paid(account, first, last)
    highlights: list[tuple[str, Decimal]] = [(t("Premiums paid"), paid.amount)]
    if contract.balance is not None:
        highlights.append((t("In the account on {day}", day=contract.balance_on), contract.balance))
    changes = [
        (
            terms.agreed_on,
            t(
                "Terms changed: from {since}, the premium is {premium}",
                since=terms.since,
                premium=premium_text(t, terms.money(terms.premium), terms.plan),
            ),
        )
        for terms in contract.history[1:]
        if first <= terms.agreed_on <= last
    ]
    return Content(
        currency=paid.currency,
        highlights=highlights,
        header=[t("Date"), t("Operation"), t("Amount")],
        rows=[
            [entry.on, t(ENTRY_NAMES[entry.kind]), entry.amount]
            for entry in statements.entries(account, first, last)
        ],
        events=sorted([*changes, *_payouts(t, account, first, last)]),
        note=t("The balance of a life contract is as we last calculated it, on the date shown."),
    )


def _payouts(t: Voice, account: Account, first: date, last: date) -> list[tuple[date, str]]:
    return [
        (
            entry.day,
            t("Paid out: {what}, {amount}", what=t(PAYOUT_NAMES[entry.kind]), amount=entry.money),
        )
        for entry in statements.payouts(account, first, last)
    ]
