"""What a request may need besides its wish: a declaration, a bank account, documents."""

from functools import partial

from core import pension
from core.claims import Method, Payee
from core.inputs import parse_iban
from core.pension import Condition, Variant
from core.services.amendments import asking
from core.services.files import Attachment
from core.storage import uploads
from core.storage.uploads import Status
from dialogs.amendments.draft import FILES_PURPOSE, Draft
from dialogs.amendments.words import describe_proofs
from dialogs.claims.words import ticked
from dialogs.files.answering import take_file
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, go
from dialogs.kit.problems import read_address
from dialogs.kit.screen import column, grid
from dialogs.kit.voice import joined, lines, paragraphs
from dialogs.pension.names import CONDITION_NAMES


async def declaration(turn: Turn, draft: Draft) -> Question:
    t = turn.t
    asked = [q.condition for q in pension.declaration(Variant.WITH_DEATH_AND_DISABILITY)]

    def toggle(condition: Condition) -> Detour:
        draft.conditions ^= {condition}
        return declaration

    def finish() -> None:
        draft.is_declared = True

    numbered = list(enumerate(asked, 1))
    toggles = [
        Choice(ticked(str(n), c in draft.conditions), partial(toggle, c)) for n, c in numbered
    ]
    return Question(
        paragraphs(
            t("More cover needs a new declaration. <b>Which apply to the insured person?</b>"),
            lines(*(joined(str(n), t(CONDITION_NAMES[c])) for n, c in numbered)),
        ),
        [
            *grid(toggles, 3),
            [Choice(t("Done ›") if draft.conditions else t("None of these ›"), finish)],
        ],
    )


async def destination(turn: Turn, draft: Draft) -> Question:
    def accept(text: str) -> None:
        draft.destination = Payee(method=Method.BANK, iban=parse_iban(text))

    text = turn.t(
        "<b>What is the payee's account number?</b>\nIt starts with BY. A bank's app shows it in "
        "the card's details."
    )
    return Question(text, [[Choice(turn.t("Send it by post"), go(address))]], on_text=accept)


async def address(turn: Turn, draft: Draft) -> Question:
    def accept(text: str) -> None:
        draft.destination = Payee(method=Method.POST, address=read_address(turn, text))

    return Question(turn.t("<b>To which address, with its postcode?</b>"), on_text=accept)


async def proofs(turn: Turn, draft: Draft) -> Question:
    t = turn.t
    needed = (await asking.work_out(await draft.case(turn), draft.wish())).result.proofs
    count = len(await uploads.in_folder(turn.db, draft.folder, Status.STORED))

    async def take(file: Attachment) -> None:
        await take_file(turn, file, FILES_PURPOSE, draft.folder)

    def finish() -> None:
        draft.proofs_sent = needed

    label = t("That is all ›") if count else t("The papers are at the office ›")
    return Question(
        paragraphs(
            lines(t("📷 <b>Send a photo or a file of each</b>"), describe_proofs(t, needed)),
            t("📎 Files: {count}", count=count) if count else None,
        ),
        column([Choice(label, finish)] if count or draft.by_staff else []),
        on_file=take,
    )
