"""What a claim needs, and what in it calls for a second look. Neither ever refuses it."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum, auto

from core import accident
from core.accident import ChecklistItem, Circumstance, Event, Evidence, Variant
from core.accident.eligibility import AGE_OF_CAPACITY
from core.claims import Report
from core.dates import DAY, age_on, minsk_date
from core.explain import Reason
from core.parties import Person
from core.services import policies
from core.services.claims.progress import open_request
from core.services.policies import Policy
from core.services.transaction import Transaction
from core.storage import claims, uploads
from core.storage.claims import Claim
from core.storage.uploads import Status, Upload

SAME_ACCIDENT_WITHIN = 3 * DAY


class Concern(StrEnum):
    LIKELY_DUPLICATE = auto()  # number
    NOT_LISTED_THAT_DAY = auto()  # nothing
    OTHER_ADULT = auto()  # nothing
    FILE_USED_BEFORE = auto()  # numbers
    NUMBER_IN_DOUBT = auto()  # nothing


@dataclass(frozen=True, slots=True)
class Needed:
    item: ChecklistItem
    files: list[Upload]
    # We issued the policy, so we need no copy of it.
    is_on_file: bool

    @property
    def is_missing(self) -> bool:
        return self.item.required and not (self.files or self.is_on_file)

    def asked_for_after(self, upload_id: int) -> "Needed":
        later = [file for file in self.files if file.id > upload_id]
        return replace(self, item=replace(self.item, required=True), files=later)


def items_for(
    policy: Policy | None, person: Person, event: Event, circumstances: Collection[Circumstance]
) -> tuple[ChecklistItem, ...]:
    """An outsider gets the same list whatever policy they named."""
    if policy is None:
        return accident.checklist(Variant.STANDARD, event, circumstances)
    heirs = () if policy.beneficiaries_of(person) else (Circumstance.HEIRS_CLAIM,)
    return accident.checklist(
        policy.variant, event, {*circumstances, *heirs}, policy.request.options
    )


async def progress(tx: Transaction, items: Collection[ChecklistItem], folder: str) -> list[Needed]:
    files = await uploads.in_folder(tx.db, folder, Status.STORED)
    return [
        Needed(
            item,
            [file for file in files if file.label == item.evidence],
            is_on_file=item.evidence is Evidence.POLICY,
        )
        for item in items
    ]


async def progress_of(tx: Transaction, claim: Claim) -> list[Needed]:
    """What staff asked for is missing until it is sent anew: they may want a better copy."""
    report, policy = claim.report, await policy_of(tx, claim.contract_id)
    items = items_for(policy, report.person, report.event, report.circumstances)
    needed, request = await progress(tx, items, claim.folder), await open_request(tx, claim)
    return [
        each.asked_for_after(request.after_upload)
        if request and each.item.evidence in request.evidence
        else each
        for each in needed
    ]


async def policy_of(tx: Transaction, contract_id: int | None) -> Policy | None:
    return await policies.get(tx, contract_id) if contract_id else None


def is_minor(person: Person, day: date) -> bool:
    return age_on(person.born, day) < AGE_OF_CAPACITY


def concerns(policy: Policy, report: Report, filed_on: date, others: list[Claim]) -> list[Reason]:
    """Those that the claimant is told of. `others` are the claims that it might repeat."""
    notice = accident.Notice(
        event=report.event,
        accident_on=report.accident_on,
        consequence_on=report.consequence_on,
        notified_on=filed_on,
        covered_from=policy.contract.start,
        covered_through=policy.last_covered_day,
    )
    then = policy.on(report.accident_on)
    found = list(accident.warnings(accident.Contract.sold_as(then.request), notice))
    if not then.insures(report.person):
        found.append(Reason("3.1", Concern.NOT_LISTED_THAT_DAY))
    found += [
        Reason("17.1", Concern.LIKELY_DUPLICATE, {"number": other.number})
        for other in others
        if (other.report.person, other.report.event) == (report.person, report.event)
        and abs(other.report.accident_on - report.accident_on) <= SAME_ACCIDENT_WITHIN
    ][:1]
    is_for_other_adult = not (report.is_about_claimant or is_minor(report.person, filed_on))
    if is_for_other_adult and report.event is not Event.DEATH:
        found.append(Reason("17.8", Concern.OTHER_ADULT))
    return found


def overcrowding(policy: Policy, occupants: int | None) -> list[Reason]:
    """Known only once staff have read the police report."""
    if (occupants or 0) <= policy.request.headcount:
        return []
    return [Reason("5.6.3", accident.NoticeWarning.MORE_PEOPLE_THAN_SEATS)]


async def concerns_for_staff(tx: Transaction, claim: Claim) -> list[Reason]:
    found = []
    if policy := await policy_of(tx, claim.contract_id):
        on_contract = await claims.of_contract(tx.db, policy.contract.id)
        earlier = [c for c in on_contract if c.id < claim.id and not claim.first_claim_id]
        found = concerns(policy, claim.report, minsk_date(claim.filed_at), earlier)
        if policy.terms.application.number_in_doubt:
            found.append(Reason("16.2", Concern.NUMBER_IN_DOUBT))
    if numbers := await claims.sharing_files_with(tx.db, claim):
        found.append(Reason("15.1.9", Concern.FILE_USED_BEFORE, {"numbers": ", ".join(numbers)}))
    return found
