"""A conversation between a client and staff. It is one task until staff close it."""

from core.services import desk
from core.services.transaction import Transaction
from core.storage import clients, dialogue, tasks
from core.storage.dialogue import Remark
from core.storage.tasks import Kind, Task


async def conversation_with(tx: Transaction, client_id: int) -> Task:
    """The client's open question, opened now if there is none."""
    await clients.lock(tx.db, client_id)
    if task := await tasks.latest_for(tx.db, Kind.QUESTION, client_id):
        task = await tasks.get(tx.db, task.id, lock=True)
    if task and task.is_open:
        return task
    await desk.open_task(tx, Kind.QUESTION, client_id, due_on=None, client_id=client_id)
    return await conversation_with(tx, client_id)


async def say(
    tx: Transaction, task: Task, author_id: int, text: str | None, document_id: int | None = None
) -> Remark:
    """An answer is due within a working day of the first remark that has none."""
    if author_id == task.client_id:
        await desk.reschedule(
            tx, task, task.due_on or tx.book.calendar.add_working_days(tx.today, 1)
        )
    else:
        await desk.reschedule(tx, task, None)
    return await dialogue.add(
        tx.db,
        task_id=task.id,
        author_id=author_id,
        text=text,
        document_id=document_id,
        said_at=tx.now,
    )


async def close(tx: Transaction, task_id: int, staff_id: int) -> Task:
    task = await desk.held_by(tx, task_id, Kind.QUESTION, staff_id)
    await tx.audit(staff_id, "question_closed", task=task_id)
    await desk.close(tx, task)
    return task
