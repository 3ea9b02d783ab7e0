"""What can be paid for: an approved application, and an event's extra visitors."""

from collections.abc import Mapping
from datetime import date

from pydantic import BaseModel

from core.services import orders, purchase, requests
from core.services.applications import proposals, underwriting, visitors
from core.services.applications.proposals import Proposal
from core.services.orders import Goods, Price
from core.services.transaction import Transaction
from core.storage.orders import Order, Purpose
from core.storage.requests import Status


class Acceptance(BaseModel):
    """What the client pays for: an approved request, with the start that they last chose."""

    request_id: int
    start: date | None

    async def proposal(self, tx: Transaction, client_id: int) -> Proposal:
        proposal = await underwriting.approved(tx, client_id, self.request_id)
        return proposal.model_copy(update={"wished_start": self.start})


async def first_payment(tx: Transaction, proposal: Proposal) -> Price:
    """Raises `NoRate`."""
    request = proposal.request
    amount = request.money(proposal.quote.instalments[0].amount)
    return await orders.price_on(tx, amount, request.paid_on)


async def _paid_on(tx: Transaction, order: Order, day: date) -> Proposal:
    accepted = await Acceptance.model_validate(order.details).proposal(tx, order.client_id)
    return proposals.paid_on(tx, accepted, day).result


async def _price(tx: Transaction, order: Order, day: date) -> Price:
    return await first_payment(tx, await _paid_on(tx, order, day))


async def _issue(tx: Transaction, order: Order, day: date) -> int:
    final = await _paid_on(tx, order, day)
    contract_id = await purchase.conclude(
        tx, order, final.application, final.quote, final.book_version
    )
    request_id = Acceptance.model_validate(order.details).request_id
    request = await requests.own(tx, order.client_id, request_id)
    await requests.decide(
        tx, request, order.client_id, Status.DONE, details=final, contract_id=contract_id
    )
    return contract_id


GOODS: Mapping[Purpose, Goods] = {
    Purpose.ACCIDENT_APPLICATION: Goods(_price, _issue),
    Purpose.ACCIDENT_VISITORS: Goods(visitors.price_order, visitors.deliver),
}
