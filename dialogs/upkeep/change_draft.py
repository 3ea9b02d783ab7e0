"""The answers given so far about a change, and the change that they make."""

from datetime import date
from decimal import Decimal

from core.accident import ChangeKind, Insured, QuoteRequest, Rider
from core.parties import Company, Person, Policyholder
from core.services import policies
from core.services.addenda import Change
from core.services.policies import Policy
from core.services.transaction import Transaction
from dialogs.kit.context import Turn
from dialogs.people.beneficiaries import BeneficiaryAnswers
from dialogs.people.company import CompanyAnswers
from dialogs.people.lists import ListAnswers
from dialogs.upkeep.picking import Searching


async def policy_in_hand(turn: Turn, contract_id: int, by_staff: bool = False) -> Policy:
    """With all its addenda. Staff may work on anybody's."""
    if by_staff and turn.is_staff:
        return (await policies.get(turn.tx, contract_id)).latest
    return (await policies.held(turn.tx, turn.client.id, contract_id)).latest


class ChangeDraft(ListAnswers, BeneficiaryAnswers, CompanyAnswers, Searching):
    contract_id: int
    kind: ChangeKind
    by_staff: bool = False
    of_company: bool
    of_seats: bool

    rider: Rider | None = None
    amount: Decimal | None = None
    more_seats: int | None = None

    # Who is replaced, or whose beneficiaries are.
    person: Person | None = None
    leaving: list[Person] = []
    joining: list[Person] = []
    newcomer_name: str = ""
    by_file: bool = False
    people_settled: bool = False
    declaration_made: bool = False

    circumstances: str | None = None
    since: date | None = None
    holder_died: bool | None = None
    phone: str | None = None
    due: date | None = None

    @property
    def needs_declaration(self) -> bool:
        is_new_risk = self.rider not in (None, Rider.DEATH)
        return is_new_risk or (bool(self.joining) and self.kind is not ChangeKind.NEW_HOLDER)

    async def policy(self, turn: Turn) -> Policy:
        return await policy_in_hand(turn, self.contract_id, self.by_staff)

    async def list_terms(self, tx: Transaction) -> QuoteRequest:
        policy = await policies.get(tx, self.contract_id)
        return policy.latest.request.model_copy(update={"paid_on": tx.today})

    async def change(self, tx: Transaction, policy: Policy) -> Change:
        if self.kind is ChangeKind.NEW_HOLDER:
            return Change(kind=self.kind, holder=self._holder(), holder_died=bool(self.holder_died))
        joining = {person: Insured(born=person.born) for person in self.joining}
        if self.by_file:
            # A company may well send its whole staff list again.
            listed, named = await self.screened(tx), set(policy.people)
            pairs = zip(listed.people, listed.insured, strict=True)
            joining = {person: declared for person, declared in pairs if person not in named}
        is_replaced = self.kind is ChangeKind.REPLACEMENT and self.person
        return Change(
            kind=self.kind,
            sum=None if self.rider else self.amount,
            riders={self.rider: self.amount} if self.rider and self.amount else {},
            more_seats=self.more_seats,
            joining=(*joining,),
            declared=(*joining.values(),),
            leaving=(self.person,) if is_replaced and self.person else (*self.leaving,),
            person=self.person,
            consented=bool(self.person) and self.person == policy.terms.application.holder_person,
            beneficiaries=(*self.beneficiaries,),
            circumstances=self.circumstances,
            since=self.since,
            due=self.due,
        )

    def _holder(self) -> Policyholder | Company:
        if self.of_company:
            return self.company.complete()
        return Policyholder(**dict(self.person or self.joining[0]), phone=self.phone or "")
