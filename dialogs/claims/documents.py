"""The checklist, and the files of a claim that has not been sent yet."""

from functools import partial

from core.claims import Circumstance
from core.services.claims import filing
from core.services.files import Attachment
from core.storage import documents as catalogue
from core.storage import uploads
from core.storage.consents import Subject
from core.storage.uploads import Status, Upload
from dialogs.claims.draft import FILES_PURPOSE, ClaimDraft
from dialogs.claims.labelling import chosen, invitation_to_send, label_choices, next_document
from dialogs.claims.words import CIRCUMSTANCE_NAMES, describe_checklist, evidence_name
from dialogs.files.answering import describe_hints, take_file
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry, go
from dialogs.kit.screen import column, grid
from dialogs.kit.voice import bullets, joined, lines, paragraphs
from dialogs.ticks import ticked

PREVIEW_SLOT = "preview"


async def take_draft_file(turn: Turn, draft: ClaimDraft, file: Attachment) -> None:
    if Subject.HEALTH_DATA not in draft.consents:
        raise Retry(
            turn.t("I can keep documents only with your consent. Please send it again after.")
        )
    needed = await draft.checklist(turn.tx)
    awaited = await next_document(turn.db, draft.folder, needed, draft.awaited)
    await take_file(turn, file, FILES_PURPOSE, draft.folder, awaited.label if awaited else None)
    draft.has_files = True


async def documents(turn: Turn, draft: ClaimDraft) -> Question:
    if doubt := await doubtful_photos(turn, draft):
        return doubt
    t, needed = turn.t, await draft.checklist(turn.tx)
    files = await uploads.in_folder(turn.db, draft.folder, Status.STORED)

    def go_on() -> None:
        draft.documents_done = True

    if not any(each.is_missing for each in needed):
        onward, reassurance = t("Next ›"), None
    elif files:
        onward, reassurance = t("I will add the rest later ›"), None
    else:
        onward = t("I will add them later ›")
        reassurance = t("No documents yet? Send the claim now, and add them later.")
    choices = [Choice(onward, go_on), Choice(t("🔀 Choose what to send"), go(which_document))]
    if files:
        choices.append(Choice(t("📎 My files: {count}", count=len(files)), go(file_list)))
    awaited = await next_document(turn.db, draft.folder, needed, draft.awaited)
    return Question(
        paragraphs(describe_checklist(t, needed), invitation_to_send(t, awaited), reassurance),
        column(choices),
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
            draft.awaited = await chosen(turn.db, draft.folder, file.label)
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

    async def choose(label: str | None) -> Detour:
        draft.awaited = await chosen(turn.db, draft.folder, label)
        return documents

    choices = label_choices(t, await draft.checklist(turn.tx), choose)
    if await _circumstances_that_matter(turn, draft):
        choices.append(Choice(t("Special circumstances…"), go(circumstances)))
    return Question(t("<b>Which document will you send?</b>"), column(choices))


async def circumstances(turn: Turn, draft: ClaimDraft) -> Question:
    t = turn.t

    def toggle(circumstance: Circumstance) -> Detour:
        draft.circumstances ^= {circumstance}
        return documents

    choices = [
        Choice(
            ticked(t(CIRCUMSTANCE_NAMES[each]), each in draft.circumstances), partial(toggle, each)
        )
        for each in await _circumstances_that_matter(turn, draft)
    ]
    text = t("<b>Does any of this apply?</b>\nIt changes which documents are needed.")
    return Question(text, column(choices))


async def _circumstances_that_matter(turn: Turn, draft: ClaimDraft) -> list[Circumstance]:
    items = partial(draft.items, await draft.contract(turn.tx))
    return [each for each in CIRCUMSTANCE_NAMES if items({each}) != items(())]


async def file_list(turn: Turn, draft: ClaimDraft) -> Question:
    t, files = turn.t, await uploads.in_folder(turn.db, draft.folder, Status.STORED)

    async def open_file(file: Upload) -> Detour:
        draft.opened_file = file.id
        document = await catalogue.get(turn.db, file.document_id or 0)
        caption = evidence_name(t, file.label)
        turn.mail.send_document(turn.client.id, document, caption, slot=PREVIEW_SLOT)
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
        turn.mail.remove(turn.client.id, PREVIEW_SLOT)
        turn.note(t("The file is removed."))
        return documents

    async def relabel(label: str | None) -> Detour:
        await uploads.change(turn.db, [draft.opened_file], label=label)
        turn.mail.remove(turn.client.id, PREVIEW_SLOT)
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
