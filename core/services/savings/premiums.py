"""Paying the next premium of a pension or life contract, or several ahead (30, 31, 35.3)."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core import life, pension
from core.explain import Explained, Refused
from core.money import Money
from core.pension.arrears import GRACE_DAYS
from core.services import orders
from core.services.orders import Price
from core.services.savings import accounts
from core.services.savings.accounts import Account, LifeAccount, PensionAccount
from core.services.transaction import Outdated, Transaction
from core.storage import contracts, ledger
from core.storage.orders import Order


class Premium(BaseModel, frozen=True):
    """An order's details. It is void once the contract has other terms than it was priced on."""

    contract_id: int
    amount: Decimal
    sets_of_terms: int


@dataclass(frozen=True, slots=True)
class Due:
    amount: Money
    day: date
    payments_left: int


def next_due(account: Account, day: date) -> Due | None:
    """None where the client has nothing that they can pay on that day."""
    row, terms = account.contract, account.terms.contract.terms
    if row.ended_on or row.awaits_payments or account.terms.is_collective or day > row.last_day:
        return None
    if isinstance(account, LifeAccount):
        dues = life.dues(*account.state)
        return Due(terms.money(dues.amount), dues.due, dues.payments_left) if dues.due else None
    standing = pension.standing(*account.state, day).result
    if not standing.next or (day - standing.next.due).days > GRACE_DAYS:
        return None
    return Due(terms.money(standing.next.amount), standing.next.due, standing.payments_left)


def total_of(account: Account, count: int) -> Money:
    """Of the next `count` premiums, or of all that are left."""
    if isinstance(account, LifeAccount):
        return life.next_payment(*account.state, count)
    payment = pension.next_payment(*account.state, count).result
    return Money(payment.amount, payment.currency)


async def bill(tx: Transaction, account: Account, count: int) -> tuple[Premium, Price]:
    """Raises `NoRate`."""
    due = next_due(account, tx.today)
    if not due or not 1 <= count <= due.payments_left:
        raise Outdated
    total = total_of(account, count)
    premium = Premium(
        contract_id=account.id,
        amount=total.amount,
        sets_of_terms=len(account.terms.contract.history),
    )
    return premium, await orders.price_on(tx, total, tx.today)


async def price_order(tx: Transaction, order: Order, day: date) -> Price:
    premium = Premium.model_validate(order.details)
    account = await accounts.get(tx, premium.contract_id, lock=True)
    contract, due = account.terms.contract, next_due(account, day)
    if (
        due is None
        or account.contract.client_id != order.client_id
        or len(contract.history) != premium.sets_of_terms
        or premium.amount > total_of(account, due.payments_left).amount
    ):
        raise Outdated
    return await orders.price_on(tx, contract.terms.money(premium.amount), day)


async def accept(_tx: Transaction, order: Order, _day: date) -> int:
    """The account derives from the ledger, so the entry is all that a premium changes."""
    return Premium.model_validate(order.details).contract_id


def from_bonus(account: Account, day: date) -> Explained[pension.Entry] | None:
    """How the bonus would pay an overdue premium, if it can."""
    due = next_due(account, day)
    if not (isinstance(account, PensionAccount) and due and due.day < day):
        return None
    try:
        return pension.pay_from_bonus(*account.state, day)
    except Refused:
        return None


async def pay_from_bonus(
    tx: Transaction, client_id: int, contract_id: int, due_on: date
) -> Explained[pension.Entry]:
    """The client's own tap is the agreement that clause 35.3 asks for, to this premium alone."""
    account = await accounts.own(tx, client_id, contract_id, lock=True)
    due, offset = next_due(account, tx.today), from_bonus(account, tx.today)
    if not (offset and due and due.day == due_on):
        raise Outdated
    movement = ledger.Movement(
        kind=ledger.Kind.PREMIUM_FROM_BONUS,
        amount=offset.result.amount,
        currency=due.amount.currency,
        day=tx.today,
        client_id=client_id,
        contract_id=contract_id,
    )
    entry = await ledger.add(tx.db, movement, tx.now)
    await tx.audit(client_id, "premium_paid_from_bonus", contract=contract_id, entry=entry.id)
    await contracts.review_on(tx.db, contract_id, tx.today)
    return offset
