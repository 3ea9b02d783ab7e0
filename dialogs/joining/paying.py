"""The first premium of an approved application, and the policy that it buys (30, 47)."""

from core.explain import Refused
from core.services import orders, requests
from core.services.exchange import NoRate
from core.services.payments import Receipt
from core.services.savings import accounts, joining
from core.services.transaction import Outdated
from core.storage.orders import Purpose
from core.storage.orders import Status as OrderStatus
from core.storage.requests import Request, Status
from dialogs.account import words
from dialogs.joining.result import describe_offer
from dialogs.joining.routes import JoiningRoute
from dialogs.joining.underwriting import loading_note
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, column, menu_button, support_button, way_back
from dialogs.kit.voice import joined, lines, paragraphs
from dialogs.payments.billing import Bill, present
from dialogs.payments.invoices import LIFE_COMPANY
from dialogs.payments.missing_rate import rate_is_awaited
from dialogs.pension.billing import BY_TRANSFER, payment_note, transfer_buttons
from dialogs.pension.names import VARIANT_NAMES
from dialogs.pension.policy import issue_policy
from dialogs.pension.reasons import describe
from dialogs.routes import Link, Route


async def _own(turn: Turn, link: Link) -> Request:
    return await requests.own(turn.tx, turn.client.id, link.number())


def _offer(turn: Turn, request: Request) -> joining.Offer:
    try:
        return joining.offer(turn.tx, request)
    except Refused:
        raise Outdated from None


def _start_over(turn: Turn, cause: str) -> Screen:
    t = turn.t
    again = Button(t("🧮 Calculate a pension"), Route.JOIN())
    return Screen(cause, column([again, support_button(t), menu_button(t)]))


async def first_premium(turn: Turn, link: Link) -> Screen | Link:
    t, request = turn.t, await _own(turn, link)
    application = joining.application_of(request)
    if request.status is not Status.APPROVED:
        return Route.REQUEST(request.id)
    if not joining.is_payable(request, turn.today):
        cause = t("The time to pay ran out on {day}. Please apply again.", day=application.pay_by)
        return _start_over(turn, cause)
    try:
        terms = joining.offer(turn.tx, request).quote.result.contract.terms
    except Refused as refusal:
        cause = t("Since you applied, this has come to stand in the way:")
        return _start_over(turn, lines(cause, describe(t, refusal.causes)))
    text = paragraphs(
        describe_offer(t, terms, turn.book.edition(application.book_version).pension),
        loading_note(t, terms.loading),
        t(
            "Please pay by {day}. The contract starts the day after you pay, so these figures "
            "are for paying today.",
            day=application.pay_by,
        ),
    )
    pay_label = t("💳 Pay {amount}", amount=terms.money(terms.premium))
    buttons = [
        Button(pay_label, JoiningRoute.PAY_FIRST_PREMIUM(request.id)),
        Button(t("How was this calculated?"), JoiningRoute.FIRST_PREMIUM_STEPS(request.id)),
    ]
    return Screen(text, [*column(buttons), way_back(t, Route.REQUEST(request.id))])


async def first_premium_steps(turn: Turn, link: Link) -> Screen:
    t, request = turn.t, await _own(turn, link)
    steps = describe(t, _offer(turn, request).quote.steps)
    return Screen(
        paragraphs(t("<b>How the price was calculated</b>"), steps),
        [way_back(t, JoiningRoute.FIRST_PREMIUM(request.id))],
    )


async def pay(turn: Turn, link: Link) -> Link:
    t, request = turn.t, await _own(turn, link)
    offer = _offer(turn, request)
    terms = offer.quote.result.contract.terms
    try:
        price = await orders.price_on(turn.tx, terms.money(terms.premium), turn.today)
    except NoRate as missing:
        turn.warn(rate_is_awaited(turn, missing))
        return JoiningRoute.FIRST_PREMIUM(request.id)
    title, name = t("First premium"), t(VARIANT_NAMES[terms.variant])
    bill = Bill(Purpose.SAVINGS_APPLICATION, offer.details, price, title, name, LIFE_COMPANY)
    order = await present(turn, bill, by_transfer=link.word(1) == BY_TRANSFER)
    turn.warn(payment_note(t, order))
    way = BY_TRANSFER if order.status is OrderStatus.AWAITING_TRANSFER else ""
    return JoiningRoute.FIRST_PREMIUM_BILLED(request.id, way)


async def billed(turn: Turn, link: Link) -> Screen:
    t, request = turn.t, await _own(turn, link)
    terms = _offer(turn, request).quote.result.contract.terms
    text = lines(
        t("Your payment: <b>{amount}</b>", amount=terms.money(terms.premium)),
        t("If you pay after today, the premium stays and the guaranteed sum shifts a little."),
    )
    by_transfer = JoiningRoute.PAY_FIRST_PREMIUM(request.id, BY_TRANSFER)
    back = way_back(t, JoiningRoute.FIRST_PREMIUM(request.id))
    return Screen(text, [transfer_buttons(t, link.word(1), by_transfer), back])


async def paid(turn: Turn, receipt: Receipt) -> Link:
    t, ops = turn.t, turn.ops_voice
    account = accounts.as_pension(await accounts.get(turn.tx, receipt.entry.contract_id or 0))
    caption = t("🎉 Paid, thank you! Here is your policy.")
    turn.mail.send_document(turn.client.id, await issue_policy(turn, t, account), caption)
    contract, price = account.contract, ops.money(receipt.entry.money)
    notice = lines(
        ops("🟢 <b>Policy {number} sold</b>", number=contract.number),
        joined(words.product_name(ops, account), price, contract.holder_name),
    )
    turn.tell_ops(Screen(notice))
    return JoiningRoute.JOINED(account.id)


async def joined_page(turn: Turn, link: Link) -> Screen:
    """Short, so that the PDF above it stays in sight."""
    t, account = turn.t, await accounts.own(turn.tx, turn.client.id, link.number())
    text = paragraphs(
        lines(words.heading(t, account), t("In force from {day}", day=account.contract.start)),
        words.standing(t, account, turn.today),
        t("Your savings are always under /account."),
    )
    page = Button(t("Open the contract"), Route.SAVINGS(account.id))
    return Screen(text, column([page, menu_button(t)]))
