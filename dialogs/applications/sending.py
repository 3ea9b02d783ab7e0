"""The last questions, the review, and sending the application to staff."""

from datetime import date

from core.accident.period import term_refusals
from core.services import requests
from core.services.applications import proposals, underwriting
from dialogs.applications import estimate, seats
from dialogs.applications.drafts import Applying, CompanyApplying
from dialogs.applications.paper import application_document
from dialogs.applications.routes import ApplicationRoute
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry, go
from dialogs.kit.problems import read_date
from dialogs.kit.screen import Button, Screen, column, menu_button
from dialogs.kit.voice import Voice, lines, paragraphs
from dialogs.people import company, lists
from dialogs.purchase import changes
from dialogs.purchase.instalments import plan_choices
from dialogs.purchase.obstacles import refusal_if_any
from dialogs.purchase.products import sample_warning
from dialogs.purchase.review import describe_answers
from dialogs.routes import Link, Route


async def stay(turn: Turn, draft: Applying) -> Question:
    t = turn.t

    def settle(last_day: date | None) -> None:
        draft.stay_until, draft.stay_settled = last_day, True
        if any(term_refusals(draft.request(turn.today))):
            draft.stay_until = None
            raise Retry(t("That is too soon: a policy runs for at least five days (clause 9.1)."))

    return Question(
        t(
            "<b>Do you and all the insured live in Belarus?</b>\nIf somebody is a foreign visitor, "
            "type the last day of their stay: cover cannot run past it (clause 9.1)."
        ),
        [[Choice(t("Yes, we all live here"), lambda: settle(None))]],
        on_text=lambda text: settle(read_date(turn, text, "future")),
    )


async def review(turn: Turn, draft: Applying) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    t, application = turn.t, await draft.filled_in(turn.tx)
    if isinstance(draft, CompanyApplying) and len(application.people) != draft.listed:
        return await lists.people_list(turn, draft)
    proposal = proposals.draw_up(turn.tx, application, draft.start, draft.stay_until, draft.folder)

    async def send() -> Link:
        request = await underwriting.submit(turn.tx, turn.client.id, proposal)
        copy = await application_document(turn, request)
        turn.mail.send_document(turn.client.id, copy, t("Your copy of the application."))
        return ApplicationRoute.APPLICATION_SENT(request.id)

    return Question(
        paragraphs(
            lines(
                describe_answers(turn, application, proposal.quote), estimate.price_may_change(t)
            ),
            t(
                "By sending it, you confirm that the details are true, and that you may make "
                "this contract."
            ),
            sample_warning(turn),
        ),
        [
            [Choice(t("✅ Send the application"), send)],
            [Choice(t("✏️ Change"), go(what_to_change))],
            plan_choices(turn, draft),
            [Choice(t("🧮 How was this calculated?"), go(estimate.calculation))],
        ],
    )


async def what_to_change(turn: Turn, draft: Applying) -> Question:
    t = turn.t
    if isinstance(draft, CompanyApplying):
        details = _company_answers(t, draft)
    else:
        details = [*changes.people_to_change(t, draft), (t("Visitors"), stay, True)]
    return changes.ask_what_to_change(t, draft, estimate.terms_to_change(t, draft) + details)


def _company_answers(t: Voice, draft: CompanyApplying) -> list[changes.Answer]:
    return [
        *changes.vehicle_to_change(t, draft),
        (t("The list"), lists.people_list, draft.rules.names_people),
        (t("Seats"), seats.headcount, draft.has_venue),
        (t("Where"), seats.venue, draft.has_venue),
        (t("Documents"), seats.documents, draft.has_venue),
        (t("UNP"), company.company_unp, True),
        (t("Company name"), company.company_name, True),
        (t("Representative"), company.representative, True),
        (t("Phone"), company.company_phone, True),
    ]


async def sent(turn: Turn, link: Link) -> Screen:
    """Short, so that the PDF above it stays in sight."""
    t, request = turn.t, await requests.own(turn.tx, turn.client.id, link.number())
    task = await requests.task_of(turn.tx, request.id)
    return Screen(
        t(
            "✅ <b>Application {id} is sent.</b>\nStaff will answer here by {day}. Cover does not "
            "start until you have paid.",
            id=request.id,
            day=task.due_on,
        ),
        column([Button(t("Open"), Route.REQUEST(request.id)), menu_button(t)]),
    )
