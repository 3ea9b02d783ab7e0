"""Under some variants, article 109 pays a person once in each year of the contract (17.3.3)."""

from collections.abc import Iterable

from core.accident.claim import Claim, IncompleteClaim
from core.accident.codes import PayoutRefusal, PayoutStep
from core.accident.contract import Contract
from core.accident.injuries import Injury
from core.dates import DAY, add_months, whole_months
from core.explain import Explained, Reason, Refused

LIMITED_ARTICLE = 109


def payable_injuries(contract: Contract, claim: Claim) -> Explained[tuple[Injury, ...]]:
    injuries, limited = claim.injuries, _limited(claim.injuries)
    left_out: list[Injury] = []
    if limited and contract.rules.limits_article_109:
        bar = _bar(contract, claim)
        others = [injury for injury in injuries if injury not in limited]
        if bar and not others:
            raise Refused([bar])
        kept = [] if bar else [max(limited, key=lambda injury: injury.percent)]
        injuries, left_out = (*others, *kept), limited[len(kept) :]
    steps = [
        Reason(
            "17.3.1", PayoutStep.INJURY_ARTICLE, {"article": one.article, "percent": one.percent}
        )
        for one in injuries
    ]
    if left_out:
        steps.append(Reason("17.3.3", PayoutStep.ARTICLE_109_LEFT_OUT))
    return Explained(injuries, tuple(steps))


def _limited(injuries: Iterable[Injury]) -> list[Injury]:
    return [injury for injury in injuries if injury.number == LIMITED_ARTICLE]


def _bar(contract: Contract, claim: Claim) -> Reason | None:
    start, term = contract.start, contract.term
    if not (start and term and claim.accident_on):
        raise IncompleteClaim("article 109 needs start, term and accident_on")
    if term.full_months(start) < 12:
        return Reason("17.3.3", PayoutRefusal.ARTICLE_109_SHORT_TERM)

    years_passed = whole_months(start, claim.accident_on) // 12
    first = add_months(start, 12 * years_passed)
    last = add_months(start, 12 * (years_passed + 1)) - DAY
    for payment in claim.own_payments:
        if payment.amount and _limited(payment.injuries) and not payment.same_harm:
            if not payment.accident_on:
                raise IncompleteClaim("an earlier payment under article 109 needs its accident_on")
            if first <= payment.accident_on <= last:
                year = {"first": first, "last": last}
                return Reason("17.3.3", PayoutRefusal.ARTICLE_109_ALREADY_PAID, year)
    return None
