"""What claims under pension and life contracts share.

We hold no rules for life claims, so they borrow the pension rules' documents and deadlines.
"""

from abc import ABC
from collections.abc import Collection, Sequence
from datetime import date
from decimal import Decimal

from core import accident, pension
from core.accident import Duty, Event
from core.claims import ChecklistItem, Circumstance, Method, Report
from core.dates import DAY
from core.explain import Reason, Refused
from core.money import Currency, Money
from core.parties import Beneficiary, Person, Policyholder
from core.services import currencies
from core.services.amendments import paying
from core.services.claims.lines.rulebook import Benefit, EarlierActs, Finding, Rulebook
from core.services.outgoing import Outgoing
from core.services.savings import accounts
from core.services.savings.terms import SavingsTerms
from core.services.transaction import Transaction
from core.storage import ledger, payouts
from core.storage.acts import Act
from core.storage.claims import Claim
from core.storage.contracts import Contract
from core.storage.insured import InsuredPerson


def terms_of(contract: Contract) -> SavingsTerms:
    return accounts.account_of(contract, ()).terms


def require_cover(contract: Contract, day: date, earlier: EarlierActs) -> None:
    """Nothing is owed for what happened after the end, nor twice for the death that ended it."""
    if contract.ended_on and any(act.assessment.event is Event.DEATH for act, _ in earlier):
        raise Refused([Reason("", Finding.DEATH_SETTLED)])
    if contract.ended_on and day >= contract.ended_on:
        values = {"on": day, "last": contract.ended_on - DAY}
        raise Refused([Reason("", pension.NoticeWarning.AFTER_COVER, values)])


async def paid_out(tx: Transaction, contract_id: int) -> Decimal:
    """As a surrender or a pension."""
    made = await payouts.of_contract(tx.db, contract_id)
    return sum(
        (p.amount for p in made if p.paid_on and p.kind is not ledger.Kind.REFUND), Decimal(0)
    )


class SavingsRules(Rulebook, ABC):
    methods = (Method.BANK, Method.POST)

    def checklist(
        self,
        contract: Contract | None,
        person: Person,
        event: Event,
        circumstances: Collection[Circumstance],
        on: date,
    ) -> Sequence[ChecklistItem]:
        if event is Event.INJURY:
            return accident.checklist(accident.Variant.STANDARD, event, ())
        known = {each for each in pension.Circumstance if each in circumstances}
        if contract and not terms_of(contract).beneficiaries:
            known.add(pension.Circumstance.HEIRS_CLAIM)
        return pension.checklist(self.occasion(contract, event, on), pension.Holder.INSURED, known)

    def occasion(self, contract: Contract | None, event: Event, on: date) -> pension.Event:
        return pension.Event(event)

    def number_in_doubt(self, contract: Contract) -> bool:
        holder = terms_of(contract).holder
        return isinstance(holder, Policyholder) and holder.number_in_doubt

    def beneficiaries(self, contract: Contract, report: Report) -> Sequence[Beneficiary]:
        return terms_of(contract).beneficiaries

    def is_clients_own(self, contract: Contract, person: InsuredPerson) -> bool:
        return person.is_holder or terms_of(contract).is_collective

    def due(self, tx: Transaction, duty: Duty, since: date, claim: Claim) -> date:
        if duty is Duty.ASK_FOR_MORE:
            # These rules set no time for checking documents, so the desk keeps its usual one.
            return accident.deadline(duty, since, tx.book.calendar).result
        own = pension.Duty.PAY_BENEFIT
        if duty is Duty.DECIDE:
            is_fast = claim.is_fast_tracked
            own = pension.Duty.DECIDE_DEFERRED_CLAIM if is_fast else pension.Duty.DECIDE_CLAIM
        return pension.deadline(own, since, tx.book.calendar).result

    async def outgoing(self, tx: Transaction, act: Act, day: date) -> Outgoing:
        return await paying.at_the_days_rate(
            tx, pension.Transfer.BENEFIT, act.payable, act.pay_by, day, act.currency
        )

    async def payable(
        self,
        tx: Transaction,
        claim: Claim,
        owed: Money,
        steps: Sequence[Reason],
        *,
        withheld: Decimal = Decimal(0),
        pay_by: date | None = None,
    ) -> Benefit:
        pay_by = pay_by or self.due(tx, Duty.PAY, tx.today, claim)
        today = await paying.at_the_days_rate(tx, pension.Transfer.BENEFIT, owed, pay_by, tx.today)
        currency = await currencies.to_pay_in(tx, claim.contract_id or 0, owed.currency)
        return Benefit(
            steps=(*steps, *(today.conversion if currency is Currency.BYN else ())),
            currency=currency,
            roubles=today.roubles,
            rate=today.rate,
            withheld=Money(withheld, owed.currency),
            pay_by=pay_by,
            owed=None if owed.currency is Currency.BYN else owed,
        )
