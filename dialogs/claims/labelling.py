"""Which item of the checklist a file is for."""

from collections.abc import Callable, Sequence
from functools import partial

from pydantic import BaseModel

from core.services.claims.checks import Needed
from core.storage import uploads
from core.storage.schema import Db
from core.storage.uploads import Status
from dialogs.claims.words import evidence_name
from dialogs.kit.form import Choice, Reply
from dialogs.kit.voice import Voice, lines


class Awaited(BaseModel, frozen=True):
    """A document that is to come next. With no label it is none of the checklist's."""

    label: str | None = None
    after_upload: int = 0


async def chosen(db: Db, folder: str, label: str | None) -> Awaited:
    return Awaited(label=label, after_upload=await uploads.last_id_in(db, folder))


async def next_document(
    db: Db, folder: str, needed: Sequence[Needed], choice: Awaited | None
) -> Awaited | None:
    """The sender's choice until it has come, then the first that is missing.

    Only acknowledged files count, or an album would be split as its first photo was stored.
    """
    files = [file for file in await uploads.in_folder(db, folder, Status.STORED) if file.answered]
    if choice and not any(file.id > choice.after_upload for file in files):
        return choice
    for each in needed:
        has_come = each.is_on_file or any(file.answered for file in each.files)
        if each.item.required and not has_come:
            return Awaited(label=each.item.evidence)
    return None


def invitation_to_send(t: Voice, awaited: Awaited | None) -> str:
    if awaited is None:
        return t("That is all we need. You can still send more.")
    if awaited.label is None:
        return t("📷 Send a photo or a file.")
    return lines(
        t("📷 Now send a photo or a file: <b>{name}</b>", name=evidence_name(t, awaited.label)),
        t("If it has several pages, send them together."),
    )


def label_choices(
    t: Voice, needed: Sequence[Needed], choose: Callable[[str | None], Reply]
) -> list[Choice]:
    labels = [each.item.evidence for each in needed if not each.is_on_file]
    return [Choice(evidence_name(t, label), partial(choose, label)) for label in (*labels, None)]
