"""The last look at a claim, and sending it."""

from core.explain import Reason
from core.services.claims import checks, filing
from core.storage import uploads
from core.storage.uploads import Status
from dialogs.claims import accident, payee, people
from dialogs.claims.application import application_document
from dialogs.claims.documents import PREVIEW_SLOT, documents, doubtful_photos
from dialogs.claims.draft import ClaimDraft
from dialogs.claims.lines import MANNERS
from dialogs.claims.timeline import tell_reader
from dialogs.claims.words import (
    consequence_date_name,
    describe_checklist,
    describe_facts,
    describe_payee,
    report_facts,
)
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry, go
from dialogs.kit.screen import grid, support_button
from dialogs.kit.voice import lines, paragraphs
from dialogs.routes import Link, Route


async def review(turn: Turn, draft: ClaimDraft) -> Question:
    if doubt := await doubtful_photos(turn, draft):
        return doubt
    t, report, concerns = turn.t, draft.report(), await _concerns(turn, draft)

    async def send() -> Link:
        me = turn.client.id
        try:
            news = await filing.file(
                turn.tx, me, report, draft.folder, draft.cover, draft.line, draft.first_claim_id
            )
        except filing.TooManyReports:
            raise Retry(
                t(
                    "I can take {count} such reports in a day. This one is kept: send it "
                    "tomorrow, or ask a person.",
                    count=filing.OUTSIDER_REPORTS_A_DAY,
                )
            ) from None
        claim = news.claim
        for reader_id in await filing.readers_of(turn.tx, claim) - {me}:
            await tell_reader(turn, news, reader_id)
        caption = t("✅ Claim {number} is sent. Here is your copy.", number=claim.number)
        turn.mail.remove(me, PREVIEW_SLOT)
        turn.mail.send_document(me, await application_document(turn, t, claim), caption)
        return Route.CLAIM(claim.id)

    payment = (
        t("Payout"),
        describe_payee(t, report.payee, draft.line, is_minor=draft.pays_a_minor),
    )
    caution = lines(
        t("<b>Please note</b>"),
        MANNERS[draft.line].wording.all(t, concerns),
        t("You can still send the claim: a person will decide."),
    )
    is_saving = await uploads.in_folder(turn.db, draft.folder, Status.PENDING)
    return Question(
        paragraphs(
            describe_facts(t, [*report_facts(t, report, draft.line), payment]),
            describe_checklist(t, await draft.checklist(turn.tx)),
            t("⏳ Some files are still being saved. They will join the claim.")
            if is_saving
            else None,
            caution if concerns else None,
        ),
        [
            [Choice(t("✅ Send the claim"), send)],
            [Choice(t("✏️ Change"), go(what_to_change))],
            [support_button(t)] if concerns or draft.is_outsider else [],
        ],
    )


async def _concerns(turn: Turn, draft: ClaimDraft) -> list[Reason]:
    if not (contract := await draft.contract(turn.tx)):
        return []
    known = await filing.known_on_contract(turn.tx, turn.client.id, contract.id)
    others = [] if draft.first_claim_id else known
    found = await checks.concerns(turn.tx, contract, draft.report(), turn.today, others)
    return [concern for concern in found if concern.code not in draft.rules.for_staff_only]


async def what_to_change(turn: Turn, draft: ClaimDraft) -> Question:
    t, typed_person = turn.t, not (draft.cover and draft.cover.person)
    is_accident = draft.rules.is_about_accidents
    answers: list[tuple[str, Detour, bool]] = [
        (t("Who was hurt"), people.who, not draft.is_outsider),
        (t("Policy"), people.policy_number, draft.is_outsider),
        (t("Their name"), people.person_name, typed_person),
        (t("Date of birth"), people.person_born, typed_person),
        (t("What happened"), accident.what, not draft.is_outsider),
        (
            t("Date of the accident"),
            accident.accident_date,
            is_accident and not draft.first_claim_id,
        ),
        (t("Date of the event"), accident.event_date, not is_accident),
        (
            consequence_date_name(t, draft.event),
            accident.consequence_date,
            is_accident and draft.has_consequence,
        ),
        (t("How it happened"), accident.account, True),
        (t("Documents"), documents, True),
        (t("Payout"), payee.method, True),
        (t("My name"), people.claimant_name, draft.is_outsider),
        (t("Phone"), people.claimant_phone, True),
    ]
    choices = [Choice(label, go(step)) for label, step, applies in answers if applies]
    return Question(t("<b>What would you like to change?</b>"), grid(choices))
