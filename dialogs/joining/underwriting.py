"""An application at the desk: staff approve it, or load the price of its cover (57.2)."""

from decimal import Decimal
from functools import partial

from pydantic import BaseModel

from core.dates import DAY
from core.explain import Refused
from core.inputs import parse_personal_number, parse_rate
from core.services import requests
from core.services.savings import joining
from core.storage.requests import Request
from dialogs.accident.cover import describe_holder
from dialogs.joining.result import describe_offer, describe_people
from dialogs.joining.routes import JoiningRoute
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import RequestKind
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.screen import Button
from dialogs.kit.voice import Voice, bullets, joined, lines, paragraphs, phrase, plain
from dialogs.pension.names import CONDITION_NAMES, SEX_NAMES
from dialogs.pension.reasons import describe
from dialogs.pension.terms import describe_terms
from dialogs.requests.pages import tell_decision
from dialogs.routes import Link, Route

LOADINGS = tuple(map(Decimal, ("1", "1.25", "1.5", "2")))
HIGHEST_LOADING = 20


def loading_note(t: Voice, loading: Decimal) -> str | None:
    note = t(
        "Because of the health declared, the cover costs {loading} times the usual.",
        loading=loading,
    )
    return note if loading != 1 else None


async def describe_application(context: Context, t: Voice, request: Request) -> str:
    application = joining.application_of(request)
    tariffs = context.book.edition(application.book_version).pension
    return paragraphs(
        describe_offer(t, application.terms, tariffs),
        describe_people(t, application),
    )


async def for_staff(_context: Context, t: Voice, request: Request) -> str:
    application = joining.application_of(request)
    holder, asked = application.holder, application.request
    number = parse_personal_number(holder.personal_number) if holder.personal_number else None
    other, sex = application.insured, t(SEX_NAMES[asked.sex])
    declared = [t(name) for each, name in CONDITION_NAMES.items() if each in asked.conditions]
    return paragraphs(
        lines(
            joined(describe_holder(t, holder), None if other else sex),
            joined(holder.phone, holder.personal_number),
            t("⚠️ The personal number failed its check: see the passport.")
            if holder.number_in_doubt
            else None,
            t("⚠️ The personal number is that of the other sex: see the passport.")
            if not other and number and number.sex and number.sex.value != asked.sex.value
            else None,
            t("Insured person: {name}", name=joined(other.name, sex)) if other else None,
        ),
        lines(t("<b>Declared</b>"), bullets(*declared), application.illnesses)
        if declared
        else t("The declaration names no bar and no illness."),
    )


def approvals(t: Voice, request: Request) -> list[Button]:
    has_cover = bool(joining.application_of(request).terms.risks)
    label = t("✅ Approve or load") if has_cover else t("✅ Approve")
    return [Button(label, JoiningRoute.UNDERWRITE_PENSION(request.id))]


def go_on(t: Voice, request: Request) -> list[Button]:
    return [Button(t("💳 See the terms and pay"), JoiningRoute.FIRST_PREMIUM(request.id))]


APPLICATION = RequestKind(
    phrase("a pension contract"),
    describe_application,
    approvals,
    go_on,
    for_staff,
    holds_until=lambda request: joining.application_of(request).pay_by,
)


class Underwriting(BaseModel):
    request_id: int
    loading: Decimal = Decimal(1)


async def decision(turn: Turn, draft: Underwriting) -> Question:
    t = turn.t
    request = await requests.in_hands_of(turn.tx, draft.request_id, turn.client.id, joining.KIND)
    application = joining.application_of(request)

    def load(loading: Decimal) -> None:
        if not 1 <= loading <= HIGHEST_LOADING:
            raise Retry(t("The coefficient must be from 1 to {most}.", most=HIGHEST_LOADING))
        draft.loading = loading

    async def approve() -> Link:
        note = loading_note(await turn.voice_of(request.client_id), draft.loading)
        approved = await joining.approve(
            turn.tx, request.id, turn.client.id, draft.loading, note and plain(note)
        )
        await tell_decision(turn, approved)
        turn.note(t("Approved. The client has been asked to pay."))
        return Route.QUEUE()

    text: str
    try:
        quote = joining.priced(turn.tx, application, turn.today + DAY, loading=draft.loading)
    except Refused as refusal:
        text, rows = lines(t("That will not work:"), describe(t, refusal.causes)), []
    else:
        text = describe_terms(t, quote.result.contract.terms)
        rows = [[Choice(t("✅ Approve on these terms"), approve)]]
    if not application.terms.risks:
        return Question(text, rows)
    prompt = t(
        "The coefficient for the cover is <b>{loading}</b>. To change it, choose or type another.",
        loading=draft.loading,
    )
    loadings = [Choice(f"× {t.number(each)}", partial(load, each)) for each in LOADINGS]
    return Question(
        paragraphs(text, prompt), [loadings, *rows], on_text=lambda typed: load(parse_rate(typed))
    )


UNDERWRITING = Form(
    "pension_underwriting",
    Underwriting,
    [Stage(phrase("Approval"), [Step(decision, always)])],
    staff_only=True,
)


async def underwrite(turn: Turn, link: Link) -> Link:
    request = await requests.in_hands_of(turn.tx, link.number(), turn.client.id, joining.KIND)
    return UNDERWRITING.start(turn, Underwriting(request_id=request.id))
