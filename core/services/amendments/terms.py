"""Requests that change what is paid in and what is insured."""

from datetime import date
from decimal import Decimal

from core import life, pension
from core.explain import Explained
from core.money import Money
from core.parties import Person
from core.services import exchange
from core.services.amendments.wish import Asker, Case, Outcome, Owed, Proof, Wish
from core.services.savings.accounts import LifeAccount, as_life, as_pension
from core.storage import acts, claims, ledger


class PensionChange(Wish, frozen=True):
    change: pension.Change

    @classmethod
    def is_open(cls, case: Case) -> bool:
        account = case.negotiable_pension
        return bool(account and not account.terms.contract.is_reduced)

    async def work_out(self, case: Case) -> Explained[Outcome]:
        return await self._by(case, resumes=False)

    async def _by(self, case: Case, *, resumes: bool) -> Explained[Outcome]:
        tx, account = case.tx, as_pension(case.account)
        currencies = {account.terms.contract.currency, self.change.currency}
        rates = {
            currency: await exchange.rate_on(tx, currency, tx.today)
            for currency in exchange.FOREIGN
            if currency in currencies and len(currencies - {None}) > 1
        }
        change = self.change.model_copy(update={"official_rates": rates, "loading": case.offer})
        rule = pension.resume if resumes else pension.change
        amendment = rule(*account.state, change, tx.today, tx.edition.pension)
        if amendment.result.needs_declaration:
            return _amended(case, amendment, declared=change.conditions)
        return _amended(case, amendment)


class Resumption(PensionChange, frozen=True):
    @classmethod
    def is_open(cls, case: Case) -> bool:
        account = case.negotiable_pension
        return bool(account and account.terms.contract.is_reduced)

    async def work_out(self, case: Case) -> Explained[Outcome]:
        return await self._by(case, resumes=True)


class Correction(Wish, frozen=True):
    """The insured person's sex or date of birth is not what the contract says (53)."""

    sex: pension.Sex
    born: date

    @classmethod
    def is_open(cls, case: Case) -> bool:
        return bool(case.negotiable_pension)

    async def work_out(self, case: Case) -> Explained[Outcome]:
        tx, account = case.tx, as_pension(case.account)
        terms, change = account.terms, pension.Change(sex=self.sex, born=self.born)
        amendment = pension.change(*account.state, change, tx.today, tx.edition.pension)
        people: dict[str, object] = {"insured": Person(name=terms.insured.name, born=self.born)}
        if terms.holder_person == terms.insured:
            people["holder"] = terms.holder.model_copy(update={"born": self.born})
        amended = _amended(case, amendment, **people)
        outcome = amended.result.model_copy(update={"proofs": (Proof.INSUREDS_PASSPORT,)})
        return Explained(outcome, amended.steps)


class Holidays(Wish, frozen=True):
    months: int

    @classmethod
    def is_open(cls, case: Case) -> bool:
        return _has_risks(case)

    async def work_out(self, case: Case) -> Explained[Outcome]:
        tx, state = case.tx, as_pension(case.account).state
        return _amended(
            case, pension.take_holidays(*state, self.months, tx.today, tx.edition.pension)
        )


class StrikingOut(Wish, frozen=True):
    """The insured person proves uninsurable against death and disability (54)."""

    @classmethod
    def is_open(cls, case: Case) -> bool:
        return case.asker is Asker.STAFF and _has_risks(case)

    async def work_out(self, case: Case) -> Explained[Outcome]:
        tx, state = case.tx, as_pension(case.account).state
        return _amended(case, pension.strike_out_risks(*state, tx.today, tx.edition.pension))


class LifeChange(Wish, frozen=True):
    change: life.Change

    @classmethod
    def is_open(cls, case: Case) -> bool:
        has_say = case.is_saving and case.asker is not Asker.EMPLOYEE
        return has_say and isinstance(case.account, LifeAccount)

    async def work_out(self, case: Case) -> Explained[Outcome]:
        tx, account = case.tx, as_life(case.account)
        change = self.change.model_copy(update={"paid_out": await _paid_or_proposed(case)})
        amendment = life.change(*account.state, change, tx.today, tx.edition.life)
        new = amendment.result
        dues = life.dues(new.contract, account.state[1])
        outcome = case.outcome(
            {"contract": new.contract},
            since=new.after.since,
            next_premium=(new.after.money(dues.amount), dues.due) if dues.due else None,
        )
        return Explained(outcome, amendment.steps)


def _has_risks(case: Case) -> bool:
    account = case.negotiable_pension
    return bool(account and account.terms.contract.terms.risks)


def _amended(
    case: Case, amendment: Explained[pension.Amendment], **changes: object
) -> Explained[Outcome]:
    new, currency = amendment.result, amendment.result.after.currency
    refund = Owed(
        kind=ledger.Kind.REFUND,
        money=Money(new.refund, currency),
        payee=case.account.terms.holder.name,
    )
    outcome = case.outcome(
        {"contract": new.contract, **changes},
        since=new.after.since,
        next_premium=(Money(new.next.amount, currency), new.next.due) if new.next else None,
        needs_declaration=new.needs_declaration,
        owed=refund if new.refund else None,
    )
    return Explained(outcome, amendment.steps)


async def _paid_or_proposed(case: Case) -> dict[life.Cover, Decimal]:
    db, contract_id = case.tx.db, case.account.id
    made = [act.assessment for act in await acts.of_contract(db, contract_id)]
    made += [c.proposal.assessment for c in await claims.of_contract(db, contract_id) if c.proposal]
    return {
        cover: sum((each.amounts.get(cover, Decimal(0)) for each in made), Decimal(0))
        for cover in life.Cover
    }
