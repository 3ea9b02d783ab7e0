"""A payout: the benefit, less premiums owed, in the currency to be paid (17.6, 17.8)."""

from decimal import Decimal

from core.accident.assessment import assess
from core.accident.benefit import NOTHING
from core.accident.claim import Claim, IncompleteClaim
from core.accident.codes import PayoutStep
from core.accident.contract import Contract, Payment
from core.accident.exhaustion import is_exhausted
from core.accident.kinds import Holder
from core.explain import Explained, Reason
from core.money import Currency, Money
from core.validation import Frozen


class Payout(Frozen):
    currency: Currency
    benefit: Decimal
    withheld: Decimal
    payable: Decimal
    payable_byn: Decimal | None  # None for a foreign currency, until the claim has its rate
    payments: tuple[Payment, ...]  # one a cover: keep them, as later claims' `earlier`
    exhausted: bool


def payout(contract: Contract, claim: Claim, now: Contract | None = None) -> Explained[Payout]:
    """Raises `Refused` where the rules give nothing for the event.

    `contract` is as it stood on the day of the accident; `now`, as it has been amended since.
    """
    _check_that_they_agree(contract, claim)
    assessed = assess(contract, claim)
    benefit = sum((payment.amount for payment in assessed.result), NOTHING)
    steps = list(assessed.steps)

    payments = claim.earlier + assessed.result
    if exhausted := is_exhausted(contract, payments) and is_exhausted(now or contract, payments):
        steps.append(Reason("13.1.2", PayoutStep.CONTRACT_EXHAUSTED))

    withheld = min(benefit, _debt(contract, claim, exhausted))
    payable = contract.money(benefit - withheld)
    if withheld:
        values = {"withheld": contract.money(withheld), "amount": payable}
        steps.append(Reason("17.6", PayoutStep.PREMIUM_WITHHELD, values))

    in_byn = _in_byn(payable, claim.exchange_rate)
    result = Payout(
        currency=contract.currency,
        benefit=benefit,
        withheld=withheld,
        payable=payable.amount,
        payable_byn=in_byn.result,
        payments=assessed.result,
        exhausted=exhausted,
    )
    return Explained(result, (*steps, *in_byn.steps))


def _check_that_they_agree(contract: Contract, claim: Claim) -> None:
    if unknown := {payment.cover for payment in claim.earlier} - set(contract.sums):
        raise IncompleteClaim(f"earlier: the contract has no cover {', '.join(sorted(unknown))}")
    people = {claim.person, *(payment.person for payment in claim.earlier)}
    if contract.rules.names_people and max(people) >= contract.headcount:
        raise IncompleteClaim(f"person: counts from 0, and the headcount is {contract.headcount}")


def _debt(contract: Contract, claim: Claim, exhausted: bool) -> Decimal:
    if contract.holder is Holder.COMPANY:
        return NOTHING
    return max(NOTHING, claim.premium_owed, claim.premium_unpaid if exhausted else NOTHING)


def _in_byn(payable: Money, rate: Decimal | None) -> Explained[Decimal | None]:
    if payable.currency is Currency.BYN:
        return Explained(payable.amount, ())
    if rate is None:
        return Explained(None, ())
    converted = payable.in_byn(rate)
    step = Reason(
        "17.8",
        PayoutStep.CONVERTED,
        {"payable": payable, "exchange_rate": rate, "amount": converted},
    )
    return Explained(converted.amount, (step,))
