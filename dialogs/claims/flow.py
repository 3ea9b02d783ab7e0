"""Filing a claim, from /claim to its number."""

from collections.abc import Sequence

from core.accident import Event
from core.claims import Method
from core.services import consent
from core.services.claims import covers, filing
from core.services.claims.covers import Cover
from core.services.claims.lines import RULEBOOKS
from core.services.transaction import Outdated
from core.storage import claims, contracts
from core.storage.contracts import Line
from core.storage.uploads import Upload
from dialogs.claims import accident, documents, payee, people, review
from dialogs.claims.additions import ADDITION, add_documents, pass_on_to_staff
from dialogs.claims.draft import FILES_PURPOSE, ClaimDraft
from dialogs.claims.pages import claim_list, claim_page, send_papers
from dialogs.claims.routes import ClaimRoute
from dialogs.files.answering import acknowledge, inspect_document
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow, Receiver
from dialogs.kit.form import Form, Stage, Step, always
from dialogs.kit.screen import Button, Screen, column, menu_button
from dialogs.kit.voice import lines, phrase
from dialogs.people.consent import DATA_CONSENT_STEPS, health_consent, lacks_health_consent
from dialogs.routes import Link, Route

EVENT: list[Step[ClaimDraft]] = [
    *DATA_CONSENT_STEPS,
    Step(health_consent, when=lacks_health_consent),
    Step(people.who, when=lambda d: not (d.cover or d.is_outsider)),
    Step(people.policy_number, when=lambda d: not d.policy_number),
    Step(people.person_name, when=lambda d: not d.person_name),
    Step(people.person_born, when=lambda d: not d.person_born),
    Step(accident.what, when=lambda d: not d.event),
    Step(accident.event_date, when=lambda d: not (d.rules.is_about_accidents or d.consequence_on)),
    Step(accident.accident_date, when=lambda d: not d.accident_on),
    Step(accident.consequence_date, when=lambda d: d.has_consequence and not d.consequence_on),
    Step(accident.account, when=lambda d: not d.account),
    Step(people.claimant_name, when=lambda d: not d.claimant),
    Step(people.claimant_phone, when=lambda d: d.is_outsider and not d.phone),
]
DOCUMENTS: list[Step[ClaimDraft]] = [
    Step(documents.documents, when=lambda d: not d.documents_done),
    Step(documents.which_document),
    Step(documents.circumstances),
    Step(documents.file_list),
    Step(documents.one_file),
]
PAYOUT: list[Step[ClaimDraft]] = [
    Step(payee.method, when=lambda d: not d.method),
    Step(payee.iban, when=lambda d: d.method is Method.BANK and not d.iban),
    Step(payee.address, when=lambda d: d.method is Method.POST and not d.address),
    Step(payee.guardian, when=lambda d: d.pays_a_minor and not d.guardian_settled),
]


async def _keep_draft(turn: Turn, draft: ClaimDraft) -> None:
    """A slip of the finger must not cost somebody their account and photos."""
    if draft.is_worth_keeping:
        FILING.start(turn, draft)
        turn.note(turn.t("The claim is not sent. Its draft is kept, in case you come back to it."))


FILING: Form[ClaimDraft] = Form(
    "claim",
    ClaimDraft,
    [
        Stage(phrase("What happened"), EVENT),
        Stage(phrase("Documents"), DOCUMENTS),
        Stage(phrase("Payout"), PAYOUT),
        Stage(phrase("Review"), [Step(review.review, when=always), Step(review.what_to_change)]),
    ],
    resume_label=phrase("▶️ Finish my claim"),
    on_cancel=_keep_draft,
    on_file=documents.take_draft_file,
)


def _unfinished(turn: Turn, afresh: Link) -> Screen | None:
    t, draft = turn.t, FILING.draft_of(turn)
    if not (draft and draft.is_worth_keeping):
        return None
    return Screen(
        lines(t("<b>You have a claim that is not sent yet.</b>"), draft.person_name),
        column(
            [
                Button(t("▶️ Finish my claim"), Route.RESUME(FILING.name)),
                Button(
                    t("Delete it and start anew"), ClaimRoute.DROP_DRAFT(afresh.route, *afresh.args)
                ),
                menu_button(t),
            ]
        ),
    )


async def drop_draft(turn: Turn, link: Link) -> Link:
    if link.word() not in (Route.NEW_CLAIM, ClaimRoute.REPORT_DEATH, ClaimRoute.REPORT_WORSE):
        raise Outdated
    FILING.discard(turn)
    return Link(link.word(), link.args[1:])


async def start_claim(turn: Turn, link: Link) -> Screen | Link:
    within_reach = await covers.within_reach(turn.tx, turn.client.id)
    if unfinished := _unfinished(turn, link):
        return unfinished
    if not within_reach:
        return ClaimRoute.NOT_LISTED()
    draft = await _blank(turn)
    if len(within_reach) == 1:
        await _choose(turn, draft, within_reach[0])
    return FILING.start(turn, draft)


async def report_death(turn: Turn, link: Link) -> Screen | Link:
    draft = await _blank(turn)
    draft.is_outsider, draft.event = True, Event.DEATH
    draft.line = Line.PENSION if link.word() == Line.PENSION else Line.ACCIDENT
    return _unfinished(turn, link) or FILING.start(turn, draft)


async def report_worse(turn: Turn, link: Link) -> Screen | Link:
    first = await filing.visible(turn.tx, turn.client.id, link.number())
    if first.report.event is Event.DEATH or not RULEBOOKS[first.line].is_about_accidents:
        raise Outdated
    draft = await _blank(turn)
    await _choose(turn, draft, await covers.of_claim(turn.tx, turn.client.id, first))
    draft.follow(first)
    return _unfinished(turn, link) or FILING.start(turn, draft)


async def _blank(turn: Turn) -> ClaimDraft:
    draft = ClaimDraft(consents=await consent.given(turn.tx, turn.client.id))
    if holder := turn.client.profile.holder:
        draft.claimant, draft.phone = holder.name, holder.phone
    return draft


async def _choose(turn: Turn, draft: ClaimDraft, cover: Cover) -> None:
    draft.choose_cover(cover, await contracts.get(turn.db, cover.contract_id))


async def _files_settled(turn: Turn, batch: Sequence[Upload]) -> None:
    claim = await claims.by_folder(turn.db, batch[0].folder)
    hint = await pass_on_to_staff(turn, claim, batch) if claim else None
    await acknowledge(turn, batch, FILING.name, ADDITION.name, remark=hint)


FLOW = Flow(
    routes={
        Route.NEW_CLAIM: start_claim,
        Route.CLAIMS: claim_list,
        Route.CLAIM: claim_page,
        ClaimRoute.NOT_LISTED: people.not_listed,
        ClaimRoute.DROP_DRAFT: drop_draft,
        ClaimRoute.REPORT_DEATH: report_death,
        ClaimRoute.REPORT_WORSE: report_worse,
        ClaimRoute.ADD_DOCUMENTS: add_documents,
        ClaimRoute.CLAIM_PAPERS: send_papers,
    },
    forms=[FILING, ADDITION],
    commands=[Command("claim", Route.NEW_CLAIM, phrase("Report an accident"))],
    receivers={FILES_PURPOSE: Receiver(inspect_document, _files_settled)},
)
