"""Requests that end a contract early, or say where its money is to go (96 to 108)."""

from datetime import date
from typing import ClassVar

from core import pension
from core.dates import add_months
from core.explain import Explained, Reason, Refused
from core.pension import Duty, Evidence, Ground, Payee, Status
from core.pension.grounds import GROUNDS, ON_A_NAMED_DAY, latest_ending_day
from core.services.amendments.wish import Asker, Case, Outcome, Owed, Proof, Wish
from core.services.savings.accounts import LifeAccount, PensionAccount, as_life, as_pension
from core.services.transaction import Outdated
from core.storage import ledger

# Until its named day a contract's terms cannot change, so that day must not be far off.
MONTHS_AHEAD = 12
EMPLOYEES_GROUNDS = (Ground.EMIGRATED, Ground.EARLY_PENSION)


def grounds_open(case: Case) -> list[Ground]:
    """The insured person's death is not among them: it is a claim, which pays the account too."""
    account = case.account
    if not (case.is_saving and isinstance(account, PensionAccount)):
        return []
    closed = {Ground.INSURED_DIED}
    if pension.standing(*account.state, case.tx.today).result.status is not Status.LAPSED:
        closed.add(Ground.UNPAID)
    if case.asker is Asker.HOLDER:
        closed.add(Ground.HOLDER_DIED)
    if case.asker is Asker.EMPLOYEE:
        closed |= set(Ground).difference(EMPLOYEES_GROUNDS)
    return [each for each in pension.grounds_for(account.terms.contract) if each not in closed]


def latest_day(case: Case) -> date:
    contract, entries = as_pension(case.account).state
    standing = pension.standing(contract, entries, case.tx.today).result
    return min(latest_ending_day(contract, standing), add_months(case.tx.today, MONTHS_AHEAD))


class Surrender(Wish, frozen=True):
    duty: ClassVar[Duty] = Duty.DECIDE_SURRENDER

    ground: Ground
    # Of an event that staff were told of, such as a death. Else the day of the application.
    on: date | None = None
    heirs: str = ""
    # The first day without the contract, where the application names one.
    ends_on: date | None = None

    @classmethod
    def is_open(cls, case: Case) -> bool:
        return bool(grounds_open(case))

    async def work_out(self, case: Case) -> Explained[Outcome]:
        if self.ground not in grounds_open(case):
            raise Outdated
        account, day = as_pension(case.account), self.on or case.sent_on
        named = max(self.ends_on, day) if self.ends_on and self.ground in ON_A_NAMED_DAY else day
        if named > max(day, last := latest_day(case)):
            clause = GROUNDS[self.ground].clause
            raise Refused([Reason(clause, pension.ChangeRefusal.ENDS_TOO_LATE, {"last": last})])
        ending = pension.surrender(*account.state, self.ground, named, received_on=day)
        result, terms = ending.result, account.terms
        names = {Payee.INSURED: terms.insured.name, Payee.HOLDERS_HEIRS: self.heirs}
        owed = Owed(
            kind=ledger.Kind.SURRENDER,
            money=terms.contract.terms.money(result.amount),
            payee=names.get(result.payee, terms.holder.name),
        )
        listed = (item.evidence for item in pension.surrender_checklist(self.ground))
        proofs: list[str] = [each for each in listed if each is not Evidence.APPLICATION]
        if result.payee is Payee.INSURED and not case.is_by_insured:
            proofs.append(Proof.PAYEES_APPLICATION)
        outcome = case.outcome(
            ends_on=result.ends_on,
            end_clause=GROUNDS[self.ground].clause,
            surrender=result,
            owed=owed if result.amount else None,
            needs_destination=bool(result.amount),
            proofs=tuple(proofs),
        )
        return Explained(outcome, ending.steps)


class LifeSurrender(Wish, frozen=True):
    """We hold no rules for a life contract's value, early or at its end, so staff name it."""

    duty: ClassVar[Duty] = Duty.DECIDE_SURRENDER

    @classmethod
    def is_open(cls, case: Case) -> bool:
        has_right = case.asker is not Asker.EMPLOYEE or not case.is_saving
        return case.runs and has_right and isinstance(case.account, LifeAccount)

    async def work_out(self, case: Case) -> Explained[Outcome]:
        terms = as_life(case.account).terms
        latest, owed = terms.contract.terms, None
        if case.offer:
            kind = ledger.Kind.SURRENDER if case.is_saving else ledger.Kind.PAYOUT
            payee = terms.holder.name if case.is_saving else terms.insured.name
            owed = Owed(kind=kind, money=latest.money(case.offer), payee=payee)
        ends_on = min(case.tx.today, latest.matures_on)
        return Explained(case.outcome(ends_on=ends_on, owed=owed, needs_destination=True), ())


class Destination(Wish, frozen=True):
    """Applying for money that is owed already (103), or moving it to another account."""

    duty: ClassVar[Duty] = Duty.DECIDE_SURRENDER

    @classmethod
    def is_open(cls, case: Case) -> bool:
        return bool(case.unpaid)

    async def work_out(self, case: Case) -> Explained[Outcome]:
        is_own = all(each.payee == case.account.terms.client_name for each in case.unpaid)
        proofs = () if is_own else (Proof.PAYEES_APPLICATION,)
        return Explained(case.outcome(needs_destination=True, proofs=proofs), ())
