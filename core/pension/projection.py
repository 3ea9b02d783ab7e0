"""The account month by month: so far, and on to maturity if every premium is paid when due."""

from datetime import date
from decimal import Decimal

from core.dates import add_months, whole_months
from core.explain import Explained, Reason, Value
from core.pension.codes import AccountStep
from core.pension.contract import Contract, Entries, Entry
from core.pension.instalments import schedule
from core.pension.savings import Account, Savings
from core.validation import Frozen


class Growth(Frozen):
    so_far: tuple[Account, ...]  # ends with the day asked for
    ahead: tuple[Account, ...]  # ends with maturity; empty after it. No bonus is foreseen
    to_pay: Decimal


def growth(contract: Contract, entries: Entries, on: date) -> Explained[Growth]:
    start, end = contract.start, contract.matures_on
    days = sorted(
        {end, *(add_months(start, month) for month in range(whole_months(start, end) + 1))}
    )
    unpaid = schedule(contract, entries) if on < end else ()
    expected = (Entry(on=max(part.due, on), amount=part.amount) for part in unpaid)
    actual = Savings.of(contract, entries, on)
    foreseen = Savings.of(contract, [*entries, *expected], on)

    today, last = actual.on(on), foreseen.on(max(end, on))
    result = Growth(
        so_far=(*(actual.on(day) for day in days if day < on), today),
        ahead=tuple(foreseen.on(day) for day in days if day > on),
        to_pay=last.paid + last.risk_paid - today.paid - today.risk_paid,
    )
    values: dict[str, Value] = {
        "to_pay": actual.money(result.to_pay),
        "matures_on": end,
        "amount": actual.money(last.balance),
    }
    return Explained(result, (Reason("2", AccountStep.PROJECTED, values),))
