"""A pension in payment: its schedule, and what is left to heirs (76, 87, 88)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import count

from core.dates import add_months
from core.explain import Explained, Reason, Refused, Value
from core.money import Currency
from core.pension.codes import PayoutRefusal, PayoutStep
from core.pension.contract import Contract, Entries
from core.pension.kinds import NOTHING, Payee
from core.pension.maturity import pension_fund
from core.pension.options import FOR_LIFE, Option, Pension
from core.validation import Frozen
from core.workdays import Calendar


class PensionPayment(Frozen):
    number: int  # from 1
    due: date
    amount: Decimal  # the first has the bonus in it
    certain: bool  # it does not depend on anybody being alive


class Inheritance(Frozen):
    currency: Currency
    payee: Payee  # of the `amount`
    amount: Decimal  # at once, the bonus included
    bonus: Decimal
    spouses_pension: Decimal = NOTHING  # each payment, for the spouse's life


def pension_schedule(
    pension: Pension, first_on: date, calendar: Calendar, paid: int = 0
) -> Iterator[PensionPayment]:
    """The payments after the first `paid`. For a life pension it has no end: take a slice."""
    certain, first_month = pension.certain_payments, first_on.replace(day=1)
    for made in count(paid) if pension.option in FOR_LIFE else range(paid, certain):
        month_after = add_months(first_month, made * 12 // pension.per_year + 1)
        yield PensionPayment(
            number=made + 1,
            due=calendar.add_working_days(month_after, -1) if made else first_on,
            amount=pension.pension + (NOTHING if made else pension.bonus),
            certain=made < certain,
        )


def inheritance(
    contract: Contract, entries: Entries, died_on: date, has_beneficiary: bool = False
) -> Explained[Inheritance]:
    """For a death after maturity, but before a pension is agreed or the lump sum paid."""
    if died_on < contract.matures_on:
        raise Refused(
            [Reason("87", PayoutRefusal.NOT_MATURED, {"matures_on": contract.matures_on})]
        )
    fund, money = pension_fund(contract, entries, died_on), contract.terms.money
    limit, bonus = fund.result
    steps = [*fund.steps, Reason("88", PayoutStep.LIMIT_TO_HEIRS, {"amount": money(limit)})]
    if bonus:
        steps.append(Reason("88", PayoutStep.BONUS_WITH_PAYOUT, {"amount": money(bonus)}))
    result = Inheritance(
        currency=contract.currency, payee=_heir(has_beneficiary), amount=limit + bonus, bonus=bonus
    )
    return Explained(result, tuple(steps))


def left_of_pension(
    pension: Pension,
    paid: int,
    *,
    later_bonus: Decimal = NOTHING,
    has_beneficiary: bool = False,
    spouse_alive: bool = True,
) -> Explained[Inheritance]:
    """For a death after `paid` payments. `later_bonus` was credited since, and is not paid yet."""
    money, left = pension.money, max(pension.certain_payments - paid, 0)
    to_spouse = pension.option is Option.FAMILY and spouse_alive
    bonus = later_bonus + (NOTHING if paid else pension.bonus) if left or to_spouse else NOTHING
    amount = pension.pension * left

    if left:
        payee = _heir(has_beneficiary)
        values: dict[str, Value] = {
            "count": left,
            "each": money(pension.pension),
            "amount": money(amount),
        }
        steps = [Reason("88", PayoutStep.PENSIONS_TO_HEIRS, values)]
    elif to_spouse:
        payee = Payee.SPOUSE
        steps = [Reason("87", PayoutStep.PENSION_TO_SPOUSE, {"amount": money(pension.pension)})]
    else:
        payee, steps = Payee.NOBODY, [Reason("87", PayoutStep.NOTHING_TO_HEIRS)]
    if bonus:
        steps.append(Reason("88", PayoutStep.BONUS_WITH_PAYOUT, {"amount": money(bonus)}))
    result = Inheritance(
        currency=pension.currency,
        payee=payee,
        amount=amount + bonus,
        bonus=bonus,
        spouses_pension=pension.pension if to_spouse else NOTHING,
    )
    return Explained(result, tuple(steps))


def _heir(has_beneficiary: bool) -> Payee:
    return Payee.BENEFICIARY if has_beneficiary else Payee.INSUREDS_HEIRS
