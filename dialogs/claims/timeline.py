"""What has happened to a claim and what comes next, and telling the claimant of each change."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from itertools import groupby

from core.accident import Duty
from core.money import Currency, Money
from core.services.claims import checks, filing, progress
from core.services.claims.progress import News
from core.storage import acts
from core.storage.claims import Claim, Stage
from core.storage.documents import Document
from core.storage.timeline import Happening, Milestone
from dialogs.claims.lines import MANNERS
from dialogs.claims.routes import ClaimRoute
from dialogs.claims.words import describe_checklist, evidence_name
from dialogs.kit.context import Context
from dialogs.kit.screen import Button, Screen, column, support_button
from dialogs.kit.voice import Phrase, Voice, bullets, joined, lines, paragraphs, phrase
from dialogs.routes import Route

STAGE_NAMES: Mapping[Stage, Phrase] = {
    Stage.CHECKING: phrase("🔎 Checking the documents"),
    Stage.WAITING: phrase("📨 Waiting for documents"),
    Stage.DECIDING: phrase("⚖️ Being decided"),
    Stage.APPROVED: phrase("👍 Approved, to be paid"),
    Stage.PAID: phrase("✅ Settled"),
    Stage.REFUSED: phrase("✖️ Refused"),
}

HAPPENINGS: Mapping[Happening, Phrase] = {
    Happening.FILED: phrase("The claim was sent"),
    Happening.VERIFIED: phrase("We confirmed the policy and your right to claim"),
    Happening.DOCUMENTS_ADDED: phrase("Documents were added"),
    Happening.MORE_ASKED: phrase("We asked for more"),
    Happening.COMPLETE: phrase("We have all the documents"),
    Happening.ADVANCE_APPROVED: phrase("An advance of {amount} was approved"),
    Happening.APPROVED: phrase("A payout of {amount} was approved"),
    Happening.PAID: phrase("We paid {amount}"),
    Happening.REFUSED: phrase("The payout was refused"),
}


def headline(t: Voice, milestone: Milestone) -> str:
    roubles = milestone.details.roubles
    if milestone.happening is Happening.APPROVED and not roubles:
        return t("The claim was accepted, but nothing more is payable: the act says why")
    amount = milestone.details.owed or Money(roubles, Currency.BYN) if roubles else ""
    return t(HAPPENINGS[milestone.happening], amount=amount)


def particulars(t: Voice, claim: Claim, milestone: Milestone) -> str:
    details = milestone.details
    return lines(
        bullets(*(evidence_name(t, label) for label in details.evidence)),
        details.words,
        t("The ground is clause {clause}. You may appeal in court.", clause=details.clause)
        if details.clause
        else None,
        t(
            MANNERS[claim.line].penalty_added,
            amount=Money(details.penalty, details.penalty_currency),
        )
        if details.penalty
        else None,
    )


async def describe_documents(context: Context, t: Voice, claim: Claim) -> str:
    """The checklist, under whatever staff have asked for in their own words."""
    request = await progress.open_request(context.tx, claim)
    return paragraphs(
        lines(t("<b>We asked for</b>"), request.words) if request and request.words else None,
        describe_checklist(t, await checks.progress_of(context.tx, claim)),
    )


def describe_history(t: Voice, milestones: Sequence[Milestone]) -> str:
    """Several lots of documents in a day make one line."""
    entries = (joined(f"{each.day:%d.%m.%Y}", headline(t, each)) for each in milestones)
    return lines(*(entry for entry, _ in groupby(entries)))


async def what_comes_next(context: Context, t: Voice, claim: Claim) -> str:
    decide_by = progress.due_by(context.tx, Duty.DECIDE, claim)
    outlook = {
        Stage.CHECKING: t(
            MANNERS[claim.line].outlook,
            check_by=progress.due_by(context.tx, Duty.ASK_FOR_MORE, claim),
            decide_by=decide_by,
        ),
        Stage.WAITING: t("As soon as you send what is missing, we will carry on."),
        Stage.DECIDING: t("We will decide by {day}.", day=decide_by),
    }
    act = await acts.unpaid(context.db, claim.id)
    payment = (
        t("We will pay {amount} by {day}.", amount=act.payable, day=act.pay_by) if act else None
    )
    return lines(payment, outlook.get(claim.stage))


async def tell_claimant(
    context: Context, news: News, paper: Callable[[Voice], Awaitable[Document]] | None = None
) -> None:
    """`paper` is issued once, in the language of whoever sent the claim."""
    claim = news.claim
    document = await paper(await context.voice_of(claim.client_id)) if paper else None
    for reader_id in await filing.readers_of(context.tx, claim):
        if document:
            context.mail.send_document(reader_id, document)
        await tell_reader(context, news, reader_id)


async def tell_reader(context: Context, news: News, reader_id: int) -> None:
    t, claim = await context.voice_of(reader_id), news.claim
    text = paragraphs(
        lines(
            t("<b>Claim {number}</b>", number=claim.number),
            headline(t, news.milestone),
            particulars(t, claim, news.milestone),
        ),
        await what_comes_next(context, t, claim),
    )
    if claim.stage is Stage.WAITING:
        action = Button(t("📎 Add documents"), ClaimRoute.ADD_DOCUMENTS(claim.id))
    else:
        action = Button(t("Open the claim"), Route.CLAIM(claim.id))
    context.mail.send(reader_id, Screen(text, column([action, support_button(t)])))
