"""Whether a contract has nothing more to pay, and so ends (13.1.2)."""

from collections import defaultdict
from collections.abc import Sequence

from core.accident.benefit import paid_from
from core.accident.contract import Contract, Payment
from core.accident.kinds import Event


def is_exhausted(contract: Contract, payments: Sequence[Payment]) -> bool:
    if not contract.rules.names_people:
        return all(paid_from(cover, payments) >= contract.total(cover) for cover in contract.sums)
    by_person = defaultdict(list)
    for payment in payments:
        by_person[payment.person].append(payment)
    return sum(_is_paid_in_full(contract, own) for own in by_person.values()) >= contract.headcount


def _is_paid_in_full(contract: Contract, own: Sequence[Payment]) -> bool:
    sums = contract.sums
    died = any(payment.event is Event.DEATH for payment in own)
    can_still_pay = contract.covers_for(Event.DEATH) if died else sums
    return all(paid_from(cover, own) >= sums[cover] for cover in can_still_pay)
