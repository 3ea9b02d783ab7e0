"""What staff do with a claim short of paying it."""

from collections.abc import Sequence

from core.services.claims.filing import case_continued_by
from core.services.claims.lines import RULEBOOKS
from core.services.claims.progress import News, advance, in_hands_of
from core.services.transaction import Outdated, Transaction
from core.storage import acts, contracts, insured, uploads
from core.storage.claims import UNDECIDED, Stage
from core.storage.timeline import Details, Happening


async def verify(
    tx: Transaction, claim_id: int, staff_id: int, contract_id: int, insured_id: int | None
) -> News:
    """Tie an outsider's report to a contract, having checked that they have a right to it."""
    claim = await in_hands_of(tx, claim_id, staff_id, *UNDECIDED)
    person = await insured.get(tx.db, insured_id) if insured_id else None
    if claim.contract_id or (person and person.contract_id != contract_id):
        raise Outdated
    contract = await contracts.get(tx.db, contract_id)
    report = claim.report.model_copy(
        update={
            "person": person.person if person else claim.report.person,
            "policy_number": contract.number,
        }
    )
    changes = {
        "contract_id": contract_id,
        "insured_id": insured_id,
        "report": report,
        "line": contract.line,
        "is_fast_tracked": claim.is_fast_tracked
        or RULEBOOKS[contract.line].is_fast_tracked(contract, report),
        "first_claim_id": await case_continued_by(tx, contract_id, report),
    }
    return await advance(tx, claim, staff_id, Happening.VERIFIED, None, **changes)


async def ask_for_more(
    tx: Transaction, claim_id: int, staff_id: int, evidence: Sequence[str], words: str | None
) -> News:
    claim = await in_hands_of(tx, claim_id, staff_id, *UNDECIDED)
    last_upload = await uploads.last_id_in(tx.db, claim.folder)
    details = Details(evidence=tuple(evidence), words=words, after_upload=last_upload)
    return await advance(
        tx,
        claim,
        staff_id,
        Happening.MORE_ASKED,
        details,
        stage=Stage.WAITING,
        proposal=None,
        is_fast_tracked=True,
    )


async def mark_complete(tx: Transaction, claim_id: int, staff_id: int) -> News:
    claim = await in_hands_of(tx, claim_id, staff_id, Stage.CHECKING, Stage.WAITING)
    if claim.contract_id is None:
        raise Outdated
    # Marked while waiting, the last document came some other way, and so by today.
    came_on = tx.today if claim.stage is Stage.WAITING else claim.documents_on
    return await advance(
        tx, claim, staff_id, Happening.COMPLETE, stage=Stage.DECIDING, documents_on=came_on
    )


async def refuse(tx: Transaction, claim_id: int, staff_id: int, clause: str, reason: str) -> News:
    claim = await in_hands_of(tx, claim_id, staff_id, *UNDECIDED)
    if await acts.unpaid(tx.db, claim_id):
        raise Outdated
    details = Details(clause=clause, words=reason)
    return await advance(
        tx, claim, staff_id, Happening.REFUSED, details, stage=Stage.REFUSED, proposal=None
    )
