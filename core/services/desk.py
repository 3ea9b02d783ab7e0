"""The life of a staff task, whatever its kind: opened, taken by one person, closed."""

from datetime import date

from core.dates import DAY
from core.services.impartiality import is_own_affair
from core.services.transaction import Outdated, Transaction
from core.storage import tasks
from core.storage.tasks import Alarm, Kind, Task


async def open_task(
    tx: Transaction,
    kind: Kind,
    subject_id: int,
    *,
    due_on: date | None,
    client_id: int | None = None,
    cause: str | None = None,
) -> Task | None:
    """None if the subject has an open task of this kind already."""
    task = await tasks.add(
        tx.db,
        kind=kind,
        subject_id=subject_id,
        cause=cause,
        client_id=client_id,
        due_on=due_on,
        opened_at=tx.now,
    )
    if task:
        tx.changed_tasks.add(task.id)
    return task


async def take(tx: Transaction, task_id: int, staff_id: int) -> Task:
    """Assign the task unless somebody has it, or it is their own affair. The result tells."""
    task = await tasks.get(tx.db, task_id, lock=True)
    if task.assignee_id or not task.is_open or await is_own_affair(tx, task, staff_id):
        return task
    await tx.audit(staff_id, "task_taken", task=task_id)
    return await _change(tx, task, assignee_id=staff_id)


async def release(tx: Transaction, task_id: int, staff_id: int) -> int:
    """Returns who had it. Anybody on the staff may, or a colleague's illness would strand it."""
    task = await tasks.get(tx.db, task_id, lock=True)
    if not (task.is_open and task.assignee_id):
        raise Outdated
    await tx.audit(staff_id, "task_released", task=task_id, held_by=task.assignee_id)
    await _change(tx, task, assignee_id=None)
    return task.assignee_id


async def held_by(tx: Transaction, task_id: int, kind: Kind, staff_id: int) -> Task:
    """The open task that this person is working on, locked until the commit."""
    task = await tasks.get(tx.db, task_id, lock=True)
    if task.kind is not kind or task.assignee_id != staff_id or not task.is_open:
        raise Outdated
    # A contract can become theirs after they took its task.
    if await is_own_affair(tx, task, staff_id):
        raise Outdated
    return task


async def reschedule(tx: Transaction, task: Task, due_on: date | None) -> None:
    await _change(tx, task, due_on=due_on, alarm=task.alarm if due_on == task.due_on else None)


async def hurry(tx: Transaction, task: Task) -> None:
    """Due within a working day, unless it is due already. Its card is warning enough of that."""
    if task.due_on:
        tx.changed_tasks.add(task.id)
    else:
        due_on = tx.book.calendar.add_working_days(tx.today, 1)
        await _change(tx, task, due_on=due_on, alarm=Alarm.SOON)


async def close(tx: Transaction, task: Task) -> None:
    await _change(tx, task, closed_at=tx.now)


async def raise_alarms(tx: Transaction) -> list[Task]:
    """The tasks that have just become overdue, or are due within a working day."""
    missed = await tasks.raise_alarm(tx.db, Alarm.MISSED, tx.today - DAY)
    soon = await tasks.raise_alarm(
        tx.db, Alarm.SOON, tx.book.calendar.add_working_days(tx.today, 1)
    )
    tx.changed_tasks.update(task.id for task in missed)
    return missed + soon


async def _change(tx: Transaction, task: Task, **values: object) -> Task:
    tx.changed_tasks.add(task.id)
    return await tasks.change(tx.db, task.id, **values)
