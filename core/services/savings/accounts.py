"""A pension or life contract with its money, as it stands."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TypeAlias

from core import life, pension
from core.money import round_half_up
from core.services.savings.terms import LifeTerms, PensionTerms, SavingsTerms, columns, new_contract
from core.services.transaction import Transaction
from core.storage import contracts, insured, ledger
from core.storage.contracts import Contract, Line
from core.storage.schema import NotFound

ENTRY_KINDS = {
    ledger.Kind.PREMIUM: pension.EntryKind.PREMIUM,
    ledger.Kind.WITHHELD: pension.EntryKind.PREMIUM,
    ledger.Kind.BONUS: pension.EntryKind.BONUS,
    ledger.Kind.PREMIUM_FROM_BONUS: pension.EntryKind.PREMIUM_FROM_BONUS,
}


@dataclass(frozen=True, slots=True)
class _Account:
    contract: Contract
    # In the order of recording, each in the currency that the contract then had.
    entries: tuple[pension.Entry, ...]
    # Every movement of money, payouts included, in the same order.
    movements: tuple[ledger.Entry, ...]

    @property
    def id(self) -> int:
        return self.contract.id

    def has_ended(self, day: date) -> bool:
        return self.contract.ended_on is not None and self.contract.ended_on <= day

    def capped(self, day: date) -> date:
        """The rules do not know that a contract has ended, and would let it grow on."""
        return min(day, self.contract.ended_on or day)


@dataclass(frozen=True, slots=True)
class PensionAccount(_Account):
    terms: PensionTerms

    @property
    def state(self) -> tuple[pension.Contract, pension.Entries]:
        """The first two arguments of every rule."""
        return self.terms.contract, self.entries


@dataclass(frozen=True, slots=True)
class LifeAccount(_Account):
    terms: LifeTerms

    @property
    def state(self) -> tuple[life.Contract, list[Decimal]]:
        """The first two arguments of every rule."""
        paid = [entry.amount for entry in self.entries if entry.kind is not pension.EntryKind.BONUS]
        return self.terms.contract, paid


Account: TypeAlias = PensionAccount | LifeAccount


def account_of(contract: Contract, movements: Iterable[ledger.Entry]) -> Account:
    recorded = tuple(sorted(movements, key=lambda movement: movement.id))
    entries = tuple(entry_of(movement) for movement in recorded if movement.kind in ENTRY_KINDS)
    if contract.line is Line.PENSION:
        terms = PensionTerms.model_validate(contract.terms)
        return PensionAccount(contract, entries, recorded, terms)
    if contract.line is Line.LIFE:
        return LifeAccount(contract, entries, recorded, LifeTerms.model_validate(contract.terms))
    raise NotFound


def entry_of(movement: ledger.Movement) -> pension.Entry:
    """A movement without a rate is in the contract's own currency."""
    amount = round_half_up(movement.amount / (movement.rate or 1))
    return pension.Entry(kind=ENTRY_KINDS[movement.kind], on=movement.day, amount=amount)


async def load(tx: Transaction, contract: Contract) -> Account:
    return account_of(contract, await ledger.of_contract(tx.db, contract.id))


async def get(tx: Transaction, contract_id: int, *, lock: bool = False) -> Account:
    return await load(tx, await contracts.get(tx.db, contract_id, lock=lock))


async def own(tx: Transaction, client_id: int, contract_id: int, *, lock: bool = False) -> Account:
    contract = await contracts.get(tx.db, contract_id, lock=lock)
    if contract.client_id != client_id:
        raise NotFound
    return await load(tx, contract)


def as_pension(account: Account) -> PensionAccount:
    if not isinstance(account, PensionAccount):
        raise NotFound
    return account


def as_life(account: Account) -> LifeAccount:
    if not isinstance(account, LifeAccount):
        raise NotFound
    return account


async def all_of(tx: Transaction, client_id: int) -> list[Account]:
    """Those that still run come first; then pensions, then the newest."""
    held = [
        await load(tx, contract)
        for line in (Line.PENSION, Line.LIFE)
        for contract in await contracts.held_by(tx.db, client_id, line)
    ]
    return sorted(held, key=lambda account: account.has_ended(tx.today))


async def create(
    tx: Transaction, client_id: int | None, terms: SavingsTerms, book_version: str
) -> Contract:
    number = await contracts.next_number(tx.db, tx.book.life_insurer.policy_series)
    row = new_contract(
        terms, number=number, book_version=book_version, issued_at=tx.now, client_id=client_id
    )
    contract = await contracts.add(tx.db, row)
    await insured.add(tx.db, contract.id, [terms.insured], terms.holder_person)
    await contracts.review_on(tx.db, contract.id, tx.today)
    return contract


async def save(tx: Transaction, contract_id: int, terms: SavingsTerms, **others: object) -> Account:
    """Lock the contract before reading the terms that these replace. `others` are columns."""
    contract = await contracts.change(tx.db, contract_id, tx.today, **columns(terms), **others)
    for person in await insured.of_contract(tx.db, contract_id):
        await insured.rename(tx.db, person.id, terms.insured, terms.holder_person)
    return await load(tx, contract)
