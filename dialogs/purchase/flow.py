"""The purchase, from the shop window to the policy."""

from core.accident import Variant
from core.services import consent, policies
from core.services.payments import Receipt
from core.storage import orders
from core.storage.orders import Purpose
from core.storage.schema import NotFound
from dialogs.accident.names import VARIANT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow, Sale
from dialogs.kit.form import Form, Stage, Step, always
from dialogs.kit.screen import Screen
from dialogs.kit.voice import joined, lines, phrase
from dialogs.payments.invoices import withdraw_invoices
from dialogs.people.beneficiaries import BENEFICIARY_STEPS
from dialogs.people.consent import DATA_CONSENT_STEPS, lacks_health_consent
from dialogs.people.holder import HOLDER_STEPS, HolderDetails
from dialogs.policies.paper import policy_document
from dialogs.purchase import changes, declaration, group, price, review, vehicle
from dialogs.purchase.advice import ADVICE, advise
from dialogs.purchase.draft import Purchase
from dialogs.purchase.products import PITCHES, products
from dialogs.routes import Link, Route

PRICE: list[Step[Purchase]] = [
    Step(price.seats, when=lambda d: d.is_motor and not d.seats),
    Step(price.motor_system, when=lambda d: d.is_motor and not d.motor_system),
    Step(price.insured_sum, when=lambda d: not d.sum),
]
INSURED: list[Step[Purchase]] = [
    Step(vehicle.vehicle_model, when=lambda d: d.is_motor and not d.vehicle_model),
    Step(vehicle.vehicle_plate, when=lambda d: d.is_motor and not d.vehicle_plate),
    Step(group.who, when=lambda d: not d.is_motor and d.insures_holder is None),
    Step(group.group, when=lambda d: not d.is_motor and not d.group_settled),
    Step(group.newcomer_name),
    Step(group.newcomer_born),
    Step(declaration.health_consent, when=lambda d: not d.is_motor and lacks_health_consent(d)),
    Step(declaration.declaration, when=lambda d: not d.is_motor and not d.declaration_made),
    Step(declaration.whose_condition),
    Step(declaration.which_condition),
]
REVIEW: list[Step[Purchase]] = [
    *BENEFICIARY_STEPS,
    Step(review.review, when=always),
    Step(review.calculation),
    Step(changes.what_to_change),
    Step(changes.term),
    Step(changes.start_date),
    Step(changes.death_rider),
]


async def _withdraw_order(turn: Turn, _draft: Purchase) -> None:
    cancelled = await orders.cancel_open(turn.db, turn.client.id, Purpose.ACCIDENT_POLICY)
    withdraw_invoices(turn, cancelled)


PURCHASE: Form[Purchase] = Form(
    "purchase",
    Purchase,
    [
        Stage(phrase("Price"), PRICE),
        Stage(phrase("About you"), [*DATA_CONSENT_STEPS, *HOLDER_STEPS]),
        Stage(phrase("Who is insured"), INSURED),
        Stage(phrase("Review"), REVIEW),
        Stage(phrase("Payment"), [Step(review.awaiting_payment)]),
    ],
    resume_label=phrase("▶️ Finish my purchase"),
    on_cancel=_withdraw_order,
)


async def buy(turn: Turn, link: Link) -> Link:
    if link.word() not in PITCHES:
        raise NotFound
    draft = Purchase(
        variant=Variant(link.word()),
        consents=await consent.given(turn.tx, turn.client.id),
        holder=HolderDetails.remembered(turn.client.profile.holder),
    )
    return PURCHASE.start(turn, draft)


async def hand_over_policy(turn: Turn, receipt: Receipt) -> Link:
    t, entry = turn.t, receipt.entry
    policy = await policies.get(turn.tx, entry.contract_id or 0)
    contract = policy.contract
    caption = t(
        "🎉 Paid, thank you! Here is your policy {number}. Cover starts on {start}.",
        number=contract.number,
        start=contract.start,
    )
    turn.mail.send_document(turn.client.id, await policy_document(turn, t, policy), caption)

    ops = turn.ops_voice
    notice = lines(
        ops("🟢 <b>Policy {number} sold</b>", number=contract.number),
        joined(ops(VARIANT_NAMES[policy.variant]), ops.money(entry.money), contract.holder_name),
        ops("⚠️ The personal number failed its check: see the passport.")
        if policy.terms.application.holder.number_in_doubt
        else None,
    )
    turn.tell_ops(Screen(notice))

    if (draft := PURCHASE.draft_of(turn)) and draft.order_id == entry.order_id:
        PURCHASE.discard(turn)
    return Route.POLICY(contract.id)


FLOW = Flow(
    routes={
        Route.PRODUCTS: products,
        Route.ADVISE: advise,
        Route.BUY: buy,
    },
    forms=[PURCHASE, ADVICE],
    commands=[Command("buy", Route.PRODUCTS, phrase("Buy a policy"))],
    sales={Purpose.ACCIDENT_POLICY: Sale(hand_over_policy, renew=Route.RESUME(PURCHASE.name))},
    deep_links={"buy": Route.PRODUCTS},
)
