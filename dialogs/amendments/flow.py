"""Requests under a pension or life contract, from the menu to the addendum."""

from collections.abc import Sequence

from core.services.amendments.dossier import Dossier, Topic
from core.services.amendments.wish import Asker
from core.storage.requests import Request
from core.storage.uploads import Upload
from dialogs.amendments import accepting, addenda, deciding, menu, payouts, schedule
from dialogs.amendments.draft import FILES_PURPOSE
from dialogs.amendments.facts import describe_outcome
from dialogs.amendments.routes import AmendRoute
from dialogs.amendments.words import topic_title
from dialogs.files.answering import acknowledge, inspect_document
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Flow, Receiver, RequestKind
from dialogs.kit.screen import Button
from dialogs.kit.voice import Voice
from dialogs.routes import Route


async def _describe(_context: Context, t: Voice, request: Request) -> str:
    dossier = Dossier.of(request)
    return describe_outcome(t, dossier.outcome, dossier.destination)


def _when_done(t: Voice, request: Request) -> list[Button]:
    paper = AmendRoute.ADDENDUM(request.contract_id, request.id, "request")
    buttons = [Button(t("📄 The document as PDF"), paper)]
    if request.kind == Topic.RETIREMENT and Dossier.of(request).asker is not Asker.STAFF:
        payments = AmendRoute.PENSION_SCHEDULE(request.contract_id)
        buttons.insert(0, Button(t("📅 Pension payments"), payments))
    return buttons


async def _files_settled(turn: Turn, batch: Sequence[Upload]) -> None:
    await acknowledge(turn, batch, *menu.FORMS)


FLOW = payouts.FLOW | Flow(
    routes={
        Route.AMEND: menu.menu,
        AmendRoute.ASK: menu.ask,
        AmendRoute.ADDENDA: addenda.addenda,
        AmendRoute.ADDENDUM: addenda.send_addendum,
        AmendRoute.OFFER: accepting.offer,
        AmendRoute.ACCEPT_OFFER: accepting.accept_offer,
        AmendRoute.INVITE_SUCCESSOR: accepting.invite,
        AmendRoute.TAKE_OVER: accepting.take_over,
        AmendRoute.PENSION_SCHEDULE: schedule.schedule,
    },
    staff_routes={
        AmendRoute.AMEND_ON_PAPER: menu.menu,
        AmendRoute.ASK_ON_PAPER: menu.ask,
        AmendRoute.REQUEST_FILES: deciding.send_files,
        AmendRoute.NAME_FIGURE: deciding.name_figure,
        AmendRoute.CHECK_REQUEST: deciding.check,
        AmendRoute.GRANT_REQUEST: deciding.approve,
    },
    forms=[*menu.FORMS.values(), deciding.FIGURE, accepting.TAKEOVER],
    deep_links={accepting.DEEP_LINK: AmendRoute.TAKE_OVER},
    receivers={FILES_PURPOSE: Receiver(inspect_document, _files_settled)},
    requests={
        topic: RequestKind(
            title=topic_title(topic),
            describe=_describe,
            approvals=deciding.approvals,
            go_on=accepting.go_on,
            for_staff=deciding.for_staff,
            when_done=_when_done,
        )
        for topic in Topic
    },
)
