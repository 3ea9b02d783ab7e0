"""The two application forms, and all that follows them."""

from core.accident import Holder, Variant
from core.services import consent
from core.services.applications import underwriting
from core.storage.orders import Purpose
from core.storage.schema import NotFound
from dialogs.applications import (
    approving,
    estimate,
    paying,
    seats,
    sending,
    shortfall,
    visitors,
    words,
)
from dialogs.applications.drafts import Applying, CompanyApplying
from dialogs.applications.products import applicants, more_products, who_applies
from dialogs.applications.routes import ApplicationRoute
from dialogs.files.answering import inspect_document
from dialogs.kit.context import Turn
from dialogs.kit.flow import Flow, Receiver, Sale
from dialogs.kit.form import Form, Stage, Step, always
from dialogs.kit.screen import Screen
from dialogs.kit.voice import phrase
from dialogs.people import lists
from dialogs.people.beneficiaries import BENEFICIARY_STEPS
from dialogs.people.company import COMPANY_STEPS
from dialogs.people.consent import DATA_CONSENT_STEPS, health_consent, lacks_health_consent
from dialogs.people.holder import HOLDER_STEPS
from dialogs.purchase import flow as purchase
from dialogs.purchase import instalments, period, riders
from dialogs.purchase.paying import announce_policy
from dialogs.purchase.products import introduce
from dialogs.routes import Link, Route

PRICE: list[Step[Applying]] = [
    Step(period.start_date, when=lambda d: d.variant is Variant.EVENT_VISITORS and not d.start),
    Step(period.term, when=lambda d: not d.term_chosen),
    purchase.SUM,
    Step(estimate.estimate, when=lambda d: not d.estimate_seen),
    Step(estimate.scope),
    Step(riders.extra_cover),
    Step(riders.rider_sum),
    Step(estimate.calculation),
]
REVIEW: list[Step[Applying]] = [
    Step(sending.review, when=always),
    Step(sending.what_to_change),
    Step(instalments.payment_plan),
]
STAY: Step[Applying] = Step(sending.stay, when=lambda d: not d.stay_settled)
HEADCOUNT: Step[CompanyApplying] = Step(
    seats.headcount, when=lambda d: not (d.seats or d.people_expected)
)
COMPANY_INSURED: list[Step[CompanyApplying]] = [
    *purchase.VEHICLE,
    Step(seats.venue, when=lambda d: d.has_venue and not d.venue),
    Step(seats.documents, when=lambda d: d.has_venue and not d.documents_settled),
    Step(health_consent, when=lambda d: d.rules.names_people and lacks_health_consent(d)),
    Step(lists.people_list, when=lambda d: d.rules.names_people and not d.listed),
]

PERSONAL: Form[Applying] = Form(
    Applying.form_name,
    Applying,
    [
        Stage(phrase("Price"), PRICE),
        Stage(phrase("About you"), [*DATA_CONSENT_STEPS, *HOLDER_STEPS]),
        Stage(phrase("Who is insured"), [*purchase.PEOPLE, STAY]),
        Stage(phrase("Review"), [*BENEFICIARY_STEPS, *REVIEW]),
    ],
    resume_label=phrase("▶️ Finish applying for a policy"),
)
COMPANY: Form[CompanyApplying] = Form(
    CompanyApplying.form_name,
    CompanyApplying,
    [
        Stage(phrase("Price"), [*purchase.SEATS, HEADCOUNT, *PRICE]),
        Stage(phrase("About the company"), [*DATA_CONSENT_STEPS, *COMPANY_STEPS]),
        Stage(phrase("Who is insured"), COMPANY_INSURED),
        Stage(phrase("Review"), REVIEW),
    ],
    resume_label=phrase("▶️ Finish the company's application"),
)


async def apply(turn: Turn, link: Link) -> Screen | Link:
    """The variant, and then the kind of holder, which is asked for if it is in doubt."""
    if link.word() not in set(Variant):
        raise NotFound
    variant = Variant(link.word())
    holders = [holder for holder in applicants(variant) if link.word(1) in (holder, "")]
    if not holders:
        raise NotFound
    if len(holders) > 1:
        return who_applies(turn, variant)
    if variant is not Variant.MOTOR:  # whose first question introduces it
        turn.note(introduce(turn.t, variant))
    if holders == [Holder.PERSON]:
        return PERSONAL.start(turn, Applying(variant=variant, **await purchase.already_known(turn)))
    consents = await consent.given(turn.tx, turn.client.id)
    return COMPANY.start(turn, CompanyApplying(variant=variant, consents=consents))


FLOW = Flow(
    routes={
        Route.MORE_PRODUCTS: more_products,
        Route.APPLY: apply,
        ApplicationRoute.APPLICATION_SENT: sending.sent,
        ApplicationRoute.APPLICATION_OFFER: paying.open_offer,
        ApplicationRoute.APPLICATION_BILLED: paying.billed,
        ApplicationRoute.UNPAID_APPLICATIONS: paying.unpaid,
        ApplicationRoute.VISITORS_BILL: shortfall.open_bill,
    },
    staff_routes={
        ApplicationRoute.UNDERWRITE: approving.underwrite,
        ApplicationRoute.APPLICATION_FILES: approving.send_files,
        ApplicationRoute.RECOUNT_VISITORS: visitors.recount_visitors,
    },
    forms=[
        PERSONAL,
        COMPANY,
        paying.OFFER,
        approving.UNDERWRITING,
        visitors.ATTENDANCE,
        shortfall.SHORTFALL,
    ],
    sales={
        Purpose.ACCIDENT_APPLICATION: Sale(announce_policy, ApplicationRoute.UNPAID_APPLICATIONS()),
        Purpose.ACCIDENT_VISITORS: Sale(shortfall.paid, Route.POLICIES()),
    },
    receivers={seats.FILES_PURPOSE: Receiver(inspect_document, seats.documents_settled)},
    requests={underwriting.KIND: words.APPLICATION},
)
