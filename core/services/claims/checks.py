"""What a claim needs, and what in it calls for a second look. Neither ever refuses it."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date

from core import pension
from core.accident import Event
from core.accident.eligibility import AGE_OF_CAPACITY
from core.claims import ChecklistItem, Report
from core.dates import DAY, age_on, minsk_date
from core.explain import Reason
from core.parties import Person
from core.services.claims.lines import RULEBOOKS
from core.services.claims.lines.rulebook import Concern
from core.services.claims.progress import open_request
from core.services.transaction import Transaction
from core.storage import claims, contracts, uploads
from core.storage.claims import Claim, Stage
from core.storage.contracts import Contract, Line
from core.storage.uploads import Status, Upload

SAME_ACCIDENT_WITHIN = 3 * DAY
ON_FILE = (pension.Evidence.POLICY, pension.Evidence.APPLICATION)


@dataclass(frozen=True, slots=True)
class Needed:
    item: ChecklistItem
    files: list[Upload]
    # We issued the policy, and the claim is its own application.
    is_on_file: bool

    @property
    def is_missing(self) -> bool:
        return self.item.required and not (self.files or self.is_on_file)

    def asked_for_after(self, upload_id: int) -> "Needed":
        later = [file for file in self.files if file.id > upload_id]
        return replace(self, item=replace(self.item, required=True), files=later)


async def progress(tx: Transaction, items: Collection[ChecklistItem], folder: str) -> list[Needed]:
    files = await uploads.in_folder(tx.db, folder, Status.STORED)
    return [
        Needed(
            item,
            [file for file in files if file.label == item.evidence],
            is_on_file=item.evidence in ON_FILE,
        )
        for item in items
    ]


async def progress_of(tx: Transaction, claim: Claim) -> list[Needed]:
    """What staff asked for is missing until it is sent anew: they may want a better copy."""
    report, contract = claim.report, await contract_of(tx, claim.contract_id)
    items = RULEBOOKS[claim.line].checklist(
        contract, report.person, report.event, report.circumstances, report.happened_on
    )
    needed, request = await progress(tx, items, claim.folder), await open_request(tx, claim)
    return [
        each.asked_for_after(request.after_upload)
        if request and each.item.evidence in request.evidence
        else each
        for each in needed
    ]


async def contract_of(tx: Transaction, contract_id: int | None) -> Contract | None:
    return await contracts.get(tx.db, contract_id) if contract_id else None


def is_minor(person: Person, day: date) -> bool:
    return age_on(person.born, day) < AGE_OF_CAPACITY


async def concerns(
    tx: Transaction, contract: Contract, report: Report, filed_on: date, others: list[Claim]
) -> list[Reason]:
    """Those that the claimant is told of. `others` are the claims that it might repeat."""
    found = await RULEBOOKS[contract.line].warnings(tx, contract, report, filed_on)
    found += [
        _concern(contract.line, Concern.LIKELY_DUPLICATE, number=other.number)
        for other in others
        if (other.report.person, other.report.event) == (report.person, report.event)
        and abs(other.report.accident_on - report.accident_on) <= SAME_ACCIDENT_WITHIN
    ][:1]
    is_for_other_adult = not (report.is_about_claimant or is_minor(report.person, filed_on))
    if is_for_other_adult and report.event is not Event.DEATH:
        found.append(_concern(contract.line, Concern.OTHER_ADULT))
    return found


async def concerns_for_staff(tx: Transaction, claim: Claim) -> list[Reason]:
    found = []
    # An approval may end the cover, which is no cause for concern about that very claim.
    is_approved = claim.stage in (Stage.APPROVED, Stage.PAID)
    if not is_approved and (contract := await contract_of(tx, claim.contract_id)):
        on_contract = await claims.of_contract(tx.db, contract.id)
        earlier = [c for c in on_contract if c.id < claim.id and not claim.first_claim_id]
        found = await concerns(tx, contract, claim.report, minsk_date(claim.filed_at), earlier)
        if RULEBOOKS[claim.line].number_in_doubt(contract):
            found.append(_concern(claim.line, Concern.NUMBER_IN_DOUBT))
    if numbers := await claims.sharing_files_with(tx.db, claim):
        found.append(_concern(claim.line, Concern.FILE_USED_BEFORE, numbers=", ".join(numbers)))
    return found


def _concern(line: Line, concern: Concern, **values: str) -> Reason:
    return Reason(RULEBOOKS[line].clauses.get(concern, ""), concern, values)
