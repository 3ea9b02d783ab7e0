"""A contract's pension: every option side by side, and the one that is chosen (36, 73, 94)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from core.explain import Explained, Reason, Refused
from core.pension.annuities import AnnuityRequest, annuity
from core.pension.arrears import overdue
from core.pension.codes import PayoutRefusal, PayoutStep
from core.pension.contract import Contract, Entries
from core.pension.kinds import NOTHING
from core.pension.options import YEARS, Choice, Frequency, Life, Option, Pension
from core.pension.savings import Savings
from core.pension.tariffs import Tariffs


class Fund(NamedTuple):
    limit: Decimal  # less what is withheld
    bonus: Decimal


def pension_fund(contract: Contract, entries: Entries, on: date) -> Explained[Fund]:
    """Before maturity, it takes it that the premiums will be paid."""
    terms = contract.terms
    unpaid = overdue(contract, entries, on) if on >= terms.matures_on else ()
    withheld = min(sum((part.amount for part in unpaid), NOTHING), terms.limit)
    step = Reason("36", PayoutStep.OVERDUE_WITHHELD, {"withheld": terms.money(withheld)})
    bonus = Savings.of(contract, entries, date.max).on(on).bonus
    return Explained(Fund(terms.limit - withheld, bonus), (step,) if withheld else ())


def pension_options(
    contract: Contract,
    entries: Entries,
    on: date,
    tariffs: Tariffs,
    frequency: Frequency = Frequency.MONTHLY,
    spouse: Life | None = None,
) -> tuple[Explained[Pension], ...]:
    """The family pension is among them only where a spouse is given."""
    fund = pension_fund(contract, entries, on)
    return tuple(_priced(contract, fund, choice, tariffs) for choice in _choices(frequency, spouse))


def start_pension(
    contract: Contract, entries: Entries, choice: Choice, on: date, tariffs: Tariffs
) -> Explained[Pension]:
    if on < contract.matures_on:
        raise Refused(
            [Reason("66", PayoutRefusal.NOT_MATURED, {"matures_on": contract.matures_on})]
        )
    return _priced(contract, pension_fund(contract, entries, on), choice, tariffs)


def _choices(frequency: Frequency, spouse: Life | None) -> Iterator[Choice]:
    for option in Option:
        if option is not Option.FAMILY:
            for years in YEARS.get(option, (0,)):
                yield Choice(option=option, years=years, frequency=frequency)
        elif spouse:
            yield Choice(option=option, frequency=frequency, spouse=spouse)


def _priced(
    contract: Contract, fund: Explained[Fund], choice: Choice, tariffs: Tariffs
) -> Explained[Pension]:
    terms = contract.terms
    request = AnnuityRequest(
        **{name: getattr(choice, name) for name in Choice.model_fields},
        limit=fund.result.limit,
        bonus=fund.result.bonus,
        currency=terms.currency,
        sex=terms.sex,
        born=terms.born,
        on=terms.matures_on,
    )
    pension = annuity(request, tariffs)
    return Explained(pension.result, (*fund.steps, *pension.steps))
