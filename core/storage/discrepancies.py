"""Rows that contradict each other. In a sound database every query here finds nothing."""

from collections.abc import Mapping
from enum import Enum, auto
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Numeric,
    Select,
    case,
    exists,
    func,
    literal,
    select,
    type_coerce,
    union_all,
)
from sqlalchemy.dialects.postgresql import JSONB

from core.money import Currency
from core.storage import (
    acts,
    contracts,
    documents,
    imports,
    ledger,
    orders,
    payouts,
    premium_returns,
    tasks,
    uploads,
)
from core.storage.ledger import Kind

_entry, _order, _contract = ledger.table.c, orders.table.c, contracts.table.c
_task, _document, _upload = tasks.table.c, documents.table.c, uploads.table.c
_refund = ledger.table.alias("refund").c

PAID_IN = (Kind.PREMIUM, Kind.WITHHELD, Kind.PREMIUM_FROM_BONUS)
PAID_OUT = (Kind.PAYOUT, Kind.SURRENDER, Kind.PENSION, Kind.REFUND)


class Discrepancy(Enum):
    CHARGE_REPEATED = auto()
    MONEY_WITHOUT_PURPOSE = auto()
    REFUND_FORGOTTEN = auto()
    ORDER_NOT_PAID_ONCE = auto()
    PREMIUM_OFF_ITS_ORDER = auto()
    CHARGE_OVER_REFUNDED = auto()
    CONTRACT_OVER_REFUNDED = auto()
    PAYOUTS_DISAGREE = auto()
    DOCUMENT_EMPTY = auto()
    UPLOAD_WITHOUT_DOCUMENT = auto()


def _total(amount: ColumnElement[Any], *conditions: ColumnElement[bool]) -> ColumnElement[Any]:
    return func.round(func.coalesce(func.sum(amount).filter(*conditions), 0), 2)


def _refund_task(*conditions: ColumnElement[bool]) -> ColumnElement[bool]:
    return exists().where(
        _task.kind == tasks.Kind.REFUND, _task.subject_id == _entry.id, *conditions
    )


def _money_without_purpose() -> Select[*tuple[Any, ...]]:
    came_in = _entry.charge_id.is_not(None) | _entry.kind.in_((Kind.PREMIUM, Kind.UNALLOCATED))
    has_bought = (_entry.kind == Kind.PREMIUM) & _entry.contract_id.is_not(None)
    is_owed_back = (_entry.kind == Kind.UNALLOCATED) & _refund_task()
    return select(ledger.table).where(came_in, ~has_bought, ~is_owed_back)


def _orders_not_paid_once() -> Select[*tuple[Any, ...]]:
    its_premium = (_entry.order_id == _order.id) & (_entry.kind == Kind.PREMIUM)
    return (
        select(_order.id, func.count(_entry.id).label("entries"))
        .outerjoin(ledger.table, its_premium)
        .where(_order.status == orders.Status.PAID)
        .group_by(_order.id)
        .having(func.count(_entry.id) != 1)
    )


def _premiums_off_their_orders() -> Select[*tuple[Any, ...]]:
    # A transfer for a price in foreign currency goes by the rate of its own day.
    is_fixed = _entry.charge_id.is_not(None) | _order.rate.is_(None)
    differs = (_entry.amount != _order.amount) | (_entry.currency != Currency.BYN)
    return (
        select(ledger.table, _order.status, _order.amount.label("price"))
        .join(orders.table)
        .where(
            _entry.kind == Kind.PREMIUM,
            (_order.status != orders.Status.PAID) | (is_fixed & differs),
        )
    )


def _charges_over_refunded() -> Select[*tuple[Any, ...]]:
    refunded = func.sum(_refund.amount)
    came_in = _total(_entry.amount.distinct(), _entry.kind == Kind.UNALLOCATED)
    return (
        select(_entry.id, came_in.label("came_in"), refunded.label("refunded"))
        .where(_refund.reverses_id == _entry.id)
        .group_by(_entry.id)
        .having(refunded > came_in)
    )


def _contracts_over_refunded() -> Select[*tuple[Any, ...]]:
    """An accident policy returns each currency as it was paid; savings go by their own."""
    is_accident = _contract.line == contracts.Line.ACCIDENT
    amount = case((is_accident, _entry.amount), else_=_entry.amount / func.coalesce(_entry.rate, 1))
    came_in = _total(amount, _entry.kind.in_(PAID_IN))
    refunded = _total(amount, _entry.kind == Kind.REFUND)
    # Imported savings may open with a balance, whose premiums the ledger never saw.
    is_imported = exists().where(imports.table.c.contract_id == _contract.id)
    return (
        select(_contract.number, came_in.label("came_in"), refunded.label("refunded"))
        .join(ledger.table)
        .where(is_accident | ~is_imported)
        .group_by(_contract.id, case((is_accident, _entry.currency)))
        .having(refunded > came_in)
    )


def _payouts_that_disagree() -> Select[*tuple[Any, ...]]:
    act, payout, returned = acts.table.c, payouts.table.c, premium_returns.table.c
    same_transfer = (_entry.contract_id == payout.contract_id, _entry.day == payout.paid_on)
    rates = select(func.max(_entry.rate)).where(*same_transfer, _entry.kind == payout.kind)
    rate, in_roubles = rates.scalar_subquery(), literal(Currency.BYN.value)
    by_payout = (
        func.round(payout.amount * func.coalesce(rate, 1), 2),
        case((rate.is_(None), payout.currency), else_=in_roubles),
    )
    foreign = type_coerce(act.owed, JSONB)["amount"].astext.cast(Numeric)
    by_act = case((act.currency == Currency.BYN, act.roubles), else_=foreign), act.currency
    sent = select(
        *(_entry.contract_id, _entry.day, _entry.amount, _entry.currency),
        literal(True).label("is_in_ledger"),
    ).where(_entry.kind.in_(PAID_OUT))
    by_return = returned.roubles, returned.currency
    both = union_all(
        sent,
        select(act.contract_id, act.paid_on, *by_act, literal(False)),
        select(payout.contract_id, payout.paid_on, *by_payout, literal(False)),
        select(returned.contract_id, returned.paid_on, *by_return, literal(False)),
    ).subquery()
    entered = _total(both.c.amount, both.c.is_in_ledger)
    approved = _total(both.c.amount, ~both.c.is_in_ledger)
    each = _contract.number, both.c.day, both.c.currency
    return (
        select(*each, entered.label("entered"), approved.label("approved"))
        .where(both.c.contract_id == _contract.id, both.c.day.is_not(None))
        .group_by(*each)
        .having(entered != approved)
    )


QUERIES: Mapping[Discrepancy, Select[*tuple[Any, ...]]] = {
    Discrepancy.CHARGE_REPEATED: select(_entry.charge_id, func.count().label("entries"))
    .where(_entry.charge_id.is_not(None))
    .group_by(_entry.charge_id)
    .having(func.count() > 1),
    Discrepancy.MONEY_WITHOUT_PURPOSE: _money_without_purpose(),
    Discrepancy.REFUND_FORGOTTEN: select(ledger.table).where(
        _refund_task(),
        ~_refund_task(_task.closed_at.is_(None)),
        ~exists().where(_refund.reverses_id == _entry.id),
    ),
    Discrepancy.ORDER_NOT_PAID_ONCE: _orders_not_paid_once(),
    Discrepancy.PREMIUM_OFF_ITS_ORDER: _premiums_off_their_orders(),
    Discrepancy.CHARGE_OVER_REFUNDED: _charges_over_refunded(),
    Discrepancy.CONTRACT_OVER_REFUNDED: _contracts_over_refunded(),
    Discrepancy.PAYOUTS_DISAGREE: _payouts_that_disagree(),
    Discrepancy.DOCUMENT_EMPTY: select(_document.id).where(
        _document.sha256.is_(None), _document.template.is_(None) | _document.data.is_(None)
    ),
    Discrepancy.UPLOAD_WITHOUT_DOCUMENT: select(_upload.id).where(
        _upload.status == uploads.Status.STORED,
        ~exists().where(_document.id == _upload.document_id, _document.sha256 == _upload.sha256),
    ),
}
