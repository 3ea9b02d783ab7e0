"""Claims under an accident policy."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import ClassVar

from core import accident
from core.accident import Duty, Event, Payment, PayoutRefusal, Variant
from core.claims import Assessment, ChecklistItem, Circumstance, Method, Report
from core.dates import DAY
from core.explain import Reason, Refused
from core.money import Currency, Money
from core.parties import Beneficiary, Person
from core.services import currencies, exchange, policies, roster
from core.services.claims.lines.rulebook import (
    Aftermath,
    Benefit,
    Concern,
    EarlierActs,
    Finding,
    Rulebook,
)
from core.services.outgoing import Outgoing
from core.services.policies import Policy
from core.services.transaction import Transaction
from core.storage import contracts
from core.storage.acts import Act
from core.storage.claims import Claim
from core.storage.contracts import Contract


class AccidentRules(Rulebook):
    events = tuple(Event)
    methods = tuple(Method)
    is_about_accidents = True
    payee_pays_postage = True
    clauses: ClassVar[Mapping[Concern, str]] = {
        Concern.LIKELY_DUPLICATE: "17.1",
        Concern.OTHER_ADULT: "17.8",
        Concern.NUMBER_IN_DOUBT: "16.2",
        Concern.FILE_USED_BEFORE: "15.1.9",
    }

    def checklist(
        self,
        contract: Contract | None,
        person: Person,
        event: Event,
        circumstances: Collection[Circumstance],
        on: date,
    ) -> Sequence[ChecklistItem]:
        known = {each for each in accident.Circumstance if each in circumstances}
        if contract is None:
            return accident.checklist(Variant.STANDARD, event, known)
        policy = Policy.of(contract)
        if not policy.beneficiaries_of(person):
            known.add(accident.Circumstance.HEIRS_CLAIM)
        return accident.checklist(policy.variant, event, known, policy.request.options)

    async def warnings(
        self, tx: Transaction, contract: Contract, report: Report, filed_on: date
    ) -> list[Reason]:
        policy = Policy.of(contract)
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
        return found

    def number_in_doubt(self, contract: Contract) -> bool:
        return Policy.of(contract).terms.application.number_in_doubt

    def beneficiaries(self, contract: Contract, report: Report) -> Sequence[Beneficiary]:
        return Policy.of(contract).on(report.happened_on).beneficiaries_of(report.person)

    def due(self, tx: Transaction, duty: Duty, since: date, claim: Claim) -> date:
        return accident.deadline(duty, since, tx.book.calendar).result

    async def benefit(
        self,
        tx: Transaction,
        contract: Contract,
        claim: Claim,
        assessment: Assessment,
        earlier: EarlierActs,
    ) -> Benefit:
        policy = Policy.of(contract)
        accident_on = claim.report.accident_on
        then = policy.on(accident_on)
        if not then.insures(claim.report.person):
            raise Refused([Reason("3.1", PayoutRefusal.NOT_INSURED_THAT_DAY)])
        owed, unpaid = await _premiums_to_withhold(tx, policy)
        rate = await exchange.rate_on(tx, policy.request.currency, tx.today)
        currency = await currencies.to_pay_in(tx, contract.id, policy.request.currency)
        in_roubles = currency is Currency.BYN
        payout = accident.payout(
            accident.Contract.sold_as(then.request),
            accident.Claim(
                **assessment.model_dump(include=set(accident.Claim.model_fields)),
                accident_on=accident_on,
                conditions=then.conditions_of(claim.report.person),
                earlier=_payments(then, claim, earlier),
                premium_owed=owed,
                premium_unpaid=unpaid,
                exchange_rate=rate if in_roubles else None,
            ),
            now=accident.Contract.sold_as(policy.latest.request),
        )
        result = payout.result
        payable = Money(result.payable, result.currency)
        is_crowded = (assessment.occupants or 0) > policy.request.headcount
        crowding = Reason("5.6.3", accident.NoticeWarning.MORE_PEOPLE_THAN_SEATS)
        return Benefit(
            steps=payout.steps,
            roubles=payable.in_byn(rate) if rate else payable,
            owed=None if in_roubles else payable,
            currency=currency,
            rate=rate,
            withheld=Money(result.withheld, result.currency),
            pay_by=self.due(tx, Duty.PAY, tx.today, claim),
            payments=result.payments,
            doubts=[crowding] if is_crowded else [],
            ends_contract=result.exhausted and policy.last_covered_day > tx.today,
        )

    async def settle(
        self, tx: Transaction, contract: Contract, claim: Claim, act: Act, benefit: Benefit
    ) -> Aftermath:
        if not benefit.ends_contract:
            return Aftermath()
        await contracts.end(tx.db, contract.id, tx.today + DAY, "13.1.2")
        news = Reason("13.1.2", Finding.SUM_USED_UP, {"number": contract.number})
        return Aftermath([news], [contract.client_id])

    async def outgoing(self, tx: Transaction, act: Act, day: date) -> Outgoing:
        return Outgoing(day, act.payable, accident.late_penalty(act.payable, act.pay_by, day))


async def _premiums_to_withhold(tx: Transaction, policy: Policy) -> tuple[Decimal, Decimal]:
    """What is owed now, and in all. Nothing is owed for the days after an early end."""
    # An imported policy may lack its payments, but one premium paid at once was paid (8.1).
    if policy.contract.awaits_payments or not policy.is_paid_in_parts:
        return Decimal(0), Decimal(0)
    dues = await policies.dues(tx, policy)
    if ended_on := policy.contract.ended_on:
        debt = dues.debt(ended_on).result.amount
        return debt, debt
    return dues.to_withhold(tx.today), dues.unpaid


def _payments(then: Policy, claim: Claim, earlier: EarlierActs) -> tuple[Payment, ...]:
    """Those from the sums that the policy had then. The person of this claim is number 0."""
    places = roster.places_ever(then.sold)
    taken = {places[person] for person in then.people}

    def who(other: Claim) -> int | Person:
        return places.get(other.report.person, other.report.person)

    numbers, covers = {who(claim): 0}, then.request.sums
    return tuple(
        payment.model_copy(
            update={
                "person": numbers.setdefault(who(other), len(numbers)),
                "same_harm": other.case_id == claim.case_id,
            }
        )
        for act, other in earlier
        if not taken or who(other) in taken
        for payment in act.payments
        if payment.cover in covers
    )
