"""Erasure: what will go and what stays, the confirmation, and the outcome."""

from collections.abc import Mapping, Sequence

from core.services.privacy import erasure
from core.services.privacy.erasure import Plan
from core.services.privacy.retention import Ground, Kept
from dialogs.claims.flow import FILING
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, menu_button, support_button, way_back
from dialogs.kit.voice import Phrase, bullets, lines, paragraphs, phrase
from dialogs.payments.invoices import withdraw_invoices
from dialogs.privacy import drafts
from dialogs.privacy.consents import unsent_claim_warning
from dialogs.privacy.routes import PrivacyRoute
from dialogs.routes import Link, Route

KEPT_UNTIL: Mapping[Ground, Phrase] = {
    Ground.CONTRACT: phrase("Contract {number}: until {day}"),
    Ground.CLAIM: phrase("Claim {number} and its files: until {day}"),
    Ground.MONEY: phrase("Records of payments: until {day}"),
}
KEPT_MEANWHILE: Mapping[Ground, Phrase] = {
    Ground.CONTRACT: phrase("Contract {number}: until {years} after the last payment under it"),
    Ground.CLAIM: phrase("Claim {number} and its files: until {years} after it is settled"),
    Ground.OPEN_REQUEST: phrase("Request {number}: while it is open. You can withdraw it"),
    Ground.CONTRACT_REQUEST: phrase("Request {number}: as long as its contract or order"),
    Ground.EXPECTED_PAYMENT: phrase("Order {number}: while we await its payment"),
}


async def ask_to_erase(turn: Turn, _link: Link) -> Screen:
    t, plan = turn.t, await erasure.plan(turn.tx, turn.client.id)
    text = paragraphs(
        lines(t("<b>I will erase</b>"), _describe_going(turn, plan)),
        unsent_claim_warning(t) if FILING.name in turn.conversation.forms else None,
        _describe_kept(turn, plan.kept),
        t("What is erased cannot be brought back."),
    )
    confirm = Button(t("🗑 Yes, erase"), PrivacyRoute.ERASE_DATA())
    return Screen(text, [[confirm], way_back(t, Route.PRIVACY())])


async def erase(turn: Turn, _link: Link) -> Link:
    t, plan = turn.t, await erasure.plan(turn.tx, turn.client.id)
    # The name of a member of staff signs acts and letters.
    void = await erasure.erase(turn.tx, turn.client, plan, keep_nickname=turn.is_staff)
    withdraw_invoices(turn, void)
    drafts.drop(turn, turn.conversation.forms)
    text = paragraphs(
        _describe_kept(turn, plan.kept),
        t(
            "Messages already delivered stay in Telegram, in your chat and in staff's. You can "
            "clear yours in the chat's menu."
        ),
    )
    turn.mail.send(turn.client.id, Screen(text))
    return PrivacyRoute.DATA_ERASED()


async def erased(turn: Turn, _link: Link) -> Screen:
    """Apart from the list above it, whose top is out of sight on a phone."""
    t = turn.t
    text = t("✅ <b>Your data is erased</b>, except for what is named above.")
    return Screen(text, [[support_button(t)], [menu_button(t)]])


def _describe_going(turn: Turn, plan: Plan) -> str:
    t = turn.t
    counts = {
        phrase("Drafts: {count}"): len(drafts.unfinished(turn)),
        phrase("Unpaid orders: {count}"): len(plan.order_ids),
        phrase("Declined and withdrawn requests: {count}"): len(plan.request_ids),
        phrase("Messages to and from support: {count}"): len(plan.remarks),
        phrase("Files: {count}"): len(plan.uploads),
    }
    return bullets(
        t("Your saved details and your family's"),
        *(t(label, count=count) for label, count in counts.items() if count),
        t("Our copies of this chat's messages"),
    )


def _describe_kept(turn: Turn, kept: Sequence[Kept]) -> str:
    t = turn.t
    years = t.plural("{count} year", "{count} years", turn.book.privacy.retention_years)
    records = bullets(
        *(
            t(KEPT_UNTIL[each.ground], number=each.number, day=each.until)
            if each.until
            else t(KEPT_MEANWHILE[each.ground], number=each.number, years=years)
            for each in kept
        )
    )
    return paragraphs(
        lines(t("<b>We keep what a contract or the law requires</b>"), records) if kept else None,
        t(
            "Your Telegram id, language and the dates of consents and actions stay, as proof "
            "that we did as you asked."
        ),
    )
