"""Passing the holder's rights and duties on (61 to 64, 100)."""

from collections.abc import Mapping

from core import pension
from core.explain import Explained
from core.parties import Company, Person, Policyholder
from core.pension import Evidence, Handover, Successor
from core.services.amendments.wish import Asker, Case, Outcome, Proof, Wish
from core.services.savings.accounts import PensionAccount, as_pension
from core.services.transaction import Outdated

# A collective contract that ended under these paid nothing, and waits for its employee (100).
LEFT_TO_THE_EMPLOYEE = ("35.2", "96.2", "96.6", "96.7", "96.8", "96.9", "100")
PROOFS: Mapping[Handover, tuple[str, ...]] = {
    Handover.REORGANISATION: (Proof.PROOF_OF_SUCCESSION,),
    Handover.HOLDER_DIED: (Evidence.DEATH_CERTIFICATE,),
    Handover.HOLDER_INCAPACITATED: (Proof.COURT_DECISION,),
}


def ways_to_pass_on(case: Case) -> Mapping[Handover, tuple[Successor, ...]]:
    account = case.account
    if not isinstance(account, PensionAccount) or account.terms.started:
        return {}
    terms, own_taking = account.terms, {Handover.BY_CONSENT: (Successor.INSURED,)}
    if not case.runs:
        is_left = terms.is_collective and account.contract.end_clause in LEFT_TO_THE_EMPLOYEE
        return own_taking if is_left else {}
    if case.asker is Asker.EMPLOYEE:
        return own_taking
    heirs = [heir for heir in terms.beneficiaries if _person(heir) != terms.holder_person]
    return {
        ground: successors
        for ground, successors in pension.handovers(terms.contract, bool(heirs)).items()
        if case.asker is Asker.STAFF or ground is Handover.BY_CONSENT
    }


def candidates(case: Case, ground: Handover) -> list[tuple[Successor, Person]]:
    terms, allowed = case.account.terms, ways_to_pass_on(case).get(ground, ())
    people = [
        (Successor.INSURED, terms.insured),
        *((Successor.BENEFICIARY, _person(heir)) for heir in terms.beneficiaries),
    ]
    return [(role, who) for role, who in people if role in allowed and who != terms.holder_person]


def _person(named: Person) -> Person:
    return Person(name=named.name, born=named.born)


class PassingOn(Wish, frozen=True):
    ground: Handover
    successor: Successor
    to: Company | Person
    # A person gives it on accepting.
    phone: str = ""

    @classmethod
    def is_open(cls, case: Case) -> bool:
        return bool(ways_to_pass_on(case))

    def person_to_ask(self, asker: Asker) -> Person | None:
        """The third party to the agreement of clause 64, unless they are the one asking."""
        return self.to if isinstance(self.to, Person) and asker is not Asker.EMPLOYEE else None

    async def work_out(self, case: Case) -> Explained[Outcome]:
        account = as_pension(case.account)
        terms, proofs = account.terms, PROOFS.get(self.ground, ())
        changes: dict[str, object] = {}
        if isinstance(self.to, Company):
            is_allowed = self.successor in ways_to_pass_on(case).get(self.ground, ())
            changes["holder"] = self.to
        else:
            is_allowed = (self.successor, self.to) in candidates(case, self.ground)
            phone = self.phone or (terms.insured_phone if self.to == terms.insured else None)
            changes["holder"] = Policyholder(**dict(self.to), phone=phone or "")
            changes["collective_number"] = None
            proofs = (Proof.EMPLOYERS_CONSENT,) if terms.is_collective and case.runs else proofs
        if not is_allowed:
            raise Outdated
        passed = pension.pass_on(
            *account.state, self.ground, self.successor, bool(terms.beneficiaries)
        )
        position = pension.standing(*account.state, case.tx.today).result
        money, due = terms.contract.terms.money, position.next
        outcome = case.outcome(
            {"contract": passed.result, **changes},
            next_premium=(money(due.amount), due.due) if due else None,
            proofs=proofs,
        )
        return Explained(outcome, passed.steps)
