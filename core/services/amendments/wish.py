"""What every kind of request has in common: who may ask, and what would come of it."""

import zlib
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any, ClassVar

from pydantic import BaseModel

from core import pension
from core.explain import Explained
from core.money import Currency, Money
from core.services import currencies
from core.services.savings.accounts import Account, PensionAccount
from core.services.savings.terms import SavingsTerms
from core.services.transaction import Transaction
from core.storage import ledger
from core.storage.payouts import Payout


class Asker(StrEnum):
    HOLDER = auto()
    EMPLOYEE = auto()  # the insured person of a collective contract
    STAFF = auto()  # for an application on paper: an employer's, an heir's, or the insurer's own


class Proof(StrEnum):
    """Documents that a request may need, besides those of `pension.Evidence`."""

    INSUREDS_CONSENT = auto()  # 6
    PAYEES_APPLICATION = auto()  # 67, 97: the money is theirs, and somebody else is asking
    EMPLOYERS_CONSENT = auto()  # 64
    COURT_DECISION = auto()  # 62
    PROOF_OF_SUCCESSION = auto()  # 61
    NEW_PASSPORT = auto()
    INSUREDS_PASSPORT = auto()  # 53
    MARRIAGE_CERTIFICATE = auto()  # 75


class Owed(BaseModel, frozen=True):
    kind: ledger.Kind
    money: Money
    payee: str
    bonus: Decimal = Decimal(0)
    # Where the rules count it from something other than the approval (105).
    due_on: date | None = None


class Outcome(BaseModel, frozen=True):
    before: SavingsTerms
    after: SavingsTerms
    since: date | None = None
    next_premium: tuple[Money, date] | None = None
    ends_on: date | None = None
    end_clause: str | None = None
    surrender: pension.Surrender | None = None
    owed: Owed | None = None
    needs_declaration: bool = False
    needs_destination: bool = False
    proofs: tuple[str, ...] = ()
    pays_roubles: bool = True

    @property
    def checksum(self) -> int:
        """Of the figures, so that nobody agrees to other ones than they were shown."""
        figures = self.model_dump_json(include={"owed": True, "after": {"contract"}})
        return zlib.crc32(figures.encode())


@dataclass(frozen=True, slots=True)
class Case:
    """A contract as it stands, and the circumstances of asking."""

    tx: Transaction
    account: Account
    asker: Asker
    sent_on: date
    unpaid: Sequence[Payout]
    # The figure that only staff can name: a loading for health, or a life contract's value.
    offer: Decimal | None = None

    @property
    def runs(self) -> bool:
        return self.account.contract.ended_on is None

    @property
    def is_in_force(self) -> bool:
        """Also while it waits for the day that was named for its end."""
        return not self.account.has_ended(self.tx.today)

    @property
    def is_saving(self) -> bool:
        return self.runs and self.tx.today < self.account.terms.contract.terms.matures_on

    @property
    def is_by_insured(self) -> bool:
        terms = self.account.terms
        is_own = self.asker is Asker.HOLDER and terms.holder_person == terms.insured
        return is_own or self.asker is Asker.EMPLOYEE

    @property
    def negotiable_pension(self) -> PensionAccount | None:
        """The contract, if it is a pension's whose terms the asker has a say in (51, 59.2)."""
        account, has_say = self.account, self.is_saving and self.asker is not Asker.EMPLOYEE
        return account if has_say and isinstance(account, PensionAccount) else None

    def outcome(self, changes: dict[str, object] | None = None, **details: Any) -> Outcome:
        terms = self.account.terms
        currency = currencies.of_payouts(self.account.movements, terms.contract.terms.currency)
        after = terms.model_copy(update=changes)
        return Outcome(before=terms, after=after, pays_roubles=currency is Currency.BYN, **details)


class Wish(BaseModel, frozen=True):
    # The insurer's time to answer.
    duty: ClassVar[pension.Duty] = pension.Duty.AMEND

    @classmethod
    @abstractmethod
    def is_open(cls, case: Case) -> bool:
        """Whether this asker can ask for such a thing under this contract."""

    @abstractmethod
    async def work_out(self, case: Case) -> Explained[Outcome]:
        """Changes nothing. Raises `Refused`, `NoRate` or `Outdated`."""
