"""Ending a policy before its time (11.2, 11.3, 13.1.4 to 13.1.8)."""

from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core.accident import Ground, Holder, UpkeepRefusal
from core.explain import Reason, Refused
from core.services import policies
from core.services.policies import Policy, Standing
from core.services.transaction import Transaction
from core.services.upkeep import refunding
from core.services.upkeep.refunding import Refund
from core.storage import contracts
from core.storage.premium_returns import PremiumReturn

# These follow from a fact, and take its date. The rest take effect at the next midnight.
DATED_BY_A_FACT = (
    Ground.RISK_CEASED,
    Ground.HOLDER_DIED,
    Ground.HOLDER_LIQUIDATED,
    Ground.TOP_UP_REFUSED,
    Ground.RISK_CONCEALED,
)


class Ending(BaseModel, frozen=True):
    ground: Ground
    # The first day without cover.
    ends_on: date
    losses: Decimal = Decimal(0)
    # The refund that the holder saw on asking. They have not agreed to less.
    promised: Decimal = Decimal(0)


def grounds(policy: Policy, today: date, *, for_staff: bool) -> list[Ground]:
    is_company = policy.request.holder is Holder.COMPANY
    applies = {
        Ground.AGREEMENT: True,
        Ground.RISK_CEASED: policy.standing(today) is not Standing.NOT_STARTED,
        Ground.HOLDER_LIQUIDATED: is_company,
        Ground.HOLDER_WITHDREW: True,
        Ground.HOLDER_DIED: for_staff and not is_company,
        Ground.TOP_UP_REFUSED: for_staff,
        Ground.RISK_CONCEALED: for_staff,
    }
    return [ground for ground in applies if applies[ground]]


async def refund_on(tx: Transaction, policy: Policy, ending: Ending) -> Refund:
    """Raises `Refused`. A lapse since the day asked for does not stand in the way."""
    is_ended = policy.contract.ended_on and not policy.has_lapsed
    if is_ended or ending.ends_on > policy.last_covered_day:
        raise Refused([Reason(ending.ground.clause, UpkeepRefusal.NOT_RUNNING)])
    refund = await refunding.refund(
        tx,
        policy,
        ending.ground,
        policy.latest.people,
        ending.ends_on,
        has_claims=bool(await refunding.standing_claims(tx, policy)),
        losses=ending.losses,
    )
    if refund.face_value < ending.promised:
        raise Refused([Reason(ending.ground.refund_clause, UpkeepRefusal.REFUND_HAS_FALLEN)])
    return refund


async def end(
    tx: Transaction, contract_id: int, ending: Ending, actor_id: int
) -> tuple[Refund, PremiumReturn | None]:
    policy = await policies.get(tx, contract_id, lock=True)
    refund, clause = await refund_on(tx, policy, ending), ending.ground.clause
    await contracts.change(tx.db, contract_id, tx.today, ended_on=ending.ends_on, end_clause=clause)
    await tx.audit(actor_id, "policy_ended", contract=contract_id, clause=clause)
    return refund, await refunding.owe_each(tx, policy, ending.ground, refund.parts, ending.ends_on)
