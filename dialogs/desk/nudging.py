"""A word to one member of staff, in their own chat."""

from collections.abc import Callable

from core.storage.tasks import Task
from dialogs.kit.context import Context
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import Voice
from dialogs.routes import Link


def handler_of(context: Context, task: Task) -> int | None:
    """Nobody, if whoever took the task has since left the staff."""
    return task.assignee_id if task.assignee_id in context.setup.staff_ids else None


async def nudge(
    context: Context, staff_id: int | None, link: Link, words: Callable[[Voice], str]
) -> None:
    if staff_id and staff_id in context.setup.staff_ids:
        t = await context.voice_of(staff_id)
        context.mail.send(staff_id, Screen(words(t), [[Button(t("Open"), link)]]))
