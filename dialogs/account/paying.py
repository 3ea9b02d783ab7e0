"""Paying a premium: by card, by bank transfer, several ahead, or from the bonus."""

from core import pension
from core.services.exchange import NoRate
from core.services.payments import Receipt
from core.services.savings import accounts, premiums
from core.services.savings.accounts import PensionAccount
from core.services.transaction import Outdated
from core.storage.orders import Purpose, Status
from dialogs.account import words
from dialogs.account.pages import back_to, own
from dialogs.account.routes import AccountRoute
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, column
from dialogs.kit.voice import lines, paragraphs
from dialogs.payments.billing import Bill, present
from dialogs.payments.invoices import LIFE_COMPANY
from dialogs.payments.missing_rate import rate_is_awaited
from dialogs.pension.billing import BY_TRANSFER, payment_note, transfer_buttons
from dialogs.pension.reasons import describe
from dialogs.routes import Link, Route

COUNTS = (2, 3, 6, 12)


async def pay_ahead(turn: Turn, link: Link) -> Screen:
    t, account = turn.t, await own(turn, link)
    if not (due := premiums.next_due(account, turn.today)):
        raise Outdated

    def button(count: int) -> Button:
        total = premiums.total_of(account, count)
        label = t.plural(
            "{count} premium: {total}", "{count} premiums: {total}", count, total=total
        )
        if count == due.payments_left:
            label = t("All the rest: {total}", total=total)
        return Button(label, AccountRoute.PAY_PREMIUMS(account.id, count))

    counts = [*(count for count in COUNTS if count < due.payments_left), due.payments_left]
    text = paragraphs(
        words.heading(t, account),
        lines(
            t("<b>How many premiums will you pay?</b>"),
            t("The next one will be due that much later. The sum insured stays the same."),
        ),
    )
    return Screen(text, [*column(map(button, counts)), back_to(t, account)])


async def pay(turn: Turn, link: Link) -> Link:
    t, account, count = turn.t, await own(turn, link), link.number(1)
    try:
        premium, price = await premiums.bill(turn.tx, account, count)
    except NoRate as missing:
        turn.warn(rate_is_awaited(turn, missing))
        return Route.SAVINGS(account.id)
    title = t("Premium, {number}", number=account.contract.number)
    description = words.heading(t, account)
    bill = Bill(Purpose.SAVINGS_PREMIUM, premium, price, title, description, LIFE_COMPANY)
    order = await present(turn, bill, by_transfer=link.word(2) == BY_TRANSFER)
    turn.warn(payment_note(t, order))
    way = BY_TRANSFER if order.status is Status.AWAITING_TRANSFER else ""
    return AccountRoute.PREMIUM_BILLED(account.id, count, way)


async def billed(turn: Turn, link: Link) -> Screen:
    t, account, count = turn.t, await own(turn, link), link.number(1)
    due = premiums.next_due(account, turn.today)
    if not due or not 1 <= count <= due.payments_left:
        raise Outdated
    details = None
    if isinstance(account, PensionAccount):
        payment = pension.next_payment(*account.state, count)
        details = lines(
            t("That pays through {day}.", day=payment.result.paid_through),
            describe(t, payment.steps) if payment.result.risk else None,
        )
    total = t("Your payment: <b>{amount}</b>", amount=premiums.total_of(account, count))
    by_transfer = AccountRoute.PAY_PREMIUMS(account.id, count, BY_TRANSFER)
    return Screen(
        paragraphs(words.heading(t, account), lines(total, details)),
        [transfer_buttons(t, link.word(2), by_transfer), back_to(t, account)],
    )


async def paid(turn: Turn, receipt: Receipt) -> Link:
    turn.note(turn.t("✅ We have received {amount}. Thank you!", amount=receipt.entry.money))
    return Route.SAVINGS(receipt.entry.contract_id)


async def offer_bonus(turn: Turn, link: Link) -> Screen:
    t, account = turn.t, accounts.as_pension(await own(turn, link))
    due, offset = premiums.next_due(account, turn.today), premiums.from_bonus(account, turn.today)
    if not (due and offset):
        raise Outdated
    agree = AccountRoute.PAY_FROM_BONUS(account.id, due.day.toordinal())
    return Screen(
        paragraphs(
            t("<b>Shall the bonus pay the premium that was due by {day}?</b>", day=due.day),
            describe(t, offset.steps),
        ),
        [[Button(t("✅ Yes, pay from the bonus"), agree)], back_to(t, account)],
    )


async def pay_from_bonus(turn: Turn, link: Link) -> Link:
    await premiums.pay_from_bonus(turn.tx, turn.client.id, link.number(), link.day(1))
    turn.note(turn.t("✅ The premium is paid from your bonus."))
    return Route.SAVINGS(link.number())
