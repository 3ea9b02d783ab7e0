"""Settling an event's premium against the actual number of visitors (6.5)."""

from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core.accident import Ground, Variant
from core.accident.premium import price_covers
from core.explain import Reason
from core.money import Currency, Money, round_half_up
from core.services import currencies, orders, policies
from core.services.applications.recount import Recount
from core.services.orders import Price
from core.services.policies import Policy
from core.services.transaction import Outdated, Transaction
from core.services.upkeep import refunding
from core.storage import ledger
from core.storage.orders import Order
from core.storage.premium_returns import PremiumReturn


class RecountOrder(BaseModel, frozen=True):
    contract_id: int
    recount: Recount


def can_recount(policy: Policy, today: date) -> bool:
    """An early end has settled the premium in its own way (13.3)."""
    is_event = policy.variant is Variant.EVENT_VISITORS
    return is_event and policy.contract.start <= today and not policy.contract.ended_on


def paid_for(policy: Policy) -> int:
    settled = policy.sold.recounts
    return settled[-1].visitors if settled else policy.latest.request.headcount


def is_too_early(policy: Policy, visitors: int, today: date) -> bool:
    """More may yet come, so nothing is returned before the term is over."""
    return visitors < paid_for(policy) and today <= policy.contract.last_day


def recount(tx: Transaction, policy: Policy, visitors: int) -> Recount:
    before = paid_for(policy)
    return Recount(
        visitors=visitors,
        premium=_priced(tx, policy, visitors)[0],
        visitors_before=before,
        premium_before=_priced(tx, policy, before)[0],
    )


def steps(tx: Transaction, policy: Policy, visitors: int) -> tuple[Reason, ...]:
    return _priced(tx, policy, visitors)[1]


async def refund_for(tx: Transaction, policy: Policy, counted: Recount) -> Money:
    return (await refunds_for(tx, policy, counted))[0]


async def refunds_for(tx: Transaction, policy: Policy, counted: Recount) -> list[Money]:
    """The same share of each currency that was paid, and never more than was paid."""
    entries = await ledger.of_contract(tx.db, policy.contract.id)
    paid = await policies.premium_paid(tx, policy.contract.id)
    kept = paid + sum(each.difference for each in policy.sold.recounts if each.difference < 0)
    excess = min(-counted.difference, kept)
    return [
        Money(round_half_up(amount * excess / paid), currency)
        for currency, amount in currencies.paid_in_each(entries).items()
    ] or [Money(Decimal(0), Currency.BYN)]


async def settle(
    tx: Transaction, policy: Policy, counted: Recount, staff_id: int
) -> PremiumReturn | None:
    """The policy must be locked. A recount replaces one that is billed and not yet paid."""
    await tx.audit(
        staff_id, "visitors_recounted", contract=policy.contract.id, visitors=counted.visitors
    )
    if counted.difference > 0:
        await policies.note(tx, policy, recount_billed=counted)
        return None
    await _write_down(tx, policy, counted)
    parts = await refunds_for(tx, policy, counted)
    return await refunding.owe_each(tx, policy, Ground.FEWER_VISITORS, parts, tx.today)


async def price_order(tx: Transaction, order: Order, day: date) -> Price:
    policy, counted = await _billed(tx, order)
    return await orders.price_on(tx, policy.request.money(counted.difference), day)


async def deliver(tx: Transaction, order: Order, _day: date) -> int:
    policy, counted = await _billed(tx, order)
    await _write_down(tx, policy, counted)
    return policy.contract.id


async def _billed(tx: Transaction, order: Order) -> tuple[Policy, Recount]:
    details = RecountOrder.model_validate(order.details)
    policy = await policies.get(tx, details.contract_id, lock=True)
    if policy.sold.recount_billed != details.recount:
        raise Outdated
    return policy, details.recount


async def _write_down(tx: Transaction, policy: Policy, counted: Recount) -> None:
    await policies.note(tx, policy, recounts=(*policy.sold.recounts, counted), recount_billed=None)


def _priced(tx: Transaction, policy: Policy, visitors: int) -> tuple[Decimal, tuple[Reason, ...]]:
    """On the sum and at the tariff that the contract was sold on."""
    request = policy.sold.application.request.model_copy(update={"seats": visitors})
    covers = price_covers(request, tx.book.edition(policy.contract.book_version).accident)
    return sum((cover.premium for cover in covers.result), Decimal(0)), covers.steps
