"""The list of a client's claims, and one claim with its timeline."""

from core.accident import Event
from core.services.claims import filing
from core.services.claims.lines import RULEBOOKS
from core.storage import documents, timeline
from core.storage.claims import UNDECIDED, Claim
from dialogs.claims.routes import ClaimRoute
from dialogs.claims.timeline import (
    STAGE_NAMES,
    describe_documents,
    describe_history,
    particulars,
    what_comes_next,
)
from dialogs.kit.context import Turn
from dialogs.kit.screen import (
    Button,
    Screen,
    column,
    menu_button,
    page_of,
    pager,
    support_button,
    way_back,
)
from dialogs.kit.voice import Voice, joined, lines, paragraphs
from dialogs.routes import Link, Route


def _about(t: Voice, claim: Claim) -> str:
    return joined(claim.report.person.name, t.date(claim.report.accident_on))


async def claim_list(turn: Turn, link: Link) -> Screen:
    t, page = turn.t, link.number()
    visible = await filing.all_visible(turn.tx, turn.client.id)
    shown = page_of(visible, page)
    cards = [
        lines(t("<b>Claim {number}</b>", number=c.number), _about(t, c), t(STAGE_NAMES[c.stage]))
        for c in shown
    ]
    return Screen(
        paragraphs(*cards) or t("You have no claims, and we hope it stays that way."),
        [
            *column(Button(t("Claim {number}", number=c.number), Route.CLAIM(c.id)) for c in shown),
            pager(Route.CLAIMS, page, len(visible)),
            *column([Button(t("➕ New claim"), Route.NEW_CLAIM()), menu_button(t)]),
        ],
    )


async def claim_page(turn: Turn, link: Link) -> Screen:
    t, claim = turn.t, await filing.visible(turn.tx, turn.client.id, link.number())
    milestones = await timeline.of_claim(turn.db, claim.id)
    visible = await filing.all_visible(turn.tx, turn.client.id) if claim.first_claim_id else []
    first = next((other for other in visible if other.id == claim.first_claim_id), None)
    is_open = claim.stage in UNDECIDED
    actions = [Button(t("📄 The claim's papers"), ClaimRoute.CLAIM_PAPERS(claim.id))]
    if is_open:
        actions.insert(0, Button(t("📎 Add documents"), ClaimRoute.ADD_DOCUMENTS(claim.id)))
    can_worsen = RULEBOOKS[claim.line].is_about_accidents
    if can_worsen and claim.contract_id and claim.report.event is not Event.DEATH:
        actions.append(Button(t("It has got worse"), ClaimRoute.REPORT_WORSE(claim.id)))
    return Screen(
        paragraphs(
            lines(
                t("<b>Claim {number}</b>", number=claim.number),
                _about(t, claim),
                t("Follows claim {number}", number=first.number) if first else None,
                t(STAGE_NAMES[claim.stage]),
            ),
            describe_history(t, milestones),
            await describe_documents(turn, t, claim)
            if is_open
            else particulars(t, claim, milestones[-1]),
            await what_comes_next(turn, t, claim),
        ),
        [*column([*actions, support_button(t)]), way_back(t, Route.CLAIMS())],
    )


async def send_papers(turn: Turn, link: Link) -> Link:
    claim = await filing.visible(turn.tx, turn.client.id, link.number())
    for document in await documents.with_key_prefix(turn.db, f"claim:{claim.id}:"):
        turn.mail.send_document(turn.client.id, document)
    return Route.CLAIM(claim.id)
