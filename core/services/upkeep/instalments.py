"""Later instalments, the lapse that follows a missed one, and the debt that may outlive it."""

from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core.accident import UpkeepRefusal
from core.explain import Reason, Refused
from core.money import Money
from core.services import orders, policies
from core.services.orders import Price
from core.services.policies import Policy
from core.services.transaction import Outdated, Transaction
from core.storage import contracts
from core.storage.orders import Order


class Part(BaseModel, frozen=True):
    contract_id: int
    # Tells one instalment from the next, so that none is paid twice.
    paid_before: Decimal


async def payable(tx: Transaction, policy: Policy, day: date) -> tuple[Part, Money]:
    """Judged by the day of payment: a transfer made in time is good however late staff see it."""
    dues, ended_on = await policies.dues(tx, policy), policy.contract.ended_on
    if (due := dues.next) is None:
        raise Outdated
    part = Part(contract_id=policy.contract.id, paid_before=dues.paid)
    if not ended_on or _is_in_time(policy, day):
        return part, due.amount
    if not (debt := dues.debt(ended_on).result).amount:
        raise Refused([Reason(policy.contract.end_clause or "", UpkeepRefusal.NOT_RUNNING)])
    return part, debt


async def price_order(tx: Transaction, order: Order, day: date) -> Price:
    ordered = Part.model_validate(order.details)
    part, amount = await payable(tx, await policies.get(tx, ordered.contract_id, lock=True), day)
    if part != ordered:
        raise Outdated
    return await orders.price_on(tx, amount, day)


async def deliver(tx: Transaction, order: Order, day: date) -> int:
    policy = await policies.get(tx, Part.model_validate(order.details).contract_id)
    if _is_in_time(policy, day):
        await undo_lapse(tx, policy)
    elif policy.has_lapsed:
        await record_lapse(tx, policy)
    return policy.contract.id


async def record_lapse(tx: Transaction, policy: Policy) -> None:
    contract = policy.contract
    ending = {"ended_on": contract.ended_on, "end_clause": contract.end_clause}
    await contracts.change(tx.db, contract.id, tx.today, **ending)
    await tx.audit(None, "policy_lapsed", contract=contract.id)


async def undo_lapse(tx: Transaction, policy: Policy) -> None:
    await contracts.change(tx.db, policy.contract.id, tx.today, ended_on=None, end_clause=None)
    await tx.audit(None, "lapse_undone", contract=policy.contract.id)


def _is_in_time(policy: Policy, day: date) -> bool:
    return policy.has_lapsed and day <= policy.last_covered_day
