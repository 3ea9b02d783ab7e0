"""A conversation between a client and staff. It is one task until staff close it."""

from collections.abc import Sequence
from itertools import takewhile

from core.services import desk
from core.services.transaction import Transaction
from core.storage import clients, dialogue, tasks
from core.storage.dialogue import Remark
from core.storage.tasks import Kind, Task

REMARKS_SHOWN = 20


async def ask(tx: Transaction, client_id: int, text: str | None, document_id: int | None) -> Task:
    task = await _conversation_with(tx, client_id)
    await desk.hurry(tx, task)
    await _record(tx, task, client_id, text, document_id)
    return task


async def answer(
    tx: Transaction, client_id: int, staff_id: int, text: str | None, document_ids: Sequence[int]
) -> Task:
    """Whoever answers takes the question, unless a colleague has it."""
    task = await desk.take(tx, (await _conversation_with(tx, client_id)).id, staff_id)
    await desk.reschedule(tx, task, None)
    await tx.audit(staff_id, "question_answered", task=task.id)
    for document_id in document_ids:
        await _record(tx, task, staff_id, None, document_id)
    if text:
        await _record(tx, task, staff_id, text, None)
    return task


async def awaits_answer(tx: Transaction, client_id: int) -> bool:
    task = await tasks.latest_for(tx.db, Kind.QUESTION, client_id)
    return bool(task and task.is_open and task.due_on)


async def recent(tx: Transaction, client_id: int) -> list[Remark]:
    """The latest remarks, and however many more it takes to show all that has no answer."""
    remarks = await dialogue.with_client(tx.db, client_id)
    unanswered = takewhile(lambda remark: remark.author_id == client_id, reversed(remarks))
    return remarks[-max(REMARKS_SHOWN, len([*unanswered])) :]


async def close(tx: Transaction, task_id: int, staff_id: int) -> Task:
    task = await desk.held_by(tx, task_id, Kind.QUESTION, staff_id)
    await tx.audit(staff_id, "question_closed", task=task_id)
    await desk.close(tx, task)
    return task


async def _conversation_with(tx: Transaction, client_id: int) -> Task:
    """The client's open question, opened now if there is none."""
    await clients.lock(tx.db, client_id)
    if task := await tasks.latest_for(tx.db, Kind.QUESTION, client_id):
        task = await tasks.get(tx.db, task.id, lock=True)
    if task and task.is_open:
        return task
    await desk.open_task(tx, Kind.QUESTION, client_id, due_on=None, client_id=client_id)
    return await _conversation_with(tx, client_id)


async def _record(
    tx: Transaction, task: Task, author_id: int, text: str | None, document_id: int | None
) -> None:
    await dialogue.add(
        tx.db,
        task_id=task.id,
        author_id=author_id,
        text=text,
        document_id=document_id,
        said_at=tx.now,
    )
