"""/queue, and taking a task to one's own chat."""

from core.services import desk
from core.storage import tasks
from dialogs.desk.cards import (
    card_text,
    describe_due,
    own_affair,
    shared_buttons,
    take_button,
    task_title,
    warn_of_deadlines,
)
from dialogs.desk.digest import send_digest
from dialogs.desk.nudging import nudge
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow, Routine
from dialogs.kit.screen import PAGE_SIZE, Button, Screen, column, menu_button, pager
from dialogs.kit.voice import bold, lines, paragraphs, phrase
from dialogs.routes import Link, Route


async def queue(turn: Turn, link: Link) -> Screen:
    t, page = turn.t, link.number()
    total = await tasks.count_open(turn.db)
    shown = await tasks.queue(turn.db, skip=page * PAGE_SIZE, most=PAGE_SIZE)
    entries = [await card_text(turn, t, task) for task in shown]
    heading = t.plural("<b>{count} open task</b>", "<b>{count} open tasks</b>", total)
    return Screen(
        paragraphs(heading, *entries) if total else t("The queue is empty. 🎉"),
        [
            *column(Button(task_title(turn, t, task), Route.TASK(task.id)) for task in shown),
            pager(Route.QUEUE, page, total),
            [Button(t("🔎 Find"), Route.FIND()), menu_button(t)],
        ],
    )


async def task_page(turn: Turn, link: Link) -> Screen:
    t, task = turn.t, await tasks.get(turn.db, link.number())
    back = Button(t("🗂 Work queue"), Route.QUEUE())
    release = Button(t("↩️ Put back"), Route.RELEASE_TASK(task.id))
    if task.is_open and task.assignee_id == turn.client.id:
        bench = await turn.setup.flow.work[task.kind].workbench(turn, task)
        heading = lines(bold(task_title(turn, t, task)), describe_due(turn, t, task))
        return Screen(paragraphs(heading, bench.text), [*bench.rows, [release, back]])
    action = release if task.assignee_id else take_button(t, task)
    return Screen(
        await card_text(turn, t, task),
        [await shared_buttons(turn, t, task), [action, back] if task.is_open else [back]],
    )


async def take_task(turn: Turn, link: Link) -> Link:
    task = await desk.take(turn.tx, link.number(), turn.client.id)
    if task.is_open and not task.assignee_id:
        turn.note(own_affair(turn.t))
    elif task.is_open and task.assignee_id != turn.client.id:
        turn.note(turn.t("A colleague has taken this task already."))
    return Route.TASK(task.id)


async def release_task(turn: Turn, link: Link) -> Link:
    task_id, me = link.number(), turn.client
    if (holder_id := await desk.release(turn.tx, task_id, me.id)) != me.id:
        await nudge(
            turn,
            holder_id,
            Route.TASK(task_id),
            lambda t: t(
                "↩️ {name} put your task {id} back in the queue.", name=me.nickname, id=task_id
            ),
        )
    return Route.TASK(task_id)


FLOW = Flow(
    staff_routes={
        Route.QUEUE: queue,
        Route.TASK: task_page,
        Route.TAKE_TASK: take_task,
        Route.RELEASE_TASK: release_task,
    },
    commands=[Command("queue", Route.QUEUE, phrase("Open work, by due date"))],
    routines=[Routine(warn_of_deadlines), Routine(send_digest)],
)
