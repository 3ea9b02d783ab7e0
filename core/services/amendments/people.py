"""Requests that change whom a contract names, and how to reach them (6, 56, 75)."""

from core.explain import Explained
from core.parties import Beneficiary, Policyholder
from core.pension import Option
from core.services.amendments.wish import Case, Outcome, Proof, Wish
from core.services.savings.terms import PensionTerms


class Beneficiaries(Wish, frozen=True):
    named: tuple[Beneficiary, ...]

    @classmethod
    def is_open(cls, case: Case) -> bool:
        terms = case.account.terms
        started = terms.started if isinstance(terms, PensionTerms) else None
        leaves_nothing = started and started.pension.option in (Option.LIFE, Option.FAMILY)
        return case.is_in_force and not leaves_nothing

    async def work_out(self, case: Case) -> Explained[Outcome]:
        proofs = () if case.is_by_insured else (Proof.INSUREDS_CONSENT,)
        return Explained(case.outcome({"beneficiaries": self.named}, proofs=proofs), ())


class Contacts(Wish, frozen=True):
    """Of whoever the account belongs to: the holder, or the employee."""

    name: str
    phone: str | None

    @classmethod
    def is_open(cls, case: Case) -> bool:
        terms = case.account.terms
        is_spouses = isinstance(terms, PensionTerms) and terms.started and terms.started.widowed_on
        return case.is_in_force and not is_spouses

    async def work_out(self, case: Case) -> Explained[Outcome]:
        terms = case.account.terms
        changes: dict[str, object] = {}
        if isinstance(terms.holder, Policyholder):
            details = {"name": self.name, "phone": self.phone or ""}
            changes["holder"] = terms.holder.model_copy(update=details)
        else:
            changes["insured_phone"] = self.phone
        if terms.insures_its_client:
            changes["insured"] = terms.insured.model_copy(update={"name": self.name})
        proofs = (Proof.NEW_PASSPORT,) if self.name != terms.client_name else ()
        return Explained(case.outcome(changes, proofs=proofs), ())
