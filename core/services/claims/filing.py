"""What a claimant does: send a claim, add to it, and look at it."""

from core.accident import Event
from core.claims import Report
from core.dates import DAY
from core.services import desk
from core.services.claims import covers, progress
from core.services.claims.covers import Cover
from core.services.claims.lines import RULEBOOKS
from core.services.claims.progress import News
from core.services.lookup import claim_number
from core.services.transaction import Transaction
from core.storage import attempts, claims, contracts, insured, uploads
from core.storage.claims import UNDECIDED, Claim, Stage
from core.storage.contracts import Line
from core.storage.schema import NotFound
from core.storage.tasks import Kind
from core.storage.timeline import Happening
from core.storage.uploads import Status

OUTSIDER_REPORTS_A_DAY = 3


class TooManyReports(Exception):
    """Anybody can send an outsider's report, and each one costs staff their time."""


async def file(
    tx: Transaction,
    client_id: int,
    report: Report,
    folder: str,
    cover: Cover | None,
    line: Line,
    first_claim_id: int | None = None,
) -> News:
    """With no cover it is an outsider's report, tied to no contract until staff verify it."""
    if cover is None:
        await _count_outsiders_report(tx, client_id)
        case_id, is_fast_tracked = None, False
    else:
        await covers.require_reach(tx, client_id, cover)
        contract = await contracts.get(tx.db, cover.contract_id)
        is_fast_tracked = RULEBOOKS[line].is_fast_tracked(contract, report)
        case_id = (
            (await visible(tx, client_id, first_claim_id)).case_id
            if first_claim_id
            else await case_continued_by(tx, cover.contract_id, report)
        )
    claim_id = await claims.next_id(tx.db)
    claim = await claims.add(
        tx.db,
        id=claim_id,
        number=claim_number(claim_id),
        client_id=client_id,
        contract_id=cover and cover.contract_id,
        insured_id=cover and cover.insured_id,
        first_claim_id=case_id,
        line=line,
        is_fast_tracked=is_fast_tracked,
        folder=folder,
        report=report,
        stage=Stage.CHECKING,
        filed_at=tx.now,
        unchecked_since=tx.today,
        documents_on=tx.today,
    )
    await desk.open_task(tx, Kind.CLAIM, claim.id, due_on=None, client_id=client_id)
    return await progress.advance(tx, claim, client_id, Happening.FILED)


async def _count_outsiders_report(tx: Transaction, client_id: int) -> None:
    key, most = f"outsider:{client_id}", OUTSIDER_REPORTS_A_DAY
    if not await attempts.spend(tx.db, key, now=tx.now, since=tx.now - DAY, most=most):
        raise TooManyReports


async def case_continued_by(tx: Transaction, contract_id: int, report: Report) -> int | None:
    """Another outcome of an accident already claimed for joins its case, unasked (17.7)."""
    for other in await claims.of_contract(tx.db, contract_id):
        known = other.report
        is_same_accident = (known.person, known.accident_on) == (report.person, report.accident_on)
        if is_same_accident and known.event is not report.event:
            return other.case_id
    return None


async def note_new_documents(tx: Transaction, claim_id: int, client_id: int) -> News | None:
    """A check that is owed is not put off, and a complete file's deadline does not move."""
    await progress.task_of(tx, claim_id, lock=True)
    claim = await claims.get(tx.db, claim_id)
    if claim.stage not in UNDECIDED:
        return None
    changes: dict[str, object] = {}
    if claim.stage is not Stage.DECIDING:
        changes["documents_on"] = tx.today
    if claim.stage is Stage.WAITING:
        changes |= {"stage": Stage.CHECKING, "unchecked_since": tx.today}
    return await progress.advance(tx, claim, client_id, Happening.DOCUMENTS_ADDED, None, **changes)


async def remove_file(tx: Transaction, folder: str, upload_id: int) -> None:
    """Only from a draft: what staff have been sent stays."""
    upload = await uploads.get(tx.db, upload_id)
    if upload.folder != folder or await claims.by_folder(tx.db, folder):
        raise NotFound
    await uploads.change(tx.db, [upload_id], status=Status.REMOVED)


async def readers_of(tx: Transaction, claim: Claim) -> set[int]:
    """Whoever sent it, and the adult whom it is about. Anybody may hold a dead person's phone."""
    if claim.insured_id is None or claim.report.event is Event.DEATH:
        return {claim.client_id}
    person = await insured.get(tx.db, claim.insured_id)
    return {claim.client_id, person.client_id or claim.client_id}


async def visible(tx: Transaction, client_id: int, claim_id: int) -> Claim:
    claim = await claims.get(tx.db, claim_id)
    if client_id not in await readers_of(tx, claim):
        raise NotFound
    return claim


async def all_visible(tx: Transaction, client_id: int) -> list[Claim]:
    """Newest first. A holder does not see what an adult on their policy filed."""
    return [
        claim
        for claim in await claims.concerning(tx.db, client_id)
        if claim.client_id == client_id or client_id in await readers_of(tx, claim)
    ]


async def known_on_contract(tx: Transaction, client_id: int, contract_id: int) -> list[Claim]:
    return [claim for claim in await all_visible(tx, client_id) if claim.contract_id == contract_id]
