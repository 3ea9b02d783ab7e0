"""A task's card in the ops chat, redrawn in place whenever the task changes."""

from markupsafe import Markup

from core.services import desk
from core.storage import clients, tasks
from core.storage.tasks import Alarm, Task
from dialogs.kit.context import Context
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import Voice, bold, joined, lines
from dialogs.routes import Route

ALARMS_LISTED = 15


def task_title(context: Context, t: Voice, task: Task) -> Markup:
    return t("{title} · task {id}", title=t(context.setup.flow.work[task.kind].title), id=task.id)


def describe_due(context: Context, t: Voice, task: Task) -> str | None:
    if not (task.is_open and task.due_on):
        return None
    if task.due_on < context.today:
        return t("🔴 Overdue: was due on {day}", day=task.due_on)
    return t("Due on {day}", day=task.due_on)


async def describe_holder(context: Context, t: Voice, task: Task) -> str:
    if not task.is_open:
        return t("✅ Done")
    if not task.assignee_id:
        return t("Nobody has taken it yet")
    return t("👤 With {name}", name=(await clients.get(context.db, task.assignee_id)).nickname)


async def card_text(context: Context, t: Voice, task: Task) -> str:
    return lines(
        bold(task_title(context, t, task)),
        await context.setup.flow.work[task.kind].summary(context, t, task),
        describe_due(context, t, task),
        await describe_holder(context, t, task),
    )


def own_affair(t: Voice) -> str:
    return t("This task concerns you, so a colleague must handle it.")


def take_button(t: Voice, task: Task) -> Button:
    return Button(t("✋ Take"), Route.TAKE_TASK(task.id))


async def shared_buttons(context: Context, t: Voice, task: Task) -> list[Button]:
    offer = context.setup.flow.work[task.kind].open_to_all
    return await offer(context, t, task) if offer else []


async def redraw_changed_cards(context: Context) -> None:
    t = context.ops_voice
    for task_id in sorted(context.tx.changed_tasks):
        task = await tasks.get(context.db, task_id)
        action = (
            Button(t("Open"), Route.TASK(task.id)) if task.assignee_id else take_button(t, task)
        )
        rows = [[action], await shared_buttons(context, t, task)] if task.is_open else []
        context.tell_ops(Screen(await card_text(context, t, task), rows), slot=f"task:{task.id}")
    context.tx.changed_tasks.clear()


async def warn_of_deadlines(context: Context) -> None:
    """One message for all, so that a start after downtime does not flood the chat."""
    t, alarmed = context.ops_voice, await desk.raise_alarms(context.tx)
    for alarm, heading in (
        (Alarm.MISSED, t("🔴 <b>A deadline was missed</b>")),
        (Alarm.SOON, t("🟡 <b>Due within a working day</b>")),
    ):
        if found := [task for task in alarmed if task.alarm is alarm]:
            listed = [
                joined(task_title(context, t, task), t.show(task.due_on))
                for task in found[:ALARMS_LISTED]
            ]
            more = t("The rest are in /queue.") if len(found) > ALARMS_LISTED else None
            queue = Button(t("🗂 Work queue"), Route.QUEUE())
            context.tell_ops(Screen(lines(heading, *listed, more), [[queue]]))
