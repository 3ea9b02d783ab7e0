"""/support, and a question as a staff task."""

from enum import auto

from core.dates import MINSK
from core.services import desk, questions
from core.storage import clients, dialogue, documents
from core.storage.tasks import Kind, Task
from dialogs.files.answering import inspect_document
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Command, Flow, Receiver, Work
from dialogs.kit.screen import Button, Screen, column
from dialogs.kit.voice import Voice, bold, joined, lines, paragraphs, phrase
from dialogs.routes import Link, Route, Routes
from dialogs.support import asking, replying
from dialogs.support.stray_words import StrayRoute, send_words


class QuestionRoute(Routes):
    QUESTION_FILES = auto()
    CLOSE_QUESTION = auto()


async def support(turn: Turn, _link: Link) -> Link:
    return asking.TALK.start(turn, asking.Talk())


async def write_to_client(turn: Turn, link: Link) -> Link:
    client = await clients.get(turn.db, link.number())
    return replying.REPLY.start(turn, replying.Reply(client_id=client.id))


async def summary(context: Context, t: Voice, task: Task) -> str:
    """Never the words themselves: they may be about somebody's health."""
    count = len(await dialogue.of_task(context.db, task.id))
    return joined(
        t.plural("{count} message", "{count} messages", count),
        t("the client is waiting") if task.is_open and task.due_on else None,
    )


async def workbench(turn: Turn, task: Task) -> Screen:
    t, client = turn.t, await clients.get(turn.db, task.subject_id)
    remarks, holder = await questions.recent(turn.tx, client.id), client.profile.holder
    said = [
        lines(
            joined(
                bold(client.nickname if remark.author_id == client.id else t("Support")),
                f"{remark.said_at.astimezone(MINSK):%d.%m %H:%M}",
            ),
            t("📎 A file") if remark.document_id else None,
            remark.text,
        )
        for remark in remarks
    ]
    buttons = [Button(t("💬 Answer"), Route.WRITE_TO_CLIENT(client.id))]
    if any(remark.document_id for remark in remarks):
        buttons.append(Button(t("📎 The files"), QuestionRoute.QUESTION_FILES(task.id)))
    buttons.append(Button(t("✅ Close the question"), QuestionRoute.CLOSE_QUESTION(task.id)))
    return Screen(
        paragraphs(joined(holder.name, holder.phone) if holder else None, *said), column(buttons)
    )


async def send_files(turn: Turn, link: Link) -> Link:
    task = await desk.held_by(turn.tx, link.number(), Kind.QUESTION, turn.client.id)
    for remark in await questions.recent(turn.tx, task.subject_id):
        if remark.document_id:
            await show_to_staff(
                turn, turn.client.id, await documents.get(turn.db, remark.document_id)
            )
    return Route.TASK(task.id)


async def close_question(turn: Turn, link: Link) -> Link:
    await questions.close(turn.tx, link.number(), turn.client.id)
    return Route.QUEUE()


FLOW = Flow(
    routes={Route.SUPPORT: support, StrayRoute.SEND_WORDS: send_words},
    staff_routes={
        Route.WRITE_TO_CLIENT: write_to_client,
        QuestionRoute.QUESTION_FILES: send_files,
        QuestionRoute.CLOSE_QUESTION: close_question,
    },
    forms=[asking.TALK, replying.REPLY],
    commands=[Command("support", Route.SUPPORT, phrase("Ask a person"))],
    work={Kind.QUESTION: Work(phrase("💬 Question"), summary, workbench)},
    receivers={
        asking.FILES_PURPOSE: Receiver(inspect_document, asking.files_settled),
        replying.FILES_PURPOSE: Receiver(inspect_document, replying.files_settled),
    },
)
