"""What a claim needs to know from the rules of its contract."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from typing import ClassVar, TypeAlias

from core.accident import Duty, Event, Payment
from core.claims import Assessment, ChecklistItem, Circumstance, Method, Report
from core.explain import Reason
from core.money import Currency, Money
from core.parties import Beneficiary, Person
from core.services.outgoing import Outgoing
from core.services.transaction import Transaction
from core.storage.acts import Act
from core.storage.claims import Claim
from core.storage.contracts import Contract
from core.storage.insured import InsuredPerson

EarlierActs: TypeAlias = Sequence[tuple[Act, Claim]]


class Concern(StrEnum):
    LIKELY_DUPLICATE = auto()  # number
    NOT_LISTED_THAT_DAY = auto()  # nothing
    OTHER_ADULT = auto()  # nothing
    FILE_USED_BEFORE = auto()  # numbers
    NUMBER_IN_DOUBT = auto()  # nothing


class Finding(StrEnum):
    """Steps, refusals and news of a settlement that are no one rule's."""

    SUM_USED_UP = auto()  # number
    CONTRACT_ENDED = auto()  # number
    DEATH_SETTLED = auto()  # nothing
    PAID_BEFORE = auto()  # amount
    SAVINGS_TO_HOLDER = auto()  # amount
    ENTERED = auto()  # cover, amount
    ABOVE_LIMIT = auto()  # cover, amount, left
    NO_COVER = auto()  # nothing
    NOTHING_ENTERED = auto()  # nothing


@dataclass(frozen=True, slots=True, kw_only=True)
class Benefit:
    steps: tuple[Reason, ...]
    roubles: Money
    rate: Decimal | None
    withheld: Money
    pay_by: date
    # A foreign amount that is paid as it is, or at the rate of the day of payment.
    owed: Money | None = None
    payments: tuple[Payment, ...] = ()
    doubts: Sequence[Reason] = ()
    ends_contract: bool = False
    # Owed apart, to a holder who is not the claim's payee.
    holders_part: Money | None = None
    # What it is paid in.
    currency: Currency = Currency.BYN

    @property
    def payable(self) -> Money:
        """If it were paid today."""
        return self.owed if self.owed and self.currency is not Currency.BYN else self.roubles


@dataclass(frozen=True, slots=True)
class Aftermath:
    """What an approval did to the contract, and who is to hear of it."""

    news: Sequence[Reason] = ()
    readers: Collection[int | None] = ()


class Rulebook(ABC):
    events: ClassVar[tuple[Event, ...]]
    methods: ClassVar[tuple[Method, ...]]
    # Its claims begin with an accident, may get worse, and may be paid in part in advance.
    is_about_accidents: ClassVar[bool] = False
    payee_pays_postage: ClassVar[bool] = False
    # Warnings that a bereaved claimant is spared.
    for_staff_only: ClassVar[tuple[str, ...]] = ()
    clauses: ClassVar[Mapping[Concern, str]] = {}

    @abstractmethod
    def checklist(
        self,
        contract: Contract | None,
        person: Person,
        event: Event,
        circumstances: Collection[Circumstance],
        on: date,
    ) -> Sequence[ChecklistItem]:
        """An outsider has no contract, and gets the same list whatever policy they named."""

    @abstractmethod
    async def warnings(
        self, tx: Transaction, contract: Contract, report: Report, filed_on: date
    ) -> list[Reason]: ...

    @abstractmethod
    def number_in_doubt(self, contract: Contract) -> bool: ...

    @abstractmethod
    def beneficiaries(self, contract: Contract, report: Report) -> Sequence[Beneficiary]: ...

    @abstractmethod
    def due(self, tx: Transaction, duty: Duty, since: date, claim: Claim) -> date: ...

    @abstractmethod
    async def benefit(
        self,
        tx: Transaction,
        contract: Contract,
        claim: Claim,
        assessment: Assessment,
        earlier: EarlierActs,
    ) -> Benefit:
        """Changes nothing. Raises `Refused` or `NoRate`."""

    @abstractmethod
    async def settle(
        self, tx: Transaction, contract: Contract, claim: Claim, act: Act, benefit: Benefit
    ) -> Aftermath:
        """Ends the contract or carries it on, once what is withheld is in the ledger."""

    @abstractmethod
    async def outgoing(self, tx: Transaction, act: Act, day: date) -> Outgoing: ...

    def is_clients_own(self, contract: Contract, person: InsuredPerson) -> bool:
        """Whether the contract's client is this person."""
        return person.is_holder

    def is_fast_tracked(self, contract: Contract, report: Report) -> bool:
        return False

    def depends_on_unlisted(self, contract: Contract) -> bool:
        """Whether the death of somebody whom it does not insure can matter to it."""
        return False
