"""A client's side of the conversation. Whatever they send goes to staff at once."""

from collections.abc import Sequence

from pydantic import BaseModel

from core.inputs import parse_text
from core.services import questions
from core.services.files import Attachment
from core.storage import documents
from core.storage.documents import Document
from core.storage.uploads import Upload
from dialogs.desk.nudging import handler_of
from dialogs.files.answering import acknowledge, stored, take_file
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always, go
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.routes import Route
from dialogs.support.listening import TALK_FORM

FILES_PURPOSE = "question"
REMARK_LENGTH = 4096


class Talk(BaseModel):
    """All that is said is stored with the question, so a draft has nothing to hold."""


async def writing(turn: Turn, _draft: Talk) -> Question:
    t, insurer = turn.t, turn.book.insurer

    async def say(text: str) -> None:
        await tell_staff(turn, parse_text(text, max_length=REMARK_LENGTH))

    async def attach(file: Attachment) -> None:
        await take_file(turn, file, FILES_PURPOSE, f"question:{turn.client.id}:{turn.today}")

    if await questions.awaits_answer(turn.tx, turn.client.id):
        text = t("✅ Passed on. A person will answer here within a working day. You can add more.")
        done = Choice(t("Done ›"), go(Route.MENU()))
        return Question(text, [[done]], on_text=say, on_file=attach)
    text = paragraphs(
        t(
            "<b>How can we help?</b>\nWrite here, with photos if you like, and a person will "
            "answer."
        ),
        t("You can call {phone} or write to {email}.", phone=insurer.phone, email=insurer.email),
    )
    return Question(text, on_text=say, on_file=attach)


async def _parting_words(turn: Turn) -> str:
    t = turn.t
    if await questions.awaits_answer(turn.tx, turn.client.id):
        return t("We have your message already. A person will answer here within a working day.")
    return t("If you need a person, we are here: /support")


TALK = Form(
    TALK_FORM,
    Talk,
    [Stage(phrase("Support"), [Step(writing, always)])],
    parting_words=_parting_words,
)


async def files_settled(turn: Turn, batch: Sequence[Upload]) -> None:
    """A caption is passed on even if its file was turned down."""
    for file in stored(batch):
        await tell_staff(turn, None, await documents.get(turn.db, file.document_id or 0))
    for caption in filter(None, (file.caption for file in batch)):
        await tell_staff(turn, caption)
    await acknowledge(turn, batch, TALK.name)


async def tell_staff(turn: Turn, text: str | None, document: Document | None = None) -> None:
    client = turn.client
    task = await questions.ask(turn.tx, client.id, text, document.id if document else None)
    if (staff_id := handler_of(turn, task)) is None:
        return
    t = await turn.voice_of(staff_id)
    heading = t("💬 <b>{name} writes</b>", name=client.nickname)
    if document:
        await show_to_staff(turn, staff_id, document, heading)
    if text:
        answer = Button(t("💬 Answer"), Route.WRITE_TO_CLIENT(client.id))
        turn.mail.send(staff_id, Screen(lines(heading, text), [[answer]]))
