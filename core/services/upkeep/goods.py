"""What can be paid for on a policy that is sold: an instalment, a change, a renewal."""

from collections.abc import Mapping
from datetime import date

from pydantic import BaseModel

from core.services import orders, policies, purchase
from core.services import requests as asking
from core.services.addenda import Change
from core.services.orders import Goods, Price
from core.services.policies import Policy
from core.services.transaction import Outdated, Transaction
from core.services.upkeep import changes, instalments, renewals
from core.services.upkeep.renewals import Renewal
from core.storage import requests
from core.storage.orders import Order, Purpose
from core.storage.requests import Request, Status


class ChangeOrder(BaseModel, frozen=True):
    request_id: int


class RenewalOrder(BaseModel, frozen=True):
    renewal: Renewal
    # Of the request that staff approved, where the renewal needs one.
    request_id: int | None = None


async def price_change(tx: Transaction, client_id: int, details: ChangeOrder, day: date) -> Price:
    request = await _approved(tx, details.request_id)
    policy = await _still_held(tx, client_id, request.contract_id or 0)
    offer = await changes.offer(tx, policy, Change.model_validate(request.details), day)
    return await orders.price_on(tx, offer.extra_premium, day)


async def price_renewal(tx: Transaction, client_id: int, details: RenewalOrder, day: date) -> Price:
    if details.request_id:
        await _approved(tx, details.request_id)
    policy = await _still_held(tx, client_id, details.renewal.contract_id)
    application = await renewals.application_for(tx, policy, details.renewal, day)
    return (await purchase.offer(tx, application.request)).price


async def _price_change(tx: Transaction, order: Order, day: date) -> Price:
    return await price_change(tx, order.client_id, ChangeOrder.model_validate(order.details), day)


async def _price_renewal(tx: Transaction, order: Order, day: date) -> Price:
    return await price_renewal(tx, order.client_id, RenewalOrder.model_validate(order.details), day)


async def _change(tx: Transaction, order: Order, day: date) -> int:
    request = await _fulfilled(tx, ChangeOrder.model_validate(order.details).request_id)
    contract_id, change = request.contract_id or 0, Change.model_validate(request.details)
    await changes.enact(tx, contract_id, change, day, order.client_id)
    return contract_id


async def _renew(tx: Transaction, order: Order, day: date) -> int:
    details = RenewalOrder.model_validate(order.details)
    if details.request_id:
        await _fulfilled(tx, details.request_id)
    return await renewals.renew(tx, details.renewal, day)


async def _still_held(tx: Transaction, client_id: int, contract_id: int) -> Policy:
    policy = await policies.get(tx, contract_id, lock=True)
    if policy.contract.client_id != client_id:
        raise Outdated
    return policy


async def _approved(tx: Transaction, request_id: int) -> Request:
    request = await requests.get(tx.db, request_id)
    if request.status is not Status.APPROVED:
        raise Outdated
    return request


async def _fulfilled(tx: Transaction, request_id: int) -> Request:
    request = await _approved(tx, request_id)
    return await asking.decide(tx, request, request.client_id, Status.DONE)


GOODS: Mapping[Purpose, Goods] = {
    Purpose.ACCIDENT_INSTALMENT: Goods(instalments.price_order, instalments.deliver),
    Purpose.ACCIDENT_CHANGE: Goods(_price_change, _change),
    Purpose.ACCIDENT_RENEWAL: Goods(_price_renewal, _renew),
}
