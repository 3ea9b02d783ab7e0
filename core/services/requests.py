"""The life of a request, whatever it asks for. Its own flow gives it effect."""

from datetime import date

from pydantic import BaseModel

from core.services import desk
from core.services.transaction import Outdated, Transaction
from core.storage import requests, tasks
from core.storage.requests import LIVE, Request, Status
from core.storage.schema import NotFound
from core.storage.tasks import Kind, Task

WORKING_DAYS_TO_ANSWER = 3


async def submit(
    tx: Transaction,
    kind: str,
    client_id: int,
    details: BaseModel,
    contract_id: int | None = None,
    due_on: date | None = None,
) -> Request:
    request = await requests.add(
        tx.db,
        kind=kind,
        client_id=client_id,
        contract_id=contract_id,
        details=details.model_dump(mode="json"),
        status=Status.OPEN,
        sent_at=tx.now,
    )
    await tx.audit(client_id, "request_sent", request=request.id, kind=kind)
    due_on = due_on or tx.book.calendar.add_working_days(tx.today, WORKING_DAYS_TO_ANSWER)
    await desk.open_task(tx, Kind.REQUEST, request.id, due_on=due_on, client_id=client_id)
    return request


async def task_of(tx: Transaction, request_id: int) -> Task:
    if (task := await tasks.latest_for(tx.db, Kind.REQUEST, request_id)) is None:
        raise NotFound
    return task


async def own(tx: Transaction, client_id: int, request_id: int) -> Request:
    request = await requests.get(tx.db, request_id)
    if request.client_id != client_id:
        raise NotFound
    return request


async def in_hands_of(tx: Transaction, request_id: int, staff_id: int, kind: str = "") -> Request:
    """The open request, locked, if this person is working on it and it is of this kind."""
    await desk.held_by(tx, (await task_of(tx, request_id)).id, Kind.REQUEST, staff_id)
    request = await requests.get(tx.db, request_id, lock=True)
    if kind and request.kind != kind:
        raise Outdated
    return request


async def decide(
    tx: Transaction,
    request: Request,
    actor_id: int | None,
    status: Status,
    *,
    answer: str | None = None,
    details: BaseModel | None = None,
    contract_id: int | None = None,
) -> Request:
    """`details` are the terms as staff amended them; `contract_id` is the contract made."""
    task = await tasks.get(tx.db, (await task_of(tx, request.id)).id, lock=True)
    current = await requests.get(tx.db, request.id, lock=True)
    if current.status not in LIVE:
        raise Outdated
    if task.is_open:
        await desk.close(tx, task)
    tx.changed_tasks.add(task.id)
    await tx.audit(actor_id, f"request_{status}", request=request.id)
    return await requests.change(
        tx.db,
        request.id,
        status=status,
        answer=answer or current.answer,
        details=details.model_dump(mode="json") if details else current.details,
        contract_id=contract_id or current.contract_id,
        decided_at=tx.now,
    )
