"""What outlasts an erasure, and until when."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum, auto

from core.accident import ChangeKind
from core.dates import add_months
from core.services.privacy.holdings import Holdings
from core.services.transaction import Transaction
from core.services.upkeep.asking import CHANGES
from core.storage import personal, timeline
from core.storage.claims import Stage
from core.storage.contracts import Line
from core.storage.orders import Status as OrderStatus
from core.storage.requests import LIVE, Status

# Notice of a greater risk lets the insurer end the policy (11.2), however the request ended.
_RISK = CHANGES[ChangeKind.GREATER_RISK]


class Ground(StrEnum):
    CONTRACT = auto()
    CLAIM = auto()
    OPEN_REQUEST = auto()
    CONTRACT_REQUEST = auto()
    EXPECTED_PAYMENT = auto()
    MONEY = auto()


@dataclass(frozen=True, slots=True)
class Kept:
    ground: Ground
    number: str
    # None while the matter is not over, so that the term has not begun.
    until: date | None = None


async def kept(tx: Transaction, client_id: int, held: Holdings) -> list[Kept]:
    def term_from(day: date | None) -> date | None:
        return day and add_months(day, 12 * tx.book.privacy.retention_years)

    found = []
    for contract in (*held.contracts, *(policy.contract for policy in held.covers)):
        # A pension may be paid for life, long after the contract's last day.
        end = (contract.ended_on or contract.last_day) if contract.line is Line.ACCIDENT else None
        found.append(Kept(Ground.CONTRACT, contract.number, term_from(end)))
    for claim in held.claims:
        is_over = claim.stage in (Stage.PAID, Stage.REFUSED)
        end = (await timeline.of_claim(tx.db, claim.id))[-1].day if is_over else None
        found.append(Kept(Ground.CLAIM, claim.number, term_from(end)))
    droppable = await personal.droppable_orders(tx.db, client_id)
    unpaid = (order for order in held.orders if order.status is not OrderStatus.PAID)
    awaited = [order for order in unpaid if order.id not in droppable]
    # Money that comes for a request is checked against it, even if only to be returned.
    billed = {order.details.get("request_id") for order in awaited}
    for request in held.requests:
        if request.status in LIVE:
            found.append(Kept(Ground.OPEN_REQUEST, str(request.id)))
        elif request.status is Status.DONE or request.id in billed or request.kind == _RISK:
            found.append(Kept(Ground.CONTRACT_REQUEST, str(request.id)))
    found += (Kept(Ground.EXPECTED_PAYMENT, str(order.id)) for order in awaited)
    if held.money:
        found.append(Kept(Ground.MONEY, "", term_from(held.money[-1].day)))
    return found
