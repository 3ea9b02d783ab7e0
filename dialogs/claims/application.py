"""The claim as a PDF: the written notice that clause 16.1 asks for."""

from core.accident import Duty, Event
from core.dates import minsk_date
from core.services.claims import checks, progress
from core.storage.claims import Claim
from core.storage.documents import Document
from dialogs.claims.lines import MANNERS
from dialogs.claims.words import describe_payee, evidence_name, report_facts
from dialogs.kit.context import Context
from dialogs.kit.voice import Voice, joined, plain
from dialogs.papers.paper import Paper, Section, Table, issue_paper


def payment_details(t: Voice, claim: Claim) -> str:
    report = claim.report
    is_minor = checks.is_minor(report.person, minsk_date(claim.filed_at))
    return describe_payee(
        t, report.payee, claim.line, is_minor=is_minor and report.event is not Event.DEATH
    )


async def application_document(context: Context, t: Voice, claim: Claim) -> Document:
    report = claim.report
    checklist = [
        [
            evidence_name(t, needed.item.evidence),
            t.plural("{count} file", "{count} files", len(needed.files))
            if needed.files
            else t("to follow"),
        ]
        for needed in await checks.progress_of(context.tx, claim)
        if needed.files or needed.is_missing
    ]
    paper = Paper(
        title=t("Claim for an insurance payout"),
        subtitle=t("No. {number} of {day}", number=claim.number, day=minsk_date(claim.filed_at)),
        highlights=[
            (
                t("Documents checked by"),
                t.date(progress.due_by(context.tx, Duty.ASK_FOR_MORE, claim)),
            ),
            (
                t("If they are complete, decided by"),
                t.date(progress.due_by(context.tx, Duty.DECIDE, claim)),
            ),
        ],
        sections=[
            Section(heading=t("Claimant"), paragraphs=[joined(report.claimant, report.phone)]),
            Section(heading=t("The event"), facts=report_facts(t, report, claim.line)),
            Section(heading=t("Payout"), paragraphs=[payment_details(t, claim)]),
            Section(
                heading=t("Documents"),
                table=Table(header=[t("Document"), t("Attached")], rows=checklist),
            ),
            Section(
                heading=t("What happens next"),
                paragraphs=[
                    t(MANNERS[claim.line].deadlines),
                    t("The claimant sent this claim in the chat, from their own Telegram account."),
                ],
            ),
        ],
    )
    return await issue_paper(
        context,
        t,
        paper,
        key=f"claim:{claim.id}:application",
        client_id=claim.client_id,
        insurer=MANNERS[claim.line].insurer(context.book),
        filename=plain(t("Claim {number}.pdf", number=claim.number)),
    )
