"""The purchase, from the shop window to the policy."""

from typing import Any

from core.accident import Variant
from core.services import consent
from core.services.payments import Receipt
from core.storage.orders import Purpose
from core.storage.schema import NotFound
from dialogs.kit.context import Turn
from dialogs.kit.filling import Filling
from dialogs.kit.flow import Command, Flow, Sale
from dialogs.kit.form import Form, Stage, Step, always
from dialogs.kit.voice import phrase
from dialogs.people.beneficiaries import BENEFICIARY_STEPS
from dialogs.people.consent import DATA_CONSENT_STEPS, lacks_health_consent
from dialogs.people.holder import HOLDER_STEPS, HolderDetails
from dialogs.purchase import (
    changes,
    declaration,
    group,
    instalments,
    paying,
    period,
    price,
    review,
    riders,
    vehicle,
)
from dialogs.purchase.advice import ADVICE, advise
from dialogs.purchase.draft import Purchase
from dialogs.purchase.products import SOLD_AT_ONCE, products
from dialogs.purchase.routes import PurchaseRoute
from dialogs.routes import Link, Route

SEATS: list[Step[Purchase]] = [
    Step(price.seats, when=lambda d: d.is_motor and not d.seats),
    Step(price.motor_system, when=lambda d: d.is_motor and not d.motor_system),
]
SUM: Step[Purchase] = Step(price.insured_sum, when=lambda d: not d.sum)
VEHICLE: list[Step[Purchase]] = [
    Step(vehicle.vehicle_model, when=lambda d: d.is_motor and not d.vehicle_model),
    Step(vehicle.vehicle_plate, when=lambda d: d.is_motor and not d.vehicle_plate),
]
PEOPLE: list[Step[Purchase]] = [
    Step(group.who, when=lambda d: not d.is_motor and d.insures_holder is None),
    Step(group.group, when=lambda d: not d.is_motor and not d.group_settled),
    Step(group.newcomer_name),
    Step(group.newcomer_born),
    Step(group.whom_to_forget),
    Step(declaration.health_consent, when=lambda d: not d.is_motor and lacks_health_consent(d)),
    Step(declaration.declaration, when=lambda d: not d.is_motor and not d.declaration_made),
    Step(declaration.whose_condition),
    Step(declaration.which_condition),
    Step(declaration.buyers_declaration, when=lambda d: d.is_motor and not d.declaration_made),
]
REVIEW: list[Step[Purchase]] = [
    *BENEFICIARY_STEPS,
    Step(review.review, when=lambda d: not d.order_token),
    Step(review.calculation),
    Step(changes.what_to_change),
    Step(period.term),
    Step(period.start_date),
    Step(riders.extra_cover),
    Step(instalments.payment_plan),
]
PAYMENT: list[Step[Purchase]] = [
    Step(paying.awaiting_payment, when=always, on_back=paying.reopen_review),
]

PURCHASE: Form[Purchase] = Form(
    Purchase.form_name,
    Purchase,
    [
        Stage(phrase("Price"), [*SEATS, SUM]),
        Stage(phrase("About you"), [*DATA_CONSENT_STEPS, *HOLDER_STEPS]),
        Stage(phrase("Who is insured"), [*VEHICLE, *PEOPLE]),
        Stage(phrase("Review"), REVIEW),
        Stage(phrase("Payment"), PAYMENT),
    ],
    resume_label=phrase("▶️ Finish my purchase"),
    on_cancel=paying.withdraw_order,
)


async def already_known(turn: Turn) -> dict[str, Any]:
    """For a new draft: whoever was typed in for another product need not be typed again."""
    earlier = PURCHASE.draft_of(turn)
    known = [*(earlier.known_people if earlier else ()), *turn.client.profile.family]
    return {
        "consents": await consent.given(turn.tx, turn.client.id),
        "holder": earlier.holder if earlier else HolderDetails.remembered(turn),
        "known_people": list(dict.fromkeys(known)),
    }


async def buy(turn: Turn, link: Link) -> Link:
    if link.word() not in SOLD_AT_ONCE:
        raise NotFound
    return PURCHASE.start(turn, Purchase(variant=Variant(link.word()), **await already_known(turn)))


async def new_invoice(turn: Turn, _link: Link) -> Link:
    """By way of the review, since the dates and the price may have changed."""
    if (draft := PURCHASE.draft_of(turn)) and draft.order_token:
        return await Filling(turn, PURCHASE).back()
    return PURCHASE.resume(turn) or Route.PRODUCTS()


async def paid(turn: Turn, receipt: Receipt) -> Link:
    draft = PURCHASE.draft_of(turn)
    if draft and receipt.order and draft.order_token == receipt.order.token:
        PURCHASE.discard(turn)
    return await paying.announce_policy(turn, receipt)


FLOW = Flow(
    routes={
        Route.PRODUCTS: products,
        Route.ADVISE: advise,
        Route.BUY: buy,
        PurchaseRoute.NEW_INVOICE: new_invoice,
        PurchaseRoute.BOUGHT: paying.bought,
    },
    forms=[PURCHASE, ADVICE],
    commands=[Command("buy", Route.PRODUCTS, phrase("Buy a policy"))],
    sales={Purpose.ACCIDENT_POLICY: Sale(paid, renew=PurchaseRoute.NEW_INVOICE())},
    deep_links={"buy": Route.PRODUCTS},
)
