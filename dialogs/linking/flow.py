"""Where linking starts and ends, and its kind of request."""

from core.services import consent, linking
from core.services.linking import Petition
from core.storage import contracts, insured
from core.storage.contracts import Line
from core.storage.requests import Request
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Flow, RequestKind
from dialogs.kit.screen import Button, Screen, column, menu_button
from dialogs.kit.voice import Voice, paragraphs, phrase
from dialogs.linking.asking import LINKING, Linking
from dialogs.linking.verifying import VERIFYING, verify
from dialogs.linking.words import LinkingRoute, describe_petition
from dialogs.routes import Link, Route


async def start(turn: Turn, _link: Link) -> Link:
    return LINKING.start(turn, Linking(consents=await consent.given(turn.tx, turn.client.id)))


async def linked(turn: Turn, _link: Link) -> Screen:
    t, me = turn.t, turn.client.id
    held = {line: await contracts.held_by(turn.db, me, line) for line in Line}
    buttons = []
    if held[Line.PENSION] or held[Line.LIFE]:
        buttons.append(Button(t("💰 Pension and savings"), Route.ACCOUNT()))
    if held[Line.ACCIDENT] or await insured.linked_to(turn.db, me):
        buttons.append(Button(t("📄 My policies"), Route.POLICIES()))
    is_incomplete = any(each.awaits_payments for found in held.values() for each in found)
    text = paragraphs(
        t("Your contracts are at hand in this chat."),
        t("We are still loading your payments, so some may be missing.") if is_incomplete else None,
    )
    another = Button(t("🔗 Link another contract"), Route.LINK_CONTRACT())
    return Screen(text, column([*buttons, another, menu_button(t)]))


async def describe(_context: Context, t: Voice, request: Request) -> str:
    return describe_petition(t, Petition.model_validate(request.details))


async def for_staff(_context: Context, t: Voice, _request: Request) -> str:
    return t("Until you know who this is, do not tell them even whether the contract exists.")


def approvals(t: Voice, request: Request) -> list[Button]:
    return [Button(t("🔎 Compare and link"), LinkingRoute.VERIFY_LINKING(request.id))]


def when_done(t: Voice, _request: Request) -> list[Button]:
    return [Button(t("My contracts"), LinkingRoute.LINKED())]


FLOW = Flow(
    routes={Route.LINK_CONTRACT: start, LinkingRoute.LINKED: linked},
    staff_routes={LinkingRoute.VERIFY_LINKING: verify},
    forms=[LINKING, VERIFYING],
    requests={
        linking.KIND: RequestKind(
            phrase("Linking a contract"),
            describe,
            approvals,
            for_staff=for_staff,
            when_done=when_done,
        )
    },
)
