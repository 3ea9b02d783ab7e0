"""A request at the desk: what staff must check, today's figures, and approving them."""

from collections.abc import Iterator
from decimal import Decimal

from pydantic import BaseModel

from core.explain import Refused
from core.inputs import parse_amount, parse_rate
from core.money import CENT
from core.services import requests as service
from core.services.amendments import asking, granting
from core.services.amendments.dossier import Dossier, Topic
from core.services.amendments.granting import MOST_LOADING, Grant
from core.services.amendments.terms import PensionChange
from core.services.amendments.wish import Asker
from core.services.exchange import NoRate
from core.services.savings.terms import LifeTerms
from core.services.transaction import Outdated
from core.storage import documents, uploads
from core.storage.requests import Request
from core.storage.uploads import Status
from dialogs.amendments.addenda import announce
from dialogs.amendments.facts import describe_outcome
from dialogs.amendments.routes import AmendRoute
from dialogs.amendments.words import describe_proofs, wording_of
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Context, Turn
from dialogs.kit.form import Form, Question, Retry, Stage, Step, always
from dialogs.kit.screen import Button, Screen, column
from dialogs.kit.voice import Voice, bold, lines, paragraphs, phrase
from dialogs.payments.missing_rate import rate_is_awaited
from dialogs.pension.names import CONDITION_NAMES
from dialogs.requests.pages import request_title, tell_decision
from dialogs.routes import Link, Route


async def for_staff(_context: Context, t: Voice, request: Request) -> str:
    return paragraphs(*_notes(t, Dossier.of(request)))


def _notes(t: Voice, dossier: Dossier) -> Iterator[str]:
    outcome, wish = dossier.outcome, dossier.wish
    if dossier.asker is Asker.STAFF:
        yield t("A member of staff entered this from an application on paper.")
    if outcome.proofs:
        yield lines(t("<b>Approve only if you have seen</b>"), describe_proofs(t, outcome.proofs))
    if isinstance(wish, PensionChange):
        change = wish.change
        if outcome.needs_declaration:
            named = (t(name) for each, name in CONDITION_NAMES.items() if each in change.conditions)
            yield t("Declared: {conditions}", conditions=t.listing(named) or t("nothing"))
        if change.yield_percent or change.pension_age:
            yield t("⚠️ A new yield or pension age needs a basis in the contract or in law.")
    if dossier.topic is Topic.LIFE_SURRENDER and isinstance(outcome.before, LifeTerms):
        contract = outcome.before.contract
        if contract.balance is not None:
            balance = contract.terms.money(contract.balance)
            yield t("The balance on {day} was {amount}.", day=contract.balance_on, amount=balance)


def approvals(t: Voice, request: Request) -> list[Button]:
    dossier, figure = Dossier.of(request), AmendRoute.NAME_FIGURE(request.id)
    if dossier.topic is Topic.LIFE_SURRENDER:
        return [Button(t("💰 Name the amount"), figure)]
    buttons = [Button(t("🧮 Check and approve"), AmendRoute.CHECK_REQUEST(request.id))]
    if dossier.outcome.proofs:
        buttons.insert(0, Button(t("📎 The files"), AmendRoute.REQUEST_FILES(request.id)))
    if dossier.outcome.needs_declaration:
        buttons.append(Button(t("⚖️ Offer it with a loading"), figure))
    return buttons


async def _task(turn: Turn, request_id: int) -> Link:
    return Route.TASK((await service.task_of(turn.tx, request_id)).id)


async def send_files(turn: Turn, link: Link) -> Link:
    request, dossier = await granting.to_decide(turn.tx, link.number(), turn.client.id)
    files = await uploads.in_folder(turn.db, dossier.folder, Status.STORED)
    for file in files:
        document = await documents.get(turn.db, file.document_id or 0)
        await show_to_staff(turn, turn.client.id, document, file.caption or "")
    if not files:
        turn.note(turn.t("No files yet."))
    return await _task(turn, request.id)


def _offer(link: Link) -> Decimal | None:
    return link.number(1) * CENT or None


async def check(turn: Turn, link: Link) -> Screen:
    t, me, offer = turn.t, turn.client.id, _offer(link)
    request, dossier = await granting.to_decide(turn.tx, link.number(), me, offer)
    back, wording = (
        Button(t("‹ Back"), await _task(turn, request.id)),
        wording_of(dossier.outcome.before),
    )
    try:
        today = await asking.as_of_today(turn.tx, request, dossier)
    except NoRate as missing:
        return Screen(rate_is_awaited(turn, missing), [[back]])
    except Refused as refusal:
        causes = wording.all(t, refusal.causes)
        return Screen(lines(t("<b>The rules do not allow this</b>"), causes), [[back]])
    except Outdated:
        return Screen(t("The contract has changed, and this no longer applies to it."), [[back]])
    outcome = today.result
    text, as_sent = (
        describe_outcome(t, o, dossier.destination) for o in (outcome, dossier.outcome)
    )
    approve = AmendRoute.GRANT_REQUEST(request.id, link.number(1), outcome.checksum)
    return Screen(
        paragraphs(
            bold(request_title(turn, t, request)),
            wording.all(t, today.steps),
            text,
            t("⚠️ Today's figures differ from those that the client saw.")
            if text != as_sent and not offer
            else None,
        ),
        column(
            [Button(t("📨 Offer this to the client") if offer else t("✅ Approve"), approve), back]
        ),
    )


async def approve(turn: Turn, link: Link) -> Link:
    request_id, me = link.number(), turn.client.id
    try:
        result = await granting.approve(turn.tx, request_id, me, link.number(2), _offer(link))
    except (NoRate, Refused):
        return AmendRoute.CHECK_REQUEST(request_id, link.number(1))
    await (announce(turn, result) if isinstance(result, Grant) else tell_decision(turn, result))
    turn.note(turn.t("Recorded. The client has been told."))
    return Route.QUEUE()


class Figure(BaseModel):
    request_id: int


async def figure(turn: Turn, draft: Figure) -> Question:
    t = turn.t
    request, dossier = await granting.to_decide(turn.tx, draft.request_id, turn.client.id)
    currency = dossier.outcome.before.contract.terms.currency

    def check_with(offer: Decimal) -> Link:
        return AmendRoute.CHECK_REQUEST(request.id, int(offer / CENT))

    def load(text: str) -> Link:
        loading = parse_rate(text)
        if not 1 < loading <= MOST_LOADING or loading % CENT:
            raise Retry(t("Type a number from 1.01 to {most}, like 1.5.", most=MOST_LOADING))
        return check_with(loading)

    if dossier.topic is not Topic.LIFE_SURRENDER:
        return Question(
            t("<b>Multiply the risk tariffs by what?</b>\nFor example, 1.5"), on_text=load
        )
    return Question(
        paragraphs(*_notes(t, dossier), t("<b>How much, in {currency}?</b>", currency=currency)),
        on_text=lambda text: check_with(parse_amount(text, currency)),
    )


FIGURE = Form(
    "figure", Figure, [Stage(phrase("An offer"), [Step(figure, always)])], staff_only=True
)


async def name_figure(turn: Turn, link: Link) -> Link:
    return FIGURE.start(turn, Figure(request_id=link.number()))
