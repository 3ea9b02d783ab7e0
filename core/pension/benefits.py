"""What death and disability pay, and to whom (6, 36, 78, 79)."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from core.explain import Explained, Reason, Refused, Value
from core.money import Currency, Money
from core.pension.arrears import overdue
from core.pension.codes import PayoutRefusal, PayoutStep
from core.pension.contract import Contract, Entries
from core.pension.ending import surrender
from core.pension.grounds import Ground
from core.pension.kinds import NOTHING, Payee, Risk
from core.validation import Frozen

INSURED_GROUPS = (1, 2)  # 10.4


class Benefit(Frozen):
    currency: Currency
    cover: Decimal  # the risk's limit
    withheld: Decimal  # from it, for overdue premiums
    payee: Payee
    savings: Decimal = NOTHING  # the account, which death pays out too
    savings_payee: Payee = Payee.NOBODY
    payable: Decimal  # cover − withheld + savings


def death_benefit(
    contract: Contract, entries: Entries, died_on: date, has_beneficiary: bool = False
) -> Explained[Benefit]:
    """A contract without death cover still pays its account. After maturity, see `inheritance`."""
    savings = surrender(
        contract, entries, Ground.INSURED_DIED, died_on, has_beneficiary=has_beneficiary
    )
    cover = contract.risk_limits_on(died_on).get(Risk.DEATH, NOTHING)
    # An overdue savings part would only come straight back with the account.
    debt = sum((part.risk for part in overdue(contract, entries, died_on)), NOTHING)
    withheld = min(debt, cover)
    result = Benefit(
        currency=contract.currency,
        cover=cover,
        withheld=withheld,
        payee=Payee.BENEFICIARY if has_beneficiary else Payee.INSUREDS_HEIRS,
        savings=savings.result.amount,
        savings_payee=savings.result.payee,
        payable=cover - withheld + savings.result.amount,
    )
    return _explained(result, Risk.DEATH, "78", savings.steps)


def disability_benefit(
    contract: Contract, entries: Entries, found_on: date, group: int
) -> Explained[Benefit]:
    """What is withheld pays the overdue premiums: record it as one."""
    causes = []
    if not (cover := contract.risk_limits_on(found_on).get(Risk.DISABILITY, NOTHING)):
        values: dict[str, Value] = {"risk": Risk.DISABILITY, "on": found_on}
        causes.append(Reason("11", PayoutRefusal.NOT_COVERED, values))
    if group not in INSURED_GROUPS:
        causes.append(Reason("10.4", PayoutRefusal.LESSER_GROUP, {"group": group}))
    if causes:
        raise Refused(causes)
    debt = sum((part.amount for part in overdue(contract, entries, found_on)), NOTHING)
    withheld = min(debt, cover)
    result = Benefit(
        currency=contract.currency,
        cover=cover,
        withheld=withheld,
        payee=Payee.INSURED,
        payable=cover - withheld,
    )
    return _explained(result, Risk.DISABILITY, "79")


def _explained(
    benefit: Benefit, risk: Risk, clause: str, savings_steps: Sequence[Reason] = ()
) -> Explained[Benefit]:
    cover, withheld, payable = (
        Money(amount, benefit.currency)
        for amount in (benefit.cover, benefit.withheld, benefit.payable)
    )
    steps = []
    if benefit.cover:
        steps.append(Reason(clause, PayoutStep.RISK_BENEFIT, {"risk": risk, "amount": cover}))
    if benefit.withheld:
        steps.append(Reason("36", PayoutStep.OVERDUE_WITHHELD, {"withheld": withheld}))
    total = Reason(clause, PayoutStep.TOTAL_PAYABLE, {"amount": payable})
    return Explained(benefit, (*steps, *savings_steps, total))
