"""The checklist, and the files of a claim that has not been sent yet."""

from collections.abc import Callable, Sequence
from functools import partial

from core.accident import Circumstance
from core.services.claims import checks, filing
from core.services.claims.checks import Needed
from core.services.files import Attachment
from core.storage import documents as catalogue
from core.storage import uploads
from core.storage.consents import Subject
from core.storage.uploads import Status, Upload
from dialogs.claims.draft import FILES_PURPOSE, ClaimDraft
from dialogs.claims.words import CIRCUMSTANCE_NAMES, describe_checklist, evidence_name
from dialogs.files.answering import describe_hints, take_file
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Reply, Retry, go
from dialogs.kit.screen import column, grid
from dialogs.kit.voice import Voice, bullets, joined, lines, paragraphs

OTHER = "other"


def awaited_label(needed: Sequence[Needed], chosen: str | None) -> str | None:
    """What the next file is taken to be."""
    if chosen:
        return None if chosen == OTHER else chosen
    return next((each.item.evidence for each in needed if each.is_missing), None)


def label_choices(
    t: Voice, needed: Sequence[Needed], choose: Callable[[str], Reply]
) -> list[Choice]:
    labels = [each.item.evidence for each in needed if not each.is_on_file]
    return [
        *(Choice(evidence_name(t, label), partial(choose, label)) for label in labels),
        Choice(evidence_name(t, None), partial(choose, OTHER)),
    ]


def invitation_to_send(t: Voice, needed: Sequence[Needed], chosen: str | None) -> str:
    label = awaited_label(needed, chosen)
    if label is None and not chosen:
        return t("That is all we need. You can still send more.")
    return t("📷 Now send a photo or a file: <b>{name}</b>", name=evidence_name(t, label))


async def take_draft_file(turn: Turn, draft: ClaimDraft, file: Attachment) -> None:
    if Subject.HEALTH_DATA not in draft.consents:
        raise Retry(
            turn.t("I can keep documents only with your consent. Please send it again after.")
        )
    label = awaited_label(await draft.checklist(turn.tx), draft.uploading)
    await take_file(turn, file, FILES_PURPOSE, draft.folder, label)


async def documents(turn: Turn, draft: ClaimDraft) -> Question:
    t, needed = turn.t, await draft.checklist(turn.tx)
    files = await uploads.in_folder(turn.db, draft.folder, Status.STORED)

    def go_on() -> None:
        draft.documents_done = True

    is_complete = not any(each.is_missing for each in needed)
    extras = [Choice(t("🔀 Send another"), go(which_document))]
    if files:
        extras.append(Choice(t("📎 My files: {count}", count=len(files)), go(file_list)))
    return await doubtful_photos(turn, draft) or Question(
        paragraphs(
            describe_checklist(t, needed),
            invitation_to_send(t, needed, draft.uploading),
            None if is_complete else t("No documents yet? Send the claim now, and add them later."),
        ),
        [[Choice(t("Next ›") if is_complete else t("I will add them later ›"), go_on)], extras],
    )


async def doubtful_photos(turn: Turn, draft: ClaimDraft) -> Question | None:
    t, files = turn.t, await uploads.in_folder(turn.db, draft.folder, Status.STORED)
    doubtful = {
        number: file
        for number, file in enumerate(files, 1)
        if file.findings.get("hints") and file.id not in draft.kept_despite_hints
    }
    if not doubtful:
        return None

    def keep() -> None:
        draft.kept_despite_hints |= {file.id for file in doubtful.values()}

    async def retake() -> Detour:
        for file in doubtful.values():
            await filing.remove_file(turn.tx, draft.folder, file.id)
        return documents

    faults = [
        t("File {number} looks {hints}", number=number, hints=describe_hints(t, file))
        for number, file in doubtful.items()
    ]
    return Question(
        lines(
            t("<b>This may be hard to read</b>"),
            bullets(*faults),
            t("Retake it in good light, or keep it?"),
        ),
        [[Choice(t("📷 Retake"), retake), Choice(t("Keep"), keep)]],
    )


async def which_document(turn: Turn, draft: ClaimDraft) -> Question:
    t = turn.t

    def choose(label: str) -> Detour:
        draft.uploading = label
        return documents

    def toggle(circumstance: Circumstance) -> Detour:
        draft.circumstances ^= {circumstance}
        return documents

    special = [
        Choice(
            ("✅ " if each in draft.circumstances else "⬜ ") + t(CIRCUMSTANCE_NAMES[each]),
            partial(toggle, each),
        )
        for each in await _circumstances_that_matter(turn, draft)
    ]
    choices = label_choices(t, await draft.checklist(turn.tx), choose)
    return Question(t("<b>Which document will you send?</b>"), column([*choices, *special]))


async def _circumstances_that_matter(turn: Turn, draft: ClaimDraft) -> list[Circumstance]:
    if draft.event is None:
        return []
    policy = await checks.policy_of(turn.tx, draft.cover.contract_id if draft.cover else None)
    items = partial(checks.items_for, policy, draft.person, draft.event)
    return [each for each in Circumstance if items({each}) != items(())]


async def file_list(turn: Turn, draft: ClaimDraft) -> Question:
    t, files = turn.t, await uploads.in_folder(turn.db, draft.folder, Status.STORED)

    async def open_file(file: Upload) -> Detour:
        draft.opened_file = file.id
        document = await catalogue.get(turn.db, file.document_id or 0)
        turn.mail.send_document(turn.client.id, document, slot="preview")
        return one_file

    return Question(
        lines(
            t("<b>Tap a number to see that file, or to remove it.</b>"),
            *(joined(str(n), evidence_name(t, file.label)) for n, file in enumerate(files, 1)),
        ),
        [
            *grid([Choice(str(n), partial(open_file, f)) for n, f in enumerate(files, 1)], 5),
            [Choice(t("Done ›"), go(documents))],
        ],
    )


async def one_file(turn: Turn, draft: ClaimDraft) -> Question:
    t = turn.t

    async def remove() -> Detour:
        await filing.remove_file(turn.tx, draft.folder, draft.opened_file)
        turn.mail.remove(turn.client.id, "preview")
        turn.note(t("The file is removed."))
        return documents

    async def relabel(label: str) -> Detour:
        await uploads.change(turn.db, [draft.opened_file], label=None if label == OTHER else label)
        return documents

    return Question(
        t("<b>What is this file?</b> Or remove it."),
        column(
            [
                Choice(t("🗑 Remove"), remove),
                *label_choices(t, await draft.checklist(turn.tx), relabel),
            ]
        ),
    )
