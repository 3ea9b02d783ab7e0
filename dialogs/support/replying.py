"""The staff's side. They talk to many people in one chat, so nothing goes out without a tap."""

import secrets
from collections.abc import Sequence

from pydantic import BaseModel, Field

from core.inputs import parse_text
from core.services import questions
from core.services.files import Attachment
from core.storage import clients, documents, uploads
from core.storage.uploads import Status, Upload
from dialogs.files.answering import acknowledge, take_file
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import joined, lines, paragraphs, phrase
from dialogs.routes import Link, Route
from dialogs.support.asking import TALK, Talk
from dialogs.support.listening import listen

FILES_PURPOSE = "reply"
# Short enough to be shown again, whole, above its button.
REPLY_LENGTH = 3500


class Reply(BaseModel):
    client_id: int
    folder: str = Field(default_factory=lambda: f"reply:{secrets.token_hex(12)}")
    text: str | None = None


async def composing(turn: Turn, draft: Reply) -> Question:
    t, client = turn.t, await clients.get(turn.db, draft.client_id)
    files = await uploads.in_folder(turn.db, draft.folder, Status.STORED)

    def write(text: str) -> None:
        draft.text = parse_text(text, max_length=REPLY_LENGTH)

    async def attach(file: Attachment) -> None:
        if file.caption:
            write(file.caption)
        await take_file(turn, file, FILES_PURPOSE, draft.folder)

    async def send() -> Link:
        if await uploads.in_folder(turn.db, draft.folder, Status.PENDING):
            raise Retry(t("A file is still being saved. Try again in a moment."))
        return await _send(turn, draft, [file.document_id for file in files if file.document_id])

    holder = client.profile.holder
    heading = t("<b>To: {name}</b>", name=joined(client.nickname, holder.name if holder else None))
    if not (draft.text or files):
        prompt = t("Type your message, or attach files. You will see it before it is sent.")
        return Question(lines(heading, prompt), on_text=write, on_file=attach)
    return Question(
        paragraphs(
            heading,
            draft.text,
            t("📎 Files: {count}", count=len(files)) if files else None,
            t("<i>Not sent yet. To change the text, type it again.</i>"),
        ),
        [[Choice(t("📨 Send to the client"), send)]],
        on_text=write,
        on_file=attach,
    )


async def _send(turn: Turn, draft: Reply, document_ids: Sequence[int]) -> Link:
    client_id, t = draft.client_id, await turn.voice_of(draft.client_id)
    task = await questions.answer(turn.tx, client_id, turn.client.id, draft.text, document_ids)
    for document_id in document_ids:
        document = await documents.get(turn.db, document_id)
        turn.mail.send_document(client_id, document, t("💬 From support"))
    if draft.text:
        text = lines(t("💬 <b>Support writes</b>"), draft.text)
        turn.mail.send(client_id, Screen(text, [[Button(t("💬 Answer"), Route.SUPPORT())]]))
    await listen(turn, client_id, TALK, Talk())
    turn.note(turn.t("✅ Sent."))
    return Route.TASK(task.id)


REPLY = Form("reply", Reply, [Stage(phrase("Support"), [Step(composing, always)])], staff_only=True)


async def files_settled(turn: Turn, batch: Sequence[Upload]) -> None:
    await acknowledge(turn, batch, REPLY.name)
