"""Paying on a policy that is sold: an instalment, an extra premium, an approved renewal."""

from collections.abc import Awaitable
from datetime import date

from core.accident import Due
from core.explain import Refused
from core.money import Money
from core.services import orders, policies, purchase, requests
from core.services.exchange import NoRate
from core.services.payments import Receipt
from core.services.policies import Policy
from core.services.upkeep import asking, goods, instalments
from core.services.upkeep.goods import ChangeOrder, RenewalOrder
from core.services.upkeep.renewals import Renewal
from core.storage.orders import Order, Purpose, Status
from core.storage.schema import NotFound
from dialogs.accident.summary import describe_conversion
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Sale
from dialogs.kit.screen import Button, Screen, menu_button
from dialogs.kit.voice import Voice, lines
from dialogs.payments.billing import Bill, present
from dialogs.payments.missing_rate import rate_is_awaited
from dialogs.purchase.paying import announce_policy
from dialogs.routes import Link, Route
from dialogs.upkeep.addenda import announce_addendum
from dialogs.upkeep.routes import UpkeepRoute
from dialogs.upkeep.words import STEPS, why_not

BY_TRANSFER = "bank"
PAYING = (
    UpkeepRoute.PAY_POLICY_PART,
    UpkeepRoute.PAY_POLICY_CHANGE,
    UpkeepRoute.PAY_POLICY_RENEWAL,
)


def describe_due(t: Voice, due: Due) -> str:
    return t("Next instalment: <b>{amount}</b> by {day}", amount=due.amount, day=due.pay_by)


def pay_button(t: Voice, policy: Policy, amount: Money) -> Button:
    label = t("💳 Pay {amount}", amount=amount)
    return Button(label, UpkeepRoute.PAY_POLICY_PART(policy.contract.id))


async def describe_debt(context: Context, t: Voice, policy: Policy, ended_on: date) -> str | None:
    debt = (await policies.dues(context.tx, policy)).debt(ended_on)
    if not debt.result.amount:
        return None
    return lines(t("Still owed: <b>{amount}</b>", amount=debt.result), STEPS.all(t, debt.steps))


async def pay_part(turn: Turn, link: Link) -> Link:
    t, policy = turn.t, await policies.held(turn.tx, turn.client.id, link.number())

    async def bill() -> Bill:
        part, amount = await instalments.payable(turn.tx, policy, turn.today)
        price = await orders.price_on(turn.tx, amount, turn.today)
        about = t("An instalment of the premium for policy {number}", number=policy.contract.number)
        return Bill(Purpose.ACCIDENT_INSTALMENT, part, price, _title(t, policy), about)

    return await _ask_for(turn, bill(), link, Route.POLICY(policy.contract.id))


async def pay_change(turn: Turn, link: Link) -> Link:
    t, request = turn.t, await requests.own(turn.tx, turn.client.id, link.number())
    if request.kind not in asking.CHANGES.values():
        raise NotFound
    policy = await policies.get(turn.tx, request.contract_id or 0)

    async def bill() -> Bill:
        details = ChangeOrder(request_id=request.id)
        price = await goods.price_change(turn.tx, turn.client.id, details, turn.today)
        turn.note(t("This price is for today. To pay on another day, ask for it again."))
        about = t("An extra premium for policy {number}", number=policy.contract.number)
        return Bill(Purpose.ACCIDENT_CHANGE, details, price, _title(t, policy), about)

    return await _ask_for(turn, bill(), link, Route.REQUEST(request.id))


async def pay_renewal(turn: Turn, link: Link) -> Link:
    request = await requests.own(turn.tx, turn.client.id, link.number())
    if request.kind != asking.RENEWAL:
        raise NotFound
    details = RenewalOrder(renewal=Renewal.model_validate(request.details), request_id=request.id)
    return await _ask_for(turn, renewal_bill(turn, details), link, Route.REQUEST(request.id))


async def renewal_bill(turn: Turn, details: RenewalOrder) -> Bill:
    t, policy = turn.t, await policies.get(turn.tx, details.renewal.contract_id)
    price = await goods.price_renewal(turn.tx, turn.client.id, details, turn.today)
    about = t(
        "Renewal of policy {number}. Please pay by {day}.",
        number=policy.contract.number,
        day=policy.contract.last_day,
    )
    return Bill(Purpose.ACCIDENT_RENEWAL, details, price, t("Renewal"), about)


async def send_bill(turn: Turn, bill: Bill, *, by_transfer: bool = False) -> Order:
    order = await present(turn, bill, by_transfer=by_transfer)
    if bill.purpose is Purpose.ACCIDENT_RENEWAL:
        await purchase.accept_rules(turn.tx, turn.client, order)
    return order


async def _ask_for(turn: Turn, billing: Awaitable[Bill], link: Link, origin: Link) -> Link:
    t = turn.t
    try:
        bill = await billing
    except Refused as refusal:
        # The page that it came from names the people, where the causes are about them.
        if general := [cause for cause in refusal.causes if "person" not in cause.values]:
            turn.warn(why_not(t, general))
        return origin
    except NoRate as missing:
        turn.warn(rate_is_awaited(turn, missing))
        return origin
    order = await send_bill(turn, bill, by_transfer=link.word(1) == BY_TRANSFER)
    if conversion := describe_conversion(t, bill.price):
        turn.note(conversion)
    if order.status is Status.AWAITING_TRANSFER:
        return UpkeepRoute.POLICY_BILLED()
    return UpkeepRoute.POLICY_BILLED(link.route, link.number())


async def billed(turn: Turn, link: Link) -> Screen:
    """Below a card invoice, the arguments are the link that made it."""
    t, rows = turn.t, []
    if link.word() in PAYING:
        again = UpkeepRoute(link.word())(link.number(1), BY_TRANSFER)
        rows.append([Button(t("🏦 Pay by bank transfer instead"), again)])
    return Screen(t("Once it is paid, I will confirm it right here."), [*rows, [menu_button(t)]])


async def part_paid(turn: Turn, receipt: Receipt) -> Link:
    t, policy = turn.t, await policies.get(turn.tx, receipt.entry.contract_id or 0)
    due = None if policy.contract.ended_on else (await policies.dues(turn.tx, policy)).next
    thanks = t(
        "✅ Thank you! We have received {amount} for policy {number}.",
        amount=receipt.entry.money,
        number=policy.contract.number,
    )
    turn.mail.send(turn.client.id, Screen(lines(thanks, describe_due(t, due) if due else None)))
    return Route.POLICIES()


async def change_paid(turn: Turn, receipt: Receipt) -> Link:
    await announce_addendum(turn, receipt.entry.contract_id or 0)
    return Route.POLICIES()


def _title(t: Voice, policy: Policy) -> str:
    return t("Policy {name}", name=policy.contract.number)


SALES = {
    Purpose.ACCIDENT_INSTALMENT: Sale(part_paid, renew=Route.POLICIES()),
    Purpose.ACCIDENT_CHANGE: Sale(change_paid, renew=Route.REQUESTS()),
    Purpose.ACCIDENT_RENEWAL: Sale(announce_policy, renew=Route.POLICIES()),
}
