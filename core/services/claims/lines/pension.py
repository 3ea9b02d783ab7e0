"""Death and disability under a pension contract, and a pensioner's death (77 to 90)."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal

from core import pension
from core.accident import Event
from core.claims import Assessment, Report
from core.explain import Explained, Reason, Refused
from core.parties import Beneficiary
from core.pension import Option, Payee, PayoutStep
from core.pension.notice import about_disability
from core.services.amendments import owing, pensions
from core.services.claims.lines.rulebook import Aftermath, Benefit, EarlierActs, Finding
from core.services.claims.lines.savings import SavingsRules, paid_out, require_cover, terms_of
from core.services.savings import accounts
from core.services.savings.accounts import PensionAccount, as_pension
from core.services.savings.terms import PensionTerms, StartedPension
from core.services.transaction import Transaction
from core.storage import contracts
from core.storage.acts import Act
from core.storage.claims import Claim
from core.storage.contracts import Contract


def family_pension(contract: Contract) -> StartedPension | None:
    terms = terms_of(contract)
    started = terms.started if isinstance(terms, PensionTerms) else None
    return started if started and started.pension.option is Option.FAMILY else None


class PensionRules(SavingsRules):
    events = (Event.DISABILITY, Event.DEATH)
    for_staff_only = (pension.NoticeWarning.FIRST_YEAR, pension.NoticeWarning.FIRST_TWO_YEARS)

    def occasion(self, contract: Contract | None, event: Event, on: date) -> pension.Event:
        is_pensioner = contract and event is Event.DEATH and on > contract.last_day
        return pension.Event.PENSIONER_DIED if is_pensioner else pension.Event(event)

    def is_fast_tracked(self, contract: Contract, report: Report) -> bool:
        occasion = self.occasion(contract, report.event, report.happened_on)
        return occasion is pension.Event.PENSIONER_DIED

    def depends_on_unlisted(self, contract: Contract) -> bool:
        return bool((started := family_pension(contract)) and started.widowed_on)

    def beneficiaries(self, contract: Contract, report: Report) -> Sequence[Beneficiary]:
        return () if family_pension(contract) else super().beneficiaries(contract, report)

    async def warnings(
        self, tx: Transaction, contract: Contract, report: Report, filed_on: date
    ) -> list[Reason]:
        if self.is_fast_tracked(contract, report):
            return []
        account, risk = as_pension(await accounts.load(tx, contract)), pension.Risk(report.event)
        notice = pension.Notice(
            risk=risk, on=report.happened_on, notified_on=filed_on, ended_on=contract.ended_on
        )
        # A death pays the account out, whether or not the contract has cover for it.
        harmless = pension.NoticeWarning.RISK_NOT_COVERED if report.event is Event.DEATH else None
        return [each for each in pension.warnings(*account.state, notice) if each.code != harmless]

    async def benefit(
        self,
        tx: Transaction,
        contract: Contract,
        claim: Claim,
        assessment: Assessment,
        earlier: EarlierActs,
    ) -> Benefit:
        account, day = as_pension(await accounts.load(tx, contract)), claim.report.happened_on
        money, is_death = account.terms.contract.terms.money, assessment.event is Event.DEATH
        require_cover(contract, day, earlier if is_death else ())
        if is_death and day > contract.last_day:
            left = await _inheritance(tx, account, day, assessment)
            # A spouse gets the bonus with their next pension.
            amount = Decimal(0) if left.result.spouses_pension else left.result.amount
            due = pension.deadline(pension.Duty.PAY_HEIRS, claim.documents_on, tx.book.calendar)
            return await self.payable(tx, claim, money(amount), left.steps, pay_by=due.result)
        if is_death:
            return await self._death(tx, account, claim)
        benefit = pension.disability_benefit(*account.state, day, assessment.group or 0)
        payable, withheld = money(benefit.result.payable), benefit.result.withheld
        found = await self.payable(tx, claim, payable, benefit.steps, withheld=withheld)
        facts = assessment.model_dump(include={"group", "disabled_before", "abroad"})
        notice = pension.Notice(risk=pension.Risk.DISABILITY, on=day, notified_on=day, **facts)
        return replace(found, doubts=[*about_disability(notice)])

    async def _death(self, tx: Transaction, account: PensionAccount, claim: Claim) -> Benefit:
        """Less what the contract has paid since, and the account where it is the holder's (99)."""
        day, terms = claim.report.happened_on, account.terms
        benefit = pension.death_benefit(*account.state, day, bool(terms.beneficiaries))
        result, money, steps = benefit.result, terms.contract.terms.money, [*benefit.steps]
        before = min(await paid_out(tx, account.id), result.savings)
        holders = result.savings - before if result.savings_payee is Payee.HOLDER else Decimal(0)
        for code, amount in ((Finding.PAID_BEFORE, before), (Finding.SAVINGS_TO_HOLDER, holders)):
            if amount:
                steps.append(Reason("99", code, {"amount": money(amount)}))
        owed = money(result.payable - before - holders)
        payable = await self.payable(tx, claim, owed, steps, withheld=result.withheld)
        return replace(payable, holders_part=money(holders) if holders else None)

    async def settle(
        self, tx: Transaction, contract: Contract, claim: Claim, act: Act, benefit: Benefit
    ) -> Aftermath:
        account, day = as_pension(await accounts.load(tx, contract)), claim.report.happened_on
        readers = [contract.client_id]
        if act.assessment.event is Event.DISABILITY:
            return Aftermath(await _after_disability(tx, account), readers)
        started = family_pension(contract)
        if started and day > contract.last_day and _goes_to_spouse(started, act.assessment):
            return await _pass_to_spouse(tx, account, started, claim, act)

        clause = "96.1" if day > contract.last_day else "96.4"
        news = [Reason(clause, Finding.CONTRACT_ENDED, {"number": contract.number})]
        await owing.cancel_after_death(tx, account, day)
        await contracts.change(tx.db, contract.id, tx.today, ended_on=day, end_clause=clause)
        if savings := benefit.holders_part:
            await owing.owe_surrender(tx, account, savings)
            news.append(Reason("99", Finding.SAVINGS_TO_HOLDER, {"amount": savings}))
        return Aftermath(news, readers)


def _goes_to_spouse(started: StartedPension, assessment: Assessment) -> bool:
    return bool(assessment.spouse_is_alive and not started.widowed_on)


async def _inheritance(
    tx: Transaction, account: PensionAccount, day: date, assessment: Assessment
) -> Explained[pension.Inheritance]:
    if not (started := account.terms.started):
        return pension.inheritance(*account.state, day, bool(account.terms.beneficiaries))
    if started.widowed_on and day <= started.widowed_on:
        raise Refused([Reason("87", Finding.DEATH_SETTLED)])
    return await pensions.left_to_heirs(tx, account, started, _goes_to_spouse(started, assessment))


async def _pass_to_spouse(
    tx: Transaction, account: PensionAccount, started: StartedPension, claim: Claim, act: Act
) -> Aftermath:
    widowed = started.model_copy(update={"widowed_on": claim.report.happened_on})
    terms = account.terms.model_copy(update={"started": widowed})
    await accounts.save(tx, account.id, terms, client_id=claim.client_id)
    for payout in await owing.unpaid(tx, account.id):
        spouse = {"payee": started.spouse_name, "client_id": claim.client_id}
        await owing.redirect(tx, payout, claim.report.payee, act.approved_by, **spouse)
    amount = started.pension.money(started.pension.pension)
    return Aftermath(
        [Reason("87", PayoutStep.PENSION_TO_SPOUSE, {"amount": amount})], [claim.client_id]
    )


async def _after_disability(tx: Transaction, account: PensionAccount) -> Sequence[Reason]:
    """A contract with no premiums ahead of it only loses the cover."""
    contract, news = account.terms.contract.model_copy(update={"disabled_on": tx.today}), []
    if not account.contract.ended_on and tx.today < contract.matures_on:
        with suppress(Refused):
            amendment = pension.after_disability(*account.state, tx.today, tx.edition.pension)
            contract = amendment.result.contract
            news = [
                amendment.steps[0],
                *pension.standing(contract, account.entries, tx.today).steps,
            ]
    await accounts.save(tx, account.id, account.terms.model_copy(update={"contract": contract}))
    return news
