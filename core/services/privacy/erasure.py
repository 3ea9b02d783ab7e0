"""Erasing all that no contract, claim, payment or open request needs, and withdrawing consent."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import timedelta

from core.services import desk
from core.services.privacy import files, holdings, retention
from core.services.privacy.retention import Ground, Kept
from core.services.transaction import Outdated, Transaction
from core.storage import (
    clients,
    consents,
    dialogue,
    documents,
    jobs,
    personal,
    requests,
    tasks,
    traces,
)
from core.storage.clients import Client, Profile
from core.storage.consents import Subject
from core.storage.dialogue import Remark
from core.storage.uploads import Upload

FORGET = "forget"
LOOK_AGAIN_IN = timedelta(minutes=1)
WITHDRAWABLE = (Subject.PERSONAL_DATA, Subject.HEALTH_DATA)


@dataclass(frozen=True, slots=True)
class Plan:
    order_ids: list[int]
    request_ids: list[int]
    remarks: list[Remark]
    uploads: list[Upload]
    kept: list[Kept]


async def plan(tx: Transaction, client_id: int) -> Plan:
    held = await holdings.of(tx, client_id)
    kept = await retention.kept(tx, client_id, held)
    needed = {k.number for k in kept if k.ground in (Ground.OPEN_REQUEST, Ground.CONTRACT_REQUEST)}
    unmet = [request.id for request in held.requests if str(request.id) not in needed]
    # What was written into a claim is part of it.
    about_claims = tuple(f"{claim.number}: " for claim in held.claims)
    remarks = [
        remark for remark in held.remarks if not (remark.text or "").startswith(about_claims)
    ]
    in_talks = await personal.documents_in_talks(tx.db, client_id)
    return Plan(
        order_ids=await personal.droppable_orders(tx.db, client_id),
        request_ids=unmet,
        remarks=remarks,
        uploads=await files.unattached(
            tx,
            client_id,
            [request for request in held.requests if request.id not in unmet],
            in_talks - {remark.document_id for remark in remarks},
        ),
        kept=kept,
    )


async def erase(tx: Transaction, client: Client, going: Plan, *, keep_nickname: bool) -> list[int]:
    """Drafts are the caller's to drop. Returns the orders whose invoices are now void."""
    papers = [each.id for each in await documents.of_client(tx.db, client.id) if each.is_one_off]
    papers += (remark.document_id for remark in going.remarks if remark.document_id)
    for request_id in going.request_ids:
        papers += (d.id for d in await documents.with_key_prefix(tx.db, f"request:{request_id}:"))
    await personal.drop_remarks(tx.db, [remark.id for remark in going.remarks])
    await _close_emptied_question(tx, client.id)
    await personal.drop_requests(tx.db, going.request_ids)
    await files.remove(tx, client.id, going.uploads, papers)
    await consents.withdraw(tx.db, client.id, WITHDRAWABLE, tx.now)
    await _clear_profile(tx, client)
    if not keep_nickname:
        await personal.change_client(tx.db, client.id, nickname=str(client.id))
    await tx.audit(client.id, "data_erased")
    return await _drop_orders_and_traces(tx, client.id)


async def withdraw(
    tx: Transaction, client: Client, subject: Subject, folders: Collection[str]
) -> list[int]:
    """`folders` are those of the drafts that go with it. Returns the orders that are now void."""
    if not await consents.withdraw(tx.db, client.id, [subject], tx.now):
        raise Outdated
    sent_requests = await requests.of_client(tx.db, client.id)
    strays = await files.unattached(tx, client.id, sent_requests, in_talks=())
    await files.remove(tx, client.id, [upload for upload in strays if upload.folder in folders])
    if subject is Subject.PERSONAL_DATA:
        await _clear_profile(tx, client)
    await tx.audit(client.id, "consent_withdrawn", subject=subject)
    return await _drop_orders_and_traces(tx, client.id)


async def forget_traces(
    tx: Transaction, client_id: int, staff_ids: Collection[int], last_letter_id: int
) -> None:
    """Any screen of staff's may quote a client, so their copies go too, whomever they are about."""
    await traces.blank_updates(tx.db, client_id, staff_ids)
    if await traces.drop_letters(tx.db, [client_id, *staff_ids], last_letter_id):
        await jobs.schedule(tx.db, FORGET, client_id, last_letter_id, LOOK_AGAIN_IN)


async def _drop_orders_and_traces(tx: Transaction, client_id: int) -> list[int]:
    await jobs.schedule(tx.db, FORGET, client_id, await traces.last_letter_id(tx.db))
    return await personal.drop_orders(tx.db, client_id)


async def _clear_profile(tx: Transaction, client: Client) -> None:
    blank = Profile(wants_renewal_reminders=client.profile.wants_renewal_reminders)
    await clients.save_profile(tx.db, client.id, blank)


async def _close_emptied_question(tx: Transaction, client_id: int) -> None:
    task = await tasks.latest_for(tx.db, tasks.Kind.QUESTION, client_id)
    if task and task.is_open and not await dialogue.of_task(tx.db, task.id):
        await desk.close(tx, task)
