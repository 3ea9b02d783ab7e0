"""An application as a request: what its sender and staff read, and can do next."""

from datetime import date

from core.accident import Condition
from core.services.applications.proposals import Proposal, payment_window
from core.services.applications.underwriting import proposal_in
from core.storage import uploads
from core.storage.requests import Request
from core.storage.uploads import Status
from dialogs.accident import summary
from dialogs.applications.routes import ApplicationRoute
from dialogs.kit.context import Context
from dialogs.kit.flow import RequestKind
from dialogs.kit.screen import Button
from dialogs.kit.voice import Voice, lines, paragraphs, phrase


def describe_proposal(context: Context, t: Voice, proposal: Proposal) -> str:
    request, quote, stay_until = proposal.request, proposal.quote, proposal.stay_until
    tariffs = context.book.edition(proposal.book_version).accident
    return paragraphs(
        lines(
            summary.describe_terms(t, request, quote, tariffs),
            t("A foreign visitor's stay ends on {day}.", day=stay_until) if stay_until else None,
        ),
        summary.describe_insured(t, proposal.application),
        summary.describe_price(t, request, quote),
    )


def when_to_pay(t: Voice, proposal: Proposal, today: date) -> str:
    request = proposal.request
    first, last = payment_window(request.variant, request.start)
    if today < first:
        return t("For this start, pay from {first} to {last} (clause 8.1).", first=first, last=last)
    if proposal.is_tied_to_dates:
        return t("The money must leave your account by {day} (clause 8.1).", day=last)
    return t("If you pay after {day}, cover starts as much later (clause 8.1).", day=last)


async def _describe(context: Context, t: Voice, request: Request) -> str:
    return describe_proposal(context, t, proposal_in(request))


async def _for_staff(context: Context, t: Voice, request: Request) -> str:
    proposal = proposal_in(request)
    application = proposal.application
    files = await uploads.in_folder(context.db, proposal.folder, Status.STORED)
    disabled = sum(Condition.DISABILITY_3 in each.conditions for each in proposal.request.insured)
    return lines(
        t("<b>Applicant</b>"),
        summary.describe_contacts(t, application.holder),
        t("With disability group III: {count}", count=disabled) if disabled else None,
        t("Files attached: {count}", count=len(files)) if files else None,
        t("⚠️ Nothing confirms the number of seats (clause 7.1).")
        if application.venue and not files
        else None,
        t("⚠️ The personal number failed its check: see the passport.")
        if application.number_in_doubt
        else None,
    )


def _approvals(t: Voice, request: Request) -> list[Button]:
    return [
        Button(
            t("📎 The application and its files"), ApplicationRoute.APPLICATION_FILES(request.id)
        ),
        Button(t("👍 Set the terms and approve"), ApplicationRoute.UNDERWRITE(request.id)),
    ]


def _go_on(t: Voice, request: Request) -> list[Button]:
    return [Button(t("💳 See the price and pay"), ApplicationRoute.APPLICATION_OFFER(request.id))]


APPLICATION = RequestKind(phrase("accident insurance"), _describe, _approvals, _go_on, _for_staff)
