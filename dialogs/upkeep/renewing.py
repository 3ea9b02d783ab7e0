"""Renewal on one screen: the same cover at today's price, and the declaration again."""

from decimal import Decimal
from functools import partial

from core import accident
from core.accident import Quote, QuoteRequest, barred_conditions
from core.explain import Explained, Refused
from core.inputs import parse_amount
from core.parties import Person
from core.services import consent, policies
from core.services.exchange import NoRate
from core.services.policies import Application
from core.services.upkeep import asking, renewals
from core.services.upkeep.goods import RenewalOrder
from core.services.upkeep.renewals import Renewal
from dialogs.accident import summary
from dialogs.accident.names import CONDITION_NAMES
from dialogs.kit.context import Context, Turn
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always, go
from dialogs.kit.screen import Button, column, support_button
from dialogs.kit.voice import Voice, lines, paragraphs, phrase
from dialogs.legal import legal_choices
from dialogs.people.consent import (
    DATA_CONSENT_STEPS,
    ConsentAnswers,
    health_consent,
    lacks_health_consent,
)
from dialogs.purchase.obstacles import no_rate
from dialogs.purchase.products import sample_warning
from dialogs.purchase.review import show_steps
from dialogs.routes import Link, Route
from dialogs.upkeep.change_draft import policy_in_hand
from dialogs.upkeep.paying import renewal_bill, send_bill
from dialogs.upkeep.picking import Searching, picking
from dialogs.upkeep.routes import UpkeepRoute
from dialogs.upkeep.words import why_not


class Renewing(ConsentAnswers, Searching):
    contract_id: int
    names_people: bool
    sum: Decimal | None = None
    without: list[Person] = []
    deferred: bool = False

    def renewal(self, turn: Turn) -> Renewal:
        return Renewal(
            contract_id=self.contract_id,
            rules_version=turn.tx.edition.accident.rules.version,
            sum=self.sum,
            without=(*self.without,),
            deferred=self.deferred,
        )


class CannotRenew(Exception):
    def __init__(self, text: str, barred: list[Person], has_others: bool) -> None:
        super().__init__()
        self.text, self.barred, self.has_others = text, barred, has_others


async def renewed_terms(
    context: Context, t: Voice, renewal: Renewal
) -> tuple[Application, Explained[Quote]]:
    """If it is paid for today."""
    tx, people = context.tx, list[Person]()
    try:
        policy = await policies.get(tx, renewal.contract_id)
        application = await renewals.application_for(tx, policy, renewal, tx.today)
        people += application.people
        return application, accident.quote(application.request, tx.edition.accident)
    except Refused as refusal:
        indices = {cause.values.get("person") for cause in refusal.causes}
        barred = [person for index, person in enumerate(people) if index in indices]
        text = why_not(t, refusal.causes, people)
        raise CannotRenew(text, barred, len(barred) < len(people)) from None


def describe_renewal(context: Context, t: Voice, application: Application, quote: Quote) -> str:
    request = application.request
    return paragraphs(
        summary.describe_terms(t, request, quote, context.tx.edition.accident),
        summary.describe_insured(t, application),
        lines(
            summary.describe_price(t, request, quote),
            t(
                "The first payment is put off until {day}. If it is not made, cover ends, and "
                "those 30 days are still owed for (clause 7.9).",
                day=quote.instalments[0].due,
            )
            if request.deferred
            else None,
        ),
    )


async def review(turn: Turn, draft: Renewing) -> Question:
    t, renewal = turn.t, draft.renewal(turn)
    policy = await policy_in_hand(turn, draft.contract_id)
    try:
        application, quote = await renewed_terms(turn, t, renewal)
        is_direct = not renewals.needs_staff(policy, renewal)
        bill = await renewal_bill(turn, RenewalOrder(renewal=renewal)) if is_direct else None
    except CannotRenew as obstacle:
        return _obstacle(turn, draft, obstacle)
    except NoRate as missing:
        return no_rate(turn, missing, RENEWAL.name)

    async def confirm() -> Link:
        if bill:
            await send_bill(turn, bill)
            return UpkeepRoute.POLICY_BILLED()
        sent = await asking.submit(
            turn.tx, asking.RENEWAL, turn.client.id, draft.contract_id, renewal
        )
        return Route.REQUEST(sent.id)

    label = (
        t("✅ Accept and pay {price}", price=bill.price.roubles)
        if bill
        else t("📨 Send the request")
    )
    choices = [
        Choice(label, confirm),
        Choice(t("✏️ Change"), go(what_to_change)),
        Choice(t("🧮 How was this calculated?"), go(calculation)),
    ]
    text = paragraphs(
        describe_renewal(turn, t, application, quote.result),
        summary.describe_conversion(t, bill.price) if bill else None,
        _declaration(t, application.request),
        sample_warning(turn),
    )
    return Question(text, [*column(choices), legal_choices(turn)])


def _declaration(t: Voice, request: QuoteRequest) -> str:
    if not (barred := barred_conditions(request.variant, request.riders)):
        return t("By going on, you accept the rules and the terms.")
    return t(
        "By going on, you accept the rules and the terms, and <b>confirm that none of this applies "
        "to the insured</b>: {conditions}.",
        conditions=t.listing(t(name) for c, name in CONDITION_NAMES.items() if c in barred),
    )


def _obstacle(turn: Turn, draft: Renewing, obstacle: CannotRenew) -> Question:
    t = turn.t
    remedies: list[Choice | Button] = []
    if obstacle.barred and obstacle.has_others:
        leave_out = partial(draft.without.extend, obstacle.barred)
        remedies.append(Choice(t("Insure the others only"), leave_out))
    if not obstacle.barred:
        remedies.append(Choice(t("Choose another sum"), go(new_sum)))
    remedies += [Button(t("All policies and prices"), Route.PRODUCTS()), support_button(t)]
    return Question(obstacle.text, column(remedies))


async def what_to_change(turn: Turn, draft: Renewing) -> Question:
    t, policy = turn.t, await policy_in_hand(turn, draft.contract_id)

    def defer() -> None:
        draft.deferred = not draft.deferred

    choices: list[Choice | Button] = [Choice(t("Choose another sum"), go(new_sum))]
    if draft.names_people:
        choices.append(Choice(t("Somebody cannot be insured"), go(who_is_barred)))
    if not renewals.bars_to(policy, turn.today, deferred=True):
        label = t("Pay before the start") if draft.deferred else t("Ask to pay 30 days later")
        choices.append(Choice(label, defer))
    return Question(t("<b>What would you like to change?</b>"), column(choices))


async def new_sum(turn: Turn, draft: Renewing) -> Question:
    t, request = turn.t, (await policy_in_hand(turn, draft.contract_id)).request

    def choose(amount: Decimal) -> None:
        draft.sum = amount

    suggested = turn.tx.edition.accident.suggested_sums[request.variant]
    return Question(
        t("<b>What should the sum become?</b>\nChoose, or type your own."),
        column(Choice(t.money(request.money(each)), partial(choose, each)) for each in suggested),
        on_text=lambda text: choose(parse_amount(text, request.currency)),
    )


async def who_is_barred(turn: Turn, draft: Renewing) -> Question:
    t, people = turn.t, (await policy_in_hand(turn, draft.contract_id)).people
    staying = [person for person in people if person not in draft.without]
    text = t("<b>Whom shall we leave out of the new policy?</b>")
    return picking(t, draft, text, staying, draft.without.append, who_is_barred)


async def calculation(turn: Turn, draft: Renewing) -> Question:
    t = turn.t
    await policy_in_hand(turn, draft.contract_id)
    try:
        _, quote = await renewed_terms(turn, t, draft.renewal(turn))
    except CannotRenew as obstacle:
        return _obstacle(turn, draft, obstacle)
    return show_steps(turn, quote.steps, turn.tx.edition.accident)


STEPS: list[Step[Renewing]] = [
    *DATA_CONSENT_STEPS,
    Step(health_consent, when=lambda d: d.names_people and lacks_health_consent(d)),
    Step(review, when=always),
    Step(what_to_change),
    Step(new_sum),
    Step(who_is_barred),
    Step(calculation),
]
RENEWAL: Form[Renewing] = Form(
    "policy_renewal", Renewing, [Stage(phrase("Renewal"), STEPS)], belongs_to_page=True
)


async def renew(turn: Turn, link: Link) -> Link:
    policy = await policy_in_hand(turn, link.number())
    contract_id = policy.contract.id
    if causes := renewals.bars_to(policy, turn.today):
        turn.warn(why_not(turn.t, causes))
        return Route.POLICY(contract_id)
    if sent := (await asking.pending(turn.tx, contract_id)).get(asking.RENEWAL):
        return Route.REQUEST(sent.id)
    draft = Renewing(
        contract_id=contract_id,
        names_people=policy.request.rules.names_people,
        consents=await consent.given(turn.tx, turn.client.id),
    )
    return RENEWAL.start(turn, draft)
