"""The benefit that a claim earns from all of a contract's covers (17.2, 17.10)."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from core.accident.article_109 import payable_injuries
from core.accident.benefit import NOTHING, cover_benefit
from core.accident.claim import Claim
from core.accident.codes import PayoutRefusal, PayoutStep
from core.accident.contract import Contract, Payment
from core.accident.kinds import Condition, Cover, Event
from core.explain import Explained, Reason, Refused

UNCOVERED = {
    Event.INJURY: ("4.3", PayoutRefusal.INJURY_NOT_COVERED),
    Event.DISABILITY: ("17.3.1", PayoutRefusal.DISABILITY_NOT_COVERED),
}


def assess(contract: Contract, claim: Claim) -> Explained[tuple[Payment, ...]]:
    covers = contract.covers_for(claim.event)
    if not covers:
        raise Refused([Reason(*UNCOVERED[claim.event], {"variant": contract.variant})])
    if claim.event is Event.DISABILITY and Condition.DISABILITY_3 in claim.conditions:
        raise Refused([Reason("17.5.1", PayoutRefusal.DISABLED_BEFORE)])

    injuries = payable_injuries(contract, claim)
    percent = claim.percent or sum((injury.percent for injury in injuries.result), Decimal(0))
    steps, amounts = list(injuries.steps), {}
    for cover in covers:
        from_cover = cover_benefit(contract, claim, cover, percent)
        amounts[cover] = from_cover.result
        steps += from_cover.steps
    total = contract.money(sum(amounts.values(), NOTHING))
    if len(covers) > 1:
        parts = tuple(map(contract.money, amounts.values()))
        steps.append(Reason("17.2", PayoutStep.TOTAL_BENEFIT, {"parts": parts, "amount": total}))

    if claim.advance:
        values = {"advance": contract.money(claim.advance), "benefit": total}
        if claim.advance > total.amount:
            raise Refused([Reason("17.10", PayoutRefusal.ADVANCE_TOO_LARGE, values)])
        amounts = dict(_drawn_in_order(claim.advance, amounts))
        steps.append(Reason("17.10", PayoutStep.ADVANCE, values))

    payments = (
        Payment(
            cover=cover,
            amount=amount,
            person=claim.person,
            event=claim.event,
            accident_on=claim.accident_on,
            injuries=injuries.result,
        )
        for cover, amount in amounts.items()
    )
    return Explained(tuple(payments), tuple(steps))


def _drawn_in_order(
    advance: Decimal, amounts: Mapping[Cover, Decimal]
) -> Iterator[tuple[Cover, Decimal]]:
    for cover, amount in amounts.items():
        drawn = min(amount, advance)
        yield cover, drawn
        advance -= drawn
