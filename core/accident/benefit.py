"""What one cover gives for a claim (17.1 to 17.5, 17.7)."""

from collections.abc import Iterable
from decimal import Decimal

from core.accident.claim import Claim, IncompleteClaim
from core.accident.codes import PayoutStep
from core.accident.contract import Contract, Payment
from core.accident.kinds import Cover, Event, Variant
from core.accident.sums import equal_share
from core.explain import Explained, Reason, Value
from core.money import round_half_up

NOTHING = Decimal("0.00")
DISABILITY_PERCENT = {1: Decimal(100), 2: Decimal(80), 3: Decimal(60)}  # 17.4.1
RIDER_CLAUSES = {
    Cover.DISABILITY: "17.4.1",
    Cover.DEATH: "17.4.2",
    Cover.DISABILITY_AND_DEATH: "17.4.3",
}
VARIANT_CLAUSES = {Variant.SPECIAL: "17.5.1", Variant.BASIC: "17.5.2"}


def paid_from(cover: Cover, payments: Iterable[Payment]) -> Decimal:
    return sum((payment.amount for payment in payments if payment.cover is cover), NOTHING)


def cover_benefit(
    contract: Contract, claim: Claim, cover: Cover, injury_percent: Decimal
) -> Explained[Decimal]:
    money, steps = contract.money, []

    def step(clause: str, code: PayoutStep, **values: Value) -> None:
        steps.append(Reason(clause, code, {"cover": cover, **values}))

    own_sum = contract.sums[cover]
    if contract.lump_sum is not None:
        if not claim.occupants:
            raise IncompleteClaim("occupants: missing; the lump sum is shared among them")
        total, own_sum = money(own_sum), equal_share(own_sum, claim.occupants)
        share, occupants = money(own_sum), claim.occupants
        step("5.6.2", PayoutStep.SHARE_OF_LUMP_SUM, total=total, occupants=occupants, share=share)

    clause = _clause(contract, cover, claim.event)
    if claim.event is Event.DEATH:
        amount = own_sum
        step(clause, PayoutStep.DEATH_BENEFIT, sum=money(own_sum))
    else:
        percent = DISABILITY_PERCENT[claim.group] if claim.group else injury_percent
        amount = round_half_up(own_sum * percent / 100)
        basis: dict[str, Value] = {"sum": money(own_sum), "percent": percent}
        if claim.group:
            basis["group"] = claim.group
        code = PayoutStep.DISABILITY_BENEFIT if claim.group else PayoutStep.INJURY_BENEFIT
        step(clause, code, **basis, amount=money(amount))

        if paid := paid_from(cover, _for_the_same_harm(claim)):
            amount = max(amount - paid, NOTHING)
            step("17.7", PayoutStep.SAME_HARM_DEDUCTED, paid=money(paid), amount=money(amount))

    for code, limit, paid in (
        (PayoutStep.PERSON_LIMIT, own_sum, paid_from(cover, claim.own_payments)),
        (PayoutStep.CONTRACT_LIMIT, contract.total(cover), paid_from(cover, claim.earlier)),
    ):
        if amount > (left := max(limit - paid, NOTHING)):
            amount = left
            step("17.1", code, sum=money(limit), paid=money(paid), amount=money(amount))
    return Explained(amount, tuple(steps))


def _for_the_same_harm(claim: Claim) -> Iterable[Payment]:
    # An injury and the disability that follows it are different harms (17.5.1).
    return (
        payment
        for payment in claim.own_payments
        if payment.same_harm and payment.event in (None, claim.event)
    )


def _clause(contract: Contract, cover: Cover, event: Event) -> str:
    if cover is not Cover.MAIN:
        return RIDER_CLAUSES[cover]
    return VARIANT_CLAUSES.get(contract.variant, "17.3.2" if event is Event.DEATH else "17.3.1")
