"""While the invoice is out, and once it is paid."""

from core.services import policies
from core.services.payments import Receipt
from core.services.transaction import Outdated
from core.storage import orders
from core.storage.orders import Purpose, Status
from dialogs.accident.names import VARIANT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Question
from dialogs.kit.screen import Button, Screen, column, menu_button
from dialogs.kit.voice import joined, lines, paragraphs
from dialogs.payments.invoices import withdraw_invoices
from dialogs.policies.paper import policy_document
from dialogs.policies.words import policy_heading
from dialogs.purchase.draft import Purchase
from dialogs.purchase.routes import PurchaseRoute
from dialogs.routes import Link, Route


async def awaiting_payment(turn: Turn, draft: Purchase) -> Question:
    t = turn.t
    await _check_unpaid(turn, draft)
    return Question(
        t("<b>Your invoice is ready.</b>\nPay it today, and the policy will arrive right here."),
        [[Button(t("🔄 Get a new invoice"), PurchaseRoute.NEW_INVOICE())]],
    )


async def withdraw_order(turn: Turn, draft: Purchase) -> None:
    """So that nobody pays for answers that they have since changed."""
    if draft.order_token:
        cancelled = await orders.cancel_open(turn.db, turn.client.id, Purpose.ACCIDENT_POLICY)
        withdraw_invoices(turn, cancelled)


async def reopen_review(turn: Turn, draft: Purchase) -> None:
    await _check_unpaid(turn, draft)
    await withdraw_order(turn, draft)


async def announce_policy(turn: Turn, receipt: Receipt) -> Link:
    t, ops = turn.t, turn.ops_voice
    policy = await policies.get(turn.tx, receipt.entry.contract_id or 0)
    contract = policy.contract
    caption = t("🎉 Paid, thank you! Here is your policy.")
    turn.mail.send_document(turn.client.id, await policy_document(turn, t, policy), caption)

    price = ops.money(receipt.entry.money)
    notice = lines(
        ops("🟢 <b>Policy {number} sold</b>", number=contract.number),
        joined(ops(VARIANT_NAMES[policy.variant]), price, contract.holder_name),
        ops("⚠️ The personal number failed its check: see the passport.")
        if policy.terms.application.number_in_doubt
        else None,
    )
    turn.tell_ops(Screen(notice))
    return PurchaseRoute.BOUGHT(contract.id)


async def bought(turn: Turn, link: Link) -> Screen:
    """Short, so that the PDF above it stays in sight."""
    t, policy = turn.t, await policies.held(turn.tx, turn.client.id, link.number())
    return Screen(
        paragraphs(
            policy_heading(t, policy, turn.today),
            t("It is always under /policies. If anything happens, tell me: /claim"),
        ),
        column([Button(t("📄 What it covers"), Route.POLICY(policy.contract.id)), menu_button(t)]),
    )


async def _check_unpaid(turn: Turn, draft: Purchase) -> None:
    """A draft outlives its payment if we failed while handing the policy over."""
    order = await orders.by_token(turn.db, draft.order_token or "")
    if order and order.status is Status.PAID:
        raise Outdated
