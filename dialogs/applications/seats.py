"""How many a company insures, and where it names nobody, the place and its papers (5.5.3, 7.1)."""

from collections.abc import Mapping, Sequence

from core.accident import Variant
from core.inputs import parse_count, parse_text
from core.services.applications.lists import MOST_PEOPLE
from core.services.files import Attachment
from core.storage import uploads
from core.storage.uploads import Status, Upload
from dialogs.applications.drafts import CompanyApplying
from dialogs.files.answering import acknowledge, take_file
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry
from dialogs.kit.voice import Phrase, lines, phrase

FILES_PURPOSE = "application"
VENUE_LENGTH = 200

_PEOPLE = phrase("<b>About how many people?</b>\nType a number. The list comes later.")
_AIRCRAFT = phrase("<b>Which aircraft?</b>\nType its model and registration mark.")
HOW_MANY: Mapping[Variant, Phrase] = {
    Variant.EVENT_VISITORS: phrase(
        "<b>How many visitors?</b>\nType the number of seats, of tickets sold, or of visitors "
        "expected. An expected number is later settled against the actual one."
    ),
    Variant.GUESTS: phrase("<b>How many beds are in use?</b>\nType a number."),
    Variant.CREW: phrase("<b>How many seats does the crew have?</b>\nType a number."),
    Variant.PARACHUTISTS: phrase("<b>How many seats are for parachutists?</b>\nType a number."),
}
WHERE: Mapping[Variant, Phrase] = {
    Variant.EVENT_VISITORS: phrase(
        "<b>What is the event, and where?</b>\nType its name and address."
    ),
    Variant.GUESTS: phrase("<b>Which hotel or resort?</b>\nType its name and address."),
    Variant.CREW: _AIRCRAFT,
    Variant.PARACHUTISTS: _AIRCRAFT,
}


async def headcount(turn: Turn, draft: CompanyApplying) -> Question:
    t = turn.t

    def accept(text: str) -> None:
        count = parse_count(text)
        if not draft.rules.names_people:
            draft.seats = count
        elif count > MOST_PEOPLE:
            raise Retry(t("One policy holds up to {limit} people.", limit=t.number(MOST_PEOPLE)))
        else:
            draft.people_expected = count

    return Question(t(HOW_MANY.get(draft.variant, _PEOPLE)), on_text=accept)


async def venue(turn: Turn, draft: CompanyApplying) -> Question:
    def accept(text: str) -> None:
        draft.venue = " ".join(parse_text(text, max_length=VENUE_LENGTH).split())

    return Question(turn.t(WHERE[draft.variant]), on_text=accept)


async def documents(turn: Turn, draft: CompanyApplying) -> Question:
    t, kept = turn.t, await uploads.in_folder(turn.db, draft.folder, Status.STORED)

    async def take(file: Attachment) -> None:
        await take_file(turn, file, FILES_PURPOSE, draft.folder)

    def finish() -> None:
        draft.documents_settled = True

    text = lines(
        t(
            "<b>Please attach a document that confirms the number of seats</b>\nA photo or a "
            "PDF: a seating plan, a ticket report, or a certificate (clause 7.1)."
        ),
        t("Files attached: {count}", count=len(kept)) if kept else None,
    )
    label = t("Done ›") if kept else t("Go on without it")
    return Question(text, [[Choice(label, finish)]], on_file=take)


async def documents_settled(turn: Turn, batch: Sequence[Upload]) -> None:
    await acknowledge(turn, batch, CompanyApplying.form_name)
