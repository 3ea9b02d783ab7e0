"""Carrying a remark from a client to staff, or back."""

from collections.abc import Sequence

from pydantic import BaseModel

from core.inputs import parse_text
from core.services import desk, questions
from core.services.files import Attachment
from core.storage import clients, documents, tasks
from core.storage.documents import Document
from core.storage.schema import NotFound
from core.storage.tasks import Task
from core.storage.uploads import Upload
from dialogs.files.answering import answer_in_form, describe_batch, stored, take_file
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always, go
from dialogs.kit.navigation import turn_of
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.routes import Route

FILES_PURPOSE = "support"
REMARK_LENGTH = 4096


class Talk(BaseModel):
    """The client's own conversation; for staff, the one with that client."""

    client_id: int
    has_spoken: bool = False


async def writing(turn: Turn, draft: Talk) -> Question:
    t, insurer = turn.t, turn.book.insurer

    async def say(text: str) -> None:
        await _relay(turn, draft.client_id, parse_text(text, max_length=REMARK_LENGTH))
        draft.has_spoken = True

    async def attach(file: Attachment) -> None:
        task = await _conversation(turn, draft.client_id)
        await take_file(
            turn, file, FILES_PURPOSE, f"question:{task.id}", label=str(draft.client_id)
        )
        draft.has_spoken = True

    done = Route.MENU()
    if draft.client_id != turn.client.id:
        client = await clients.get(turn.db, draft.client_id)
        text = t("<b>Whatever you send now goes to {name}.</b>", name=client.nickname)
        task = await tasks.latest_for(turn.db, tasks.Kind.QUESTION, client.id)
        done = Route.TASK(task.id) if task else Route.QUEUE()
    elif draft.has_spoken:
        text = t("✅ Passed on. A person will answer here within a working day. You can add more.")
    else:
        text = paragraphs(
            t(
                "<b>How can we help?</b>\nWrite here, with photos if you like, and a person will "
                "answer."
            ),
            t(
                "You can call {phone} or write to {email}.",
                phone=insurer.phone,
                email=insurer.email,
            ),
        )
    return Question(
        text,
        [[Choice(t("Done ›"), go(done))]] if draft.has_spoken else [],
        on_text=say,
        on_file=attach,
    )


TALK = Form("talk", Talk, [Stage(phrase("Support"), [Step(writing, always)])])


async def files_settled(turn: Turn, batch: Sequence[Upload]) -> None:
    for file in stored(batch):
        document = await documents.get(turn.db, file.document_id or 0)
        await _relay(turn, int(file.label or turn.client.id), file.caption, document)
    await answer_in_form(turn, describe_batch(turn.t, batch), TALK.name)


async def _conversation(turn: Turn, client_id: int) -> Task:
    if client_id == turn.client.id:
        return await questions.conversation_with(turn.tx, client_id)
    if not turn.is_staff:
        raise NotFound
    task = await questions.conversation_with(turn.tx, client_id)
    return await desk.take(turn.tx, task.id, turn.client.id)


async def _relay(
    turn: Turn, client_id: int, text: str | None, document: Document | None = None
) -> None:
    task = await _conversation(turn, client_id)
    await questions.say(turn.tx, task, turn.client.id, text, document.id if document else None)
    if client_id != turn.client.id:
        await _to_client(turn, client_id, text, document)
    elif task.assignee_id:
        t = await turn.voice_of(task.assignee_id)
        heading = t("💬 <b>{name} writes</b>", name=turn.client.nickname)
        if document:
            await show_to_staff(turn, task.assignee_id, document, heading)
        if text:
            answer = Button(t("💬 Answer"), Route.WRITE_TO_CLIENT(client_id))
            turn.mail.send(task.assignee_id, Screen(lines(heading, text), [[answer]]))


async def _to_client(
    turn: Turn, client_id: int, text: str | None, document: Document | None
) -> None:
    async with turn_of(turn, await clients.get(turn.db, client_id)) as theirs:
        t = theirs.t
        if document:
            turn.mail.send_document(client_id, document, t("💬 From support"))
        if text:
            answer = Button(t("💬 Answer"), Route.SUPPORT())
            turn.mail.send(
                client_id, Screen(lines(t("💬 <b>Support writes</b>"), text), [[answer]])
            )
        # People answer by just typing. Unless they are filling something in, let that reach staff.
        if theirs.conversation.open_form is None:
            theirs.conversation.place = TALK.start(theirs, Talk(client_id=client_id))
