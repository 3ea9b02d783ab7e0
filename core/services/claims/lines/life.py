"""Claims under a life contract. Staff enter what each cover pays."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from core.accident import Event
from core.claims import Assessment, Report
from core.dates import DAY
from core.explain import Reason, Refused, Value
from core.life import Cover
from core.pension import NoticeWarning
from core.services.amendments import owing
from core.services.claims.lines.rulebook import Aftermath, Benefit, EarlierActs, Finding
from core.services.claims.lines.savings import SavingsRules, paid_out, require_cover
from core.services.savings import accounts
from core.services.savings.accounts import as_life
from core.services.transaction import Transaction
from core.storage import contracts
from core.storage.acts import Act
from core.storage.claims import Claim
from core.storage.contracts import Contract

COVERS: Mapping[Event, tuple[Cover, ...]] = {
    Event.INJURY: (Cover.INJURY, Cover.SICK_LEAVE, Cover.ACCIDENTAL_SICK_LEAVE),
    Event.DISABILITY: (Cover.DISABILITY, Cover.ACCIDENTAL_DISABILITY),
    Event.DEATH: (Cover.MAIN, Cover.ACCIDENTAL_DEATH),
}


def limits_left(
    contract: Contract, event: Event, day: date, earlier: EarlierActs
) -> dict[Cover, Decimal]:
    """Of the covers that were in force that day for such an event."""
    terms = as_life(accounts.account_of(contract, ())).terms.contract.terms_on(day)
    return {
        cover: part.limit - sum(act.assessment.amounts.get(cover, 0) for act, _ in earlier)
        for cover, part in terms.covers.items()
        if cover in COVERS[event]
    }


class LifeRules(SavingsRules):
    events = tuple(Event)

    async def warnings(
        self, tx: Transaction, contract: Contract, report: Report, filed_on: date
    ) -> list[Reason]:
        on, last = (
            report.happened_on,
            contract.ended_on - DAY if contract.ended_on else contract.last_day,
        )
        if on < contract.start:
            return [Reason("", NoticeWarning.BEFORE_COVER, {"on": on, "first": contract.start})]
        if on > last:
            return [Reason("", NoticeWarning.AFTER_COVER, {"on": on, "last": last})]
        return [] if limits_left(contract, report.event, on, ()) else [Reason("", Finding.NO_COVER)]

    async def benefit(
        self,
        tx: Transaction,
        contract: Contract,
        claim: Claim,
        assessment: Assessment,
        earlier: EarlierActs,
    ) -> Benefit:
        day, is_death = claim.report.happened_on, assessment.event is Event.DEATH
        require_cover(contract, day, earlier if is_death else ())
        money = as_life(accounts.account_of(contract, ())).terms.contract.terms.money
        left, steps = limits_left(contract, assessment.event, day, earlier), []
        for cover, amount in assessment.amounts.items():
            values: dict[str, Value] = {"cover": cover, "amount": money(amount)}
            # The main cover may bring a bonus on top of its limit.
            if cover is not Cover.MAIN and amount > (most := left.get(cover, Decimal(0))):
                raise Refused([Reason("", Finding.ABOVE_LIMIT, values | {"left": money(most)})])
            steps.append(Reason("", Finding.ENTERED, values))
        if not steps:
            raise Refused([Reason("", Finding.NOTHING_ENTERED if left else Finding.NO_COVER)])
        total = sum(assessment.amounts.values(), Decimal(0))
        if is_death and (before := min(await paid_out(tx, contract.id), total)):
            steps.append(Reason("", Finding.PAID_BEFORE, {"amount": money(before)}))
            total -= before
        return await self.payable(tx, claim, money(total), steps)

    async def settle(
        self, tx: Transaction, contract: Contract, claim: Claim, act: Act, benefit: Benefit
    ) -> Aftermath:
        account, day = as_life(await accounts.load(tx, contract)), claim.report.happened_on
        terms = account.terms
        if act.assessment.event is Event.DISABILITY and not terms.contract.disabled_on:
            disabled = terms.contract.model_copy(update={"disabled_on": day})
            await accounts.save(tx, contract.id, terms.model_copy(update={"contract": disabled}))
        if act.assessment.event is not Event.DEATH:
            return Aftermath()
        await owing.cancel_after_death(tx, account, day)
        await contracts.change(tx.db, contract.id, tx.today, ended_on=day + DAY)
        news = Reason("", Finding.CONTRACT_ENDED, {"number": contract.number})
        return Aftermath([news], [contract.client_id])
