"""One answer for all the files that came together, given once they are stored."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from core.services import files
from core.services.files import MOST_FILES, Attachment, Refusal
from core.storage import clients, uploads
from core.storage.uploads import Status, Upload
from core.uploads import Cause, Hint, inspect_upload
from dialogs.kit.context import Context, Turn
from dialogs.kit.navigation import show_again, turn_of
from dialogs.kit.screen import Screen, support_button
from dialogs.kit.voice import Phrase, Voice, lines, phrase

PATIENCE_SLOT = "slow files"
FAULTS_LISTED = 10
NAME_SHOWN = 40

CAUSES: Mapping[str, Phrase] = {
    Cause.EMPTY: phrase("it is empty. Please send it again"),
    Cause.TOO_BIG: phrase("it is over 20 MB. Send it as a photo, or in parts"),
    Cause.TOO_MANY_PIXELS: phrase("the picture is too large. Send it as a photo, not as a file"),
    Cause.UNSUPPORTED: phrase("I take JPEG, PNG, HEIC, WebP and PDF. A photo of it will do"),
    Cause.CORRUPT: phrase("it is damaged and will not open. Please take it or save it again"),
    Cause.PASSWORD: phrase("it has a password. Save it without one, or send a screenshot"),
    Refusal.TOO_MANY: phrase("{limit} files is the limit. If this one matters, ask a person"),
    Refusal.DUPLICATE: phrase("I have this very file already"),
    Refusal.NOT_DOWNLOADED: phrase("I could not get it from Telegram. Please send it again"),
}
HINTS: Mapping[str, Phrase] = {
    Hint.SMALL: phrase("very small"),
    Hint.DARK: phrase("dark"),
    Hint.BLURRED: phrase("blurred"),
}


def inspect_document(content: bytes) -> dict[str, Any]:
    found = inspect_upload(content)
    return {"extension": found.extension, "media_type": found.media_type, "hints": found.hints}


async def take_file(
    turn: Turn, file: Attachment, purpose: str, folder: str, label: str | None = None
) -> None:
    await files.receive(turn.tx, turn.client.id, file, purpose, folder, label)
    turn.answered_later = True


async def answer_files(context: Context, client_id: int) -> None:
    by_folder: dict[tuple[str, str], list[Upload]] = defaultdict(list)
    for upload in await files.take_settled(context.tx, client_id):
        by_folder[upload.purpose, upload.folder].append(upload)
    if by_folder:
        context.mail.remove(client_id, PATIENCE_SLOT)
        async with turn_of(context, await clients.get(context.db, client_id)) as turn:
            for (purpose, _), batch in by_folder.items():
                await context.setup.flow.receivers[purpose].settled(turn, batch)


async def acknowledge(
    turn: Turn, batch: Sequence[Upload], *form_names: str, remark: str | None = None
) -> None:
    """Above the question of one of these forms. A fault gets a message of its own, which stays."""
    t, is_in_form = turn.t, turn.conversation.open_form in form_names
    text = lines(_describe_batch(t, batch), remark)
    has_faults = any(upload.cause for upload in batch)
    if is_in_form and not has_faults:
        turn.note(text)
    else:
        turn.mail.send(turn.client.id, Screen(text, [[support_button(t)]] if has_faults else []))
    if is_in_form:
        await show_again(turn)


async def ask_for_patience(context: Context, upload: Upload) -> None:
    waiting = await uploads.unanswered(context.db, upload.client_id)
    if next((each.id for each in waiting if each.status is Status.PENDING), None) == upload.id:
        t = await context.voice_of(upload.client_id)
        text = t("⏳ Your files are slow to arrive. I will keep trying, and tell you how it went.")
        context.mail.send(upload.client_id, Screen(text), slot=PATIENCE_SLOT)


def stored(batch: Sequence[Upload]) -> list[Upload]:
    return [upload for upload in batch if upload.status is Status.STORED]


def _describe_batch(t: Voice, batch: Sequence[Upload]) -> str:
    kept = len(stored(batch))
    faults = [
        t(
            "⚠️ {name} was not kept: {cause}.",
            name=_name(t, upload, position if len(batch) > 1 else None),
            cause=t(CAUSES[upload.cause], limit=MOST_FILES),
        )
        for position, upload in enumerate(batch, 1)
        if upload.cause
    ]
    unlisted = len(faults) - FAULTS_LISTED
    return lines(
        t.plural("📎 {count} file is saved.", "📎 {count} files are saved.", kept)
        if kept
        else None,
        *faults[:FAULTS_LISTED],
        t("More files that were not kept: {count}.", count=unlisted) if unlisted > 0 else None,
    )


def describe_hints(t: Voice, upload: Upload) -> str:
    return t.listing(t(HINTS[hint]) for hint in upload.findings.get("hints", ()))


def _name(t: Voice, upload: Upload, position: int | None) -> str:
    if upload.filename:
        return t("The file “{name}”", name=upload.filename[:NAME_SHOWN])
    return t("Photo {position}", position=position) if position else t("The photo")
