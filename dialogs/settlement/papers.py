"""The act and the letter of refusal."""

from core.claims import Assessment
from core.dates import minsk_date
from core.services.claims.progress import News
from core.services.claims.settling import Approval
from core.storage import clients
from core.storage.documents import Document
from dialogs.claims.application import payment_details
from dialogs.claims.lines import MANNERS
from dialogs.claims.words import EVENT_NAMES, report_facts
from dialogs.kit.context import Context
from dialogs.kit.voice import Voice, plain
from dialogs.papers.paper import Paper, Section, Table, issue_paper
from dialogs.settlement.words import GROUPS, describe_shares


async def act_document(context: Context, approval: Approval, t: Voice) -> Document:
    claim, act, figures = approval.news.claim, approval.act, approval.reckoning
    number = f"{claim.number}-{act.id}"
    articles = _articles(context, t, approval) if act.assessment.injuries else []
    signatures = [
        (role, (await clients.get(context.db, staff_id)).nickname)
        for role, staff_id in (
            (t("Approved by"), act.approved_by),
            (t("Confirmed by"), act.confirmed_by),
        )
        if staff_id
    ]
    paper = Paper(
        title=t("Act of an advance payout")
        if act.assessment.advance
        else t("Act of an insured event"),
        subtitle=t("No. {number} of {day}", number=number, day=act.day),
        highlights=[
            (t("To be paid"), t.money(act.payable)),
            (t("No later than"), t.date(act.pay_by)),
        ],
        sections=[
            Section(
                heading=t("The event"),
                facts=[
                    (t("Claimant"), claim.report.claimant),
                    *report_facts(t, claim.report, claim.line),
                ],
            ),
            Section(
                heading=t("Established"),
                table=Table(
                    header=[t("Injury"), t("Article"), t("Share")], rows=articles, figures=2
                )
                if articles
                else None,
                paragraphs=[] if articles else [_outcome(t, act.assessment)],
            ),
            Section(
                heading=t("Calculation"),
                paragraphs=[MANNERS[claim.line].wording.all(t, figures.benefit.steps)],
            ),
            Section(heading=t("Payout"), paragraphs=_payees(t, approval)),
            Section(heading=t("For the insurer"), facts=signatures),
        ],
    )
    return await issue_paper(
        context,
        t,
        paper,
        key=f"claim:{claim.id}:act:{act.id}",
        client_id=claim.client_id,
        insurer=MANNERS[claim.line].insurer(context.book),
        filename=plain(t("Act {number}.pdf", number=number)),
    )


def _articles(context: Context, t: Voice, approval: Approval) -> list[list[str]]:
    table = context.book.edition(approval.reckoning.contract.book_version).accident.injuries
    return [
        [article.title.in_language(t.language), article.article, f"{t.number(article.percent)}%"]
        for injury in approval.act.assessment.injuries
        if (article := table.get(injury.article))
    ]


def _outcome(t: Voice, assessment: Assessment) -> str:
    if assessment.group:
        return t("Disability, group {group}", group=GROUPS[assessment.group])
    return t(EVENT_NAMES[assessment.event])


def _payees(t: Voice, approval: Approval) -> list[str]:
    details, shares = payment_details(t, approval.news.claim), approval.reckoning.shares
    if not shares:
        return [details]
    return [
        t(MANNERS[approval.news.claim.line].shares),
        describe_shares(t, shares),
        t("The claimant's own details: {details}", details=details),
    ]


async def refusal_letter(context: Context, news: News, staff_name: str, t: Voice) -> Document:
    claim, details = news.claim, news.milestone.details
    paper = Paper(
        title=t("Decision on a claim"),
        subtitle=t("No. {number} of {day}", number=claim.number, day=news.milestone.day),
        sections=[
            Section(
                heading=t("Our decision"),
                paragraphs=[
                    t(
                        "We are sorry that we cannot pay this claim. The ground is clause "
                        "{clause} of the insurance rules under which the contract was made.",
                        clause=details.clause,
                    ),
                    details.words or "",
                ],
            ),
            Section(
                heading=t("The claim"),
                facts=[
                    (t("Claimant"), claim.report.claimant),
                    (t("Sent on"), t.date(minsk_date(claim.filed_at))),
                    *report_facts(t, claim.report, claim.line),
                ],
            ),
            Section(
                heading=t("If you disagree"),
                paragraphs=[t(MANNERS[claim.line].appeal)],
            ),
            Section(heading=t("For the insurer"), paragraphs=[staff_name]),
        ],
    )
    return await issue_paper(
        context,
        t,
        paper,
        key=f"claim:{claim.id}:refusal",
        client_id=claim.client_id,
        insurer=MANNERS[claim.line].insurer(context.book),
        filename=plain(t("Decision {number}.pdf", number=claim.number)),
    )
