"""What a claimant does: send a claim, add to it, and look at it."""

from core.claims import Report
from core.services import desk
from core.services.claims import covers, progress
from core.services.claims.covers import Cover
from core.services.claims.progress import News
from core.services.lookup import claim_number
from core.services.transaction import Transaction
from core.storage import claims, insured, uploads
from core.storage.claims import UNDECIDED, Claim, Stage
from core.storage.schema import NotFound
from core.storage.tasks import Kind
from core.storage.timeline import Happening
from core.storage.uploads import Status


async def file(
    tx: Transaction,
    client_id: int,
    report: Report,
    folder: str,
    cover: Cover | None,
    first_claim_id: int | None = None,
) -> Claim:
    """With no cover it is an outsider's report, tied to no contract until staff verify it."""
    if cover:
        await covers.require_reach(tx, client_id, cover)
    first = await visible(tx, client_id, first_claim_id) if first_claim_id else None
    claim_id = await claims.next_id(tx.db)
    claim = await claims.add(
        tx.db,
        id=claim_id,
        number=claim_number(claim_id),
        client_id=client_id,
        contract_id=cover and cover.contract_id,
        insured_id=cover and cover.insured_id,
        first_claim_id=first and first.case_id,
        folder=folder,
        report=report,
        stage=Stage.CHECKING,
        filed_at=tx.now,
        documents_on=tx.today,
    )
    await desk.open_task(tx, Kind.CLAIM, claim.id, due_on=None, client_id=client_id)
    return (await progress.advance(tx, claim, client_id, Happening.FILED)).claim


async def note_new_documents(tx: Transaction, claim_id: int, client_id: int) -> News | None:
    """Once staff have called the file complete, a further document moves no deadline."""
    await progress.task_of(tx, claim_id, lock=True)
    claim = await claims.get(tx.db, claim_id)
    if claim.stage not in UNDECIDED:
        return None
    changes = {"stage": Stage.CHECKING, "documents_on": tx.today}
    if claim.stage is Stage.DECIDING:
        changes = {}
    return await progress.advance(tx, claim, client_id, Happening.DOCUMENTS_ADDED, None, **changes)


async def remove_file(tx: Transaction, folder: str, upload_id: int) -> None:
    """Only from a draft: what staff have been sent stays."""
    upload = await uploads.get(tx.db, upload_id)
    if upload.folder != folder or await claims.by_folder(tx.db, folder):
        raise NotFound
    await uploads.change(tx.db, [upload_id], status=Status.REMOVED)


async def readers_of(tx: Transaction, claim: Claim) -> set[int]:
    person = await insured.get(tx.db, claim.insured_id) if claim.insured_id else None
    return {claim.client_id, person.client_id} if person and person.client_id else {claim.client_id}


async def visible(tx: Transaction, client_id: int, claim_id: int) -> Claim:
    claim = await claims.get(tx.db, claim_id)
    if client_id not in await readers_of(tx, claim):
        raise NotFound
    return claim


async def known_on_contract(tx: Transaction, client_id: int, contract_id: int) -> list[Claim]:
    """The contract's claims that this client may see, newest first."""
    return [c for c in await claims.visible_to(tx.db, client_id) if c.contract_id == contract_id]
