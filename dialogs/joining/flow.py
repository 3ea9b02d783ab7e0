"""Joining: from the calculator, through an application, to a pension policy."""

from core.pension import Condition, Variant
from core.services import consent
from core.services.savings import joining
from core.storage.orders import Purpose
from dialogs.joining import amounts, applying, paying, person, result, underwriting
from dialogs.joining.draft import Joining
from dialogs.joining.routes import JoiningRoute
from dialogs.kit.context import Turn
from dialogs.kit.flow import Flow, Sale
from dialogs.kit.form import Form, Stage, Step, always
from dialogs.kit.voice import phrase
from dialogs.people.beneficiaries import BENEFICIARY_STEPS
from dialogs.people.consent import DATA_CONSENT_STEPS, health_consent, lacks_health_consent
from dialogs.people.holder import HOLDER_STEPS, HolderDetails
from dialogs.routes import Link, Route

CALCULATOR: list[Step[Joining]] = [
    Step(person.sex, when=lambda d: not d.sex),
    Step(person.born, when=lambda d: not d.born),
    Step(person.variant, when=lambda d: not d.variant),
    Step(
        person.term,
        when=lambda d: d.variant is Variant.CHOSEN_TERM and not (d.years or d.matures_on),
    ),
    Step(amounts.amount, when=lambda d: not d.amount),
    Step(amounts.plan),
    Step(amounts.currency),
    Step(amounts.cover),
    Step(result.result, when=lambda d: not d.is_applying),
    Step(result.what_to_change),
    Step(result.options),
    Step(result.calculation),
]
PARTIES: list[Step[Joining]] = [
    *DATA_CONSENT_STEPS,
    *HOLDER_STEPS,
    Step(person.others_name, when=lambda d: d.is_for_other and not d.others_name),
]
DECLARATION: list[Step[Joining]] = [
    Step(health_consent, when=lambda d: d.risks and lacks_health_consent(d)),
    Step(
        applying.illnesses,
        when=lambda d: Condition.EARLIER_ILLNESS in d.declared and not d.illnesses,
    ),
    Step(applying.declaration, when=lambda d: not d.declaration_made),
    Step(applying.condition),
]

JOINING: Form[Joining] = Form(
    "joining",
    Joining,
    [
        Stage(phrase("Calculator"), CALCULATOR),
        Stage(phrase("About you"), PARTIES),
        Stage(phrase("Declaration"), DECLARATION),
        Stage(phrase("Review"), [*BENEFICIARY_STEPS, Step(applying.review, always)]),
    ],
    resume_label=phrase("▶️ Back to my pension plan"),
)


async def join(turn: Turn, _link: Link) -> Link:
    draft = Joining(
        consents=await consent.given(turn.tx, turn.client.id),
        holder=HolderDetails.remembered(turn),
        known_people=list(turn.client.profile.family),
    )
    return JOINING.start(turn, draft)


FLOW = Flow(
    routes={
        Route.JOIN: join,
        JoiningRoute.FIRST_PREMIUM: paying.first_premium,
        JoiningRoute.FIRST_PREMIUM_STEPS: paying.first_premium_steps,
        JoiningRoute.PAY_FIRST_PREMIUM: paying.pay,
        JoiningRoute.FIRST_PREMIUM_BILLED: paying.billed,
        JoiningRoute.JOINED: paying.joined_page,
    },
    staff_routes={JoiningRoute.UNDERWRITE_PENSION: underwriting.underwrite},
    forms=[JOINING, underwriting.UNDERWRITING],
    deep_links={"pension": Route.JOIN},
    requests={joining.KIND: underwriting.APPLICATION},
    sales={Purpose.SAVINGS_APPLICATION: Sale(paying.paid, renew=Route.REQUESTS())},
)
