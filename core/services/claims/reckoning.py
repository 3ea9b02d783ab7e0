"""What a claim comes to today, given all that its contract has paid so far."""

from dataclasses import dataclass

from core.accident import Event
from core.beneficiaries import beneficiary_shares
from core.claims import Assessment
from core.money import Money
from core.parties import Beneficiary
from core.services.claims.lines import RULEBOOKS
from core.services.claims.lines.rulebook import Benefit, EarlierActs
from core.services.transaction import Outdated, Transaction
from core.storage import acts, claims, contracts
from core.storage.claims import Claim
from core.storage.contracts import Contract


@dataclass(frozen=True, slots=True)
class Reckoning:
    contract: Contract
    benefit: Benefit
    shares: list[tuple[Beneficiary, Money]]
    needs_second_approval: bool

    @property
    def roubles(self) -> Money:
        return self.benefit.roubles


async def reckon(
    tx: Transaction, claim: Claim, assessment: Assessment, *, lock: bool = False
) -> Reckoning:
    """Raises `Refused` or `NoRate`. With `lock`, no other approval can use the same sum."""
    if claim.contract_id is None:
        raise Outdated
    contract = await contracts.get(tx.db, claim.contract_id, lock=lock)
    earlier = await earlier_acts(tx, contract.id)
    benefit = await RULEBOOKS[claim.line].benefit(tx, contract, claim, assessment, earlier)
    # Counted over the whole case, or a large payout could be approved as small advances.
    of_case = sum(act.roubles for act, other in earlier if other.case_id == claim.case_id)
    return Reckoning(
        contract=contract,
        benefit=benefit,
        shares=shares_of(contract, claim, assessment, benefit.owed or benefit.roubles),
        needs_second_approval=benefit.roubles.amount + of_case > tx.book.second_approval_above,
    )


def shares_of(
    contract: Contract, claim: Claim, assessment: Assessment, total: Money
) -> list[tuple[Beneficiary, Money]]:
    """Empty unless it is a death, and the contract names beneficiaries."""
    named = RULEBOOKS[claim.line].beneficiaries(contract, claim.report)
    if assessment.event is not Event.DEATH or not named:
        return []
    amounts = beneficiary_shares(total, [person.percent for person in named])
    return list(zip(named, amounts, strict=True))


async def last_assessment(tx: Transaction, claim: Claim) -> Assessment | None:
    """Where staff start from: worse consequences are assessed with the injuries already paid."""
    earlier = await earlier_acts(tx, claim.contract_id) if claim.contract_id else []
    of_case = [act for act, other in earlier if other.case_id == claim.case_id]
    return of_case[-1].assessment if of_case else None


async def earlier_acts(tx: Transaction, contract_id: int) -> EarlierActs:
    made = await acts.of_contract(tx.db, contract_id)
    by_id = {claim.id: claim for claim in await claims.of_contract(tx.db, contract_id)}
    return [(act, by_id[act.claim_id]) for act in made]
