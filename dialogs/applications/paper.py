"""The application as a PDF."""

from core.dates import MINSK
from core.services.applications.underwriting import proposal_in
from core.storage import documents
from core.storage.documents import Document
from core.storage.requests import Request
from dialogs.accident import sections
from dialogs.kit.context import Context
from dialogs.kit.voice import plain
from dialogs.papers.paper import Paper, Section, issue_paper


async def application_document(context: Context, request: Request) -> Document:
    """As it was sent, in the applicant's language."""
    key = f"request:{request.id}:application"
    if issued := await documents.by_key(context.db, key):
        return issued
    t, proposal = await context.voice_of(request.client_id), proposal_in(request)
    application, terms, quote = proposal.application, proposal.request, proposal.quote
    sent, tariffs = request.sent_at.astimezone(MINSK), context.tx.edition.accident
    statements = [
        t("The applicant asks for a contract under the accident insurance Rules No. 7."),
        t("The applicant answers for the truth of these details (clause 7.1)."),
        t("The premium and the dates are provisional. This is not a policy, and gives no cover."),
    ]
    if terms.insured:
        statements.append(
            t("The policyholder has declared that clause 1.5 bars none of the insured.")
        )
    if proposal.stay_until:
        statements.append(t("A foreign visitor's stay ends on {day}.", day=proposal.stay_until))
    paper = Paper(
        title=t("Application for accident insurance"),
        subtitle=t("No. {number} of {day}", number=request.id, day=sent.date()),
        highlights=sections.highlights(t, terms, quote),
        sections=[
            sections.parties(t, context.book.insurer, application),
            sections.insured(t, application, quote),
            sections.cover(t, terms),
            Section(heading=t("Premium"), facts=sections.premium_facts(t, terms, quote, tariffs)),
            *sections.schedule(t, terms, quote),
            Section(heading=t("Good to know"), paragraphs=statements),
            *sections.long_list(t, application),
        ],
        stamp=[t("Sent from the applicant's Telegram account"), f"{sent:%d.%m.%Y %H:%M}"],
    )
    filename = plain(t("Application for insurance {id}.pdf", id=request.id))
    return await issue_paper(
        context, t, paper, key=key, client_id=request.client_id, filename=filename
    )
