"""What is stored of a pension or life contract, and the row that holds it."""

from datetime import date, datetime
from typing import Any, TypeAlias

from pydantic import BaseModel

from core import life, pension
from core.dates import DAY
from core.parties import Beneficiary, Company, Person, Policyholder
from core.storage.contracts import Line, NewContract


class Parties(BaseModel, frozen=True):
    holder: Policyholder | Company
    insured: Person
    beneficiaries: tuple[Beneficiary, ...] = ()
    # Each employee has a row of their own under the company's contract of this number.
    collective_number: str | None = None
    insured_phone: str | None = None
    # None where the contract was sold outside the bot.
    rules_version: str | None = None

    @property
    def is_collective(self) -> bool:
        return isinstance(self.holder, Company)

    @property
    def holder_person(self) -> Person | None:
        return self.holder.person if isinstance(self.holder, Policyholder) else None

    @property
    def insures_its_client(self) -> bool:
        return self.holder_person in (None, self.insured)

    @property
    def client_name(self) -> str:
        """Whose account it is. An employee's is their own, so that nobody sees a colleague's."""
        return self.insured.name if self.is_collective else self.holder.name

    @property
    def client_phone(self) -> str | None:
        return (self.insured_phone if self.is_collective else self.holder.phone) or None


class StartedPension(BaseModel, frozen=True):
    pension: pension.Pension
    first_payment_on: date
    # Who is paid a family pension after the pensioner, and since when (87).
    spouse_name: str | None = None
    widowed_on: date | None = None


class PensionTerms(Parties, frozen=True):
    contract: pension.Contract
    declared: frozenset[pension.Condition] = frozenset()
    started: StartedPension | None = None


class LifeTerms(Parties, frozen=True):
    """The imported balance and its date are in `contract`."""

    contract: life.Contract


SavingsTerms: TypeAlias = PensionTerms | LifeTerms


def columns(terms: SavingsTerms) -> dict[str, Any]:
    """All of a contract's row that follows from its terms."""
    latest = terms.contract.terms
    return {
        "holder_name": terms.client_name,
        "holder_phone": terms.client_phone,
        "start": latest.start,
        "last_day": latest.matures_on - DAY,
        "terms": terms.model_dump(mode="json"),
    }


def new_contract(
    terms: SavingsTerms,
    *,
    number: str,
    book_version: str,
    issued_at: datetime,
    client_id: int | None = None,
) -> NewContract:
    return NewContract(
        number=number,
        line=Line.PENSION if isinstance(terms, PensionTerms) else Line.LIFE,
        client_id=client_id,
        book_version=book_version,
        issued_at=issued_at,
        **columns(terms),
    )
