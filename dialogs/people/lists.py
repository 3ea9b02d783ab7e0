"""A company sends its list of people as a file. Any form can ask `people_list`."""

import secrets
from abc import abstractmethod
from collections.abc import Sequence

from core.accident import QuoteRequest, barred_conditions
from core.services.applications import screening
from core.services.applications.lists import MOST_PEOPLE, Listing
from core.services.applications.screening import Screened
from core.services.files import Attachment
from core.services.transaction import Outdated, Transaction
from core.storage.uploads import Upload
from dialogs.accident.names import CONDITION_NAMES
from dialogs.files.answering import acknowledge, take_file
from dialogs.files.tables import describe_fault
from dialogs.kit.context import Turn
from dialogs.kit.flow import Flow, Receiver
from dialogs.kit.form import Choice, Detour, Question
from dialogs.kit.navigation import show_again
from dialogs.kit.screen import column
from dialogs.kit.voice import Voice, bullets, lines, paragraphs
from dialogs.people import list_report
from dialogs.people.consent import ConsentAnswers

PURPOSE = "people_list"


class ListAnswers(ConsentAnswers):
    # Each file has a folder of its own, and the newest counts.
    list_folder: str | None = None
    # How many people the sender agreed to go on with.
    listed: int = 0

    @abstractmethod
    async def list_terms(self, tx: Transaction) -> QuoteRequest:
        """The variant, riders and day of payment that the people must fit."""

    async def screened(self, tx: Transaction) -> Screened:
        """Judged afresh. If the number is no longer `listed`, ask `people_list` again."""
        if (listing := await screening.listing_in(tx, self.list_folder or "")) is None:
            raise Outdated
        return screening.screen(listing, await self.list_terms(tx))


async def people_list(turn: Turn, draft: ListAnswers) -> Question:
    t, terms = turn.t, await draft.list_terms(turn.tx)
    listing = await screening.listing_in(turn.tx, draft.list_folder) if draft.list_folder else None

    async def take(file: Attachment) -> Detour:
        draft.list_folder, draft.listed = f"list:{secrets.token_urlsafe(12)}", 0
        await take_file(turn, file, PURPOSE, draft.list_folder, turn.conversation.open_form)
        return people_list

    async def send_template() -> Detour:
        turn.mail.send_document(turn.client.id, await list_report.template_sheet(turn))
        return people_list

    template = Choice(t("📎 Get the template"), send_template)
    if not (listing and listing.entries):
        text = paragraphs(_request_for_list(t), _why_unusable(t, listing) if listing else None)
        return Question(text, [[template]], on_file=take)
    screened = screening.screen(listing, terms)
    count, left_out = len(screened.people), screened.left_out

    def go_on() -> None:
        draft.listed = count

    async def send_report() -> Detour:
        turn.mail.send_document(turn.client.id, await list_report.report_sheet(turn, left_out))
        return people_list

    choices = []
    if count:
        label = t("Go on without them") if left_out else t("✅ I confirm")
        choices.append(Choice(label, go_on))
    if len(left_out) > list_report.ROWS_SHOWN:
        choices.append(Choice(t("📎 All {count} rows as a file", count=len(left_out)), send_report))
    text = paragraphs(_verdict(t, listing, screened), _declaration(t, terms) if count else None)
    return Question(text, column([*choices, template]), on_file=take)


def _request_for_list(t: Voice) -> str:
    return t(
        "<b>Please send the list of people as a file</b>\nXLSX or CSV, up to {limit} rows, with "
        "the columns “Full name” and “Date of birth”. Your own table will do, or take the "
        "template.",
        limit=t.number(MOST_PEOPLE),
    )


def _why_unusable(t: Voice, listing: Listing) -> str:
    if not listing.problems:
        return t("⚠️ That file has the headers, but no people under them.")
    faults = (describe_fault(t, problem) for problem in listing.problems)
    return lines(t("⚠️ I could not read that file:"), bullets(*faults))


def _verdict(t: Voice, listing: Listing, screened: Screened) -> str:
    """The count comes last: on a phone, the top of a long screen is out of sight."""
    count = t(
        "<b>Can be insured: {count} of {total}</b>",
        count=t.number(len(screened.people)),
        total=t.number(len(listing.entries)),
    )
    return paragraphs(
        list_report.first_left_out(t, screened.left_out),
        t("Columns that I did not read: {titles}.", titles=t.listing(listing.ignored_headers))
        if listing.ignored_headers
        else None,
        lines(count, t("To correct the list, send the whole file again.")),
    )


def _declaration(t: Voice, terms: QuoteRequest) -> str:
    barred = barred_conditions(terms.variant, terms.riders)
    return t(
        "<i>By going on, you confirm that those to be insured agree to our processing their data, "
        "and that none of this applies to them: {conditions} (clause 1.5).</i>",
        conditions=t.listing(t(name) for c, name in CONDITION_NAMES.items() if c in barred),
    )


async def _list_settled(turn: Turn, batch: Sequence[Upload]) -> None:
    form_name = batch[-1].label or ""
    if len(batch) > 1:
        turn.warn(turn.t("⚠️ A list must be one file, so I have read only the last."))
    if turn.conversation.open_form == form_name and not batch[-1].cause:
        await show_again(turn)
    else:
        await acknowledge(turn, batch, form_name)


FLOW = Flow(receivers={PURPOSE: Receiver(screening.inspect_list, _list_settled)})
