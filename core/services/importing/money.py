"""Entering payments and bonuses in the ledger."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import partial

from core.accident.dues import LAPSE_CLAUSES
from core.dates import DAY, add_months
from core.money import Currency, round_half_up
from core.services.importing import columns as c
from core.services.importing import money_columns as m
from core.services.importing.job import BadRow, Batch, Check, Job, Outcome, Store, needed
from core.services.importing.repeats import Repeats
from core.services.importing.savings import STRUCK_OFF
from core.services.importing.standing import Expected, expected_by
from core.storage import bulk, contracts, ledger
from core.storage.contracts import Contract, Line
from core.storage.ledger import Kind, Movement
from core.tables import Column, Row

MONTHS_PAID_AHEAD = 12
STORED = ("kind", "amount", "currency", "day", "rate", "contract_id", "bank_reference")


@dataclass(frozen=True, slots=True)
class MoneyLoader:
    kind: Kind
    day: Column[date]
    amount: Column[Decimal]

    async def __call__(self, job: Job, batch: Batch) -> Check:
        stored = await bulk.numbered(job.db, batch, lock=job.writes)
        recorded = await bulk.entries_of(job.db, [contract.id for contract in stored.values()])

        def check() -> Store:
            added, reinstated, to_review = list[Movement](), [], []
            for number, rows in batch.items():
                if (contract := stored.get(number)) is None:
                    _unknown(job, number, rows)
                    continue
                expected, entries = expected_by(contract), recorded[contract.id]
                if not (new := self._new_entries(job, contract, expected, entries, rows)):
                    continue
                added += new
                if _undoes_lapse(contract, expected, [*entries, *new]):
                    reinstated.append(contract.id)
                if self._is_to_be_reviewed(job, contract, expected, [*entries, *new]):
                    to_review.append(contract.id)
            job.outcomes.update({Outcome.ADDED: len(added), Outcome.REINSTATED: len(reinstated)})
            return partial(_store, job, added, reinstated, to_review)

        return check

    def _new_entries(
        self,
        job: Job,
        contract: Contract,
        expected: Expected,
        entries: Sequence[Movement],
        rows: Sequence[Row],
    ) -> list[Movement]:
        repeats = Repeats((entry for entry in entries if entry.kind is self.kind), self.amount)
        owed, new = expected.after(entries).owed, list[Movement]()
        for row in sorted(rows, key=lambda row: row[self.day]):
            with job.noting_bad_row():
                movement = self._movement(row, contract, expected.currency)
                if not repeats.is_new(row, movement):
                    job.outcomes[Outcome.UNCHANGED] += 1
                    continue
                self._check_day(job, row, contract, expected)
                if contract.ended_on and not _undoes_lapse(contract, expected, [*entries, *new]):
                    self._check_ending(row, contract, contract.ended_on)
                if self.kind is Kind.PREMIUM:
                    if (paid := round_half_up(movement.amount / (movement.rate or 1))) > owed:
                        left = f"{owed} {expected.currency}"
                        raise BadRow(row, self.amount, f"only {left} of the premium is unpaid")
                    owed -= paid
                new.append(movement)
        return new

    def _movement(self, row: Row, contract: Contract, own: Currency) -> Movement:
        if self.kind is Kind.BONUS and contract.line is Line.ACCIDENT:
            raise BadRow(row, c.NUMBER, "an accident contract has no bonuses")
        currency, rate = row.get(c.CURRENCY) or own, None
        if own is not Currency.BYN and self.kind is Kind.PREMIUM:
            currency = needed(row, c.CURRENCY, f"a contract in {own} may be paid in BYN too")
        if currency is not own:
            if currency is not Currency.BYN or self.kind is Kind.BONUS:
                raise BadRow(row, c.CURRENCY, f"the contract is in {own}")
            rate = needed(row, m.RATE, f"roubles are paid for a contract in {own}")
        return Movement(
            kind=self.kind,
            amount=row[self.amount],
            currency=currency,
            day=row[self.day],
            rate=rate,
            contract_id=contract.id,
            bank_reference=row.get(m.DOCUMENT),
        )

    def _check_day(self, job: Job, row: Row, contract: Contract, expected: Expected) -> None:
        day, is_premium = row[self.day], self.kind is Kind.PREMIUM
        if day > job.today:
            raise BadRow(row, self.day, f"{day} is in the future")
        if day < add_months(contract.start, -MONTHS_PAID_AHEAD if is_premium else 0):
            raise BadRow(row, self.day, f"too early: the contract starts on {contract.start}")
        if day < (since := expected.premiums_from if is_premium else expected.bonuses_from):
            raise BadRow(row, self.day, f"the contract's terms count all money before {since}")

    def _check_ending(self, row: Row, contract: Contract, ended_on: date) -> None:
        if row[self.day] >= ended_on:
            raise BadRow(row, self.day, f"the contract ended on {ended_on}")
        if contract.end_clause not in (None, STRUCK_OFF, *LAPSE_CLAUSES):
            raise BadRow(row, c.NUMBER, f"it ended on {ended_on}, and was settled without this")

    def _is_to_be_reviewed(
        self, job: Job, contract: Contract, expected: Expected, entries: Sequence[Movement]
    ) -> bool:
        if not contract.awaits_payments:
            return not contract.ended_on
        last_day = min(job.today, (contract.ended_on or date.max) - DAY)
        return (
            self.kind is Kind.PREMIUM and (expected.after(entries).pay_by or date.max) >= last_day
        )


async def _store(
    job: Job, added: Sequence[Movement], reinstated: Sequence[int], to_review: Sequence[int]
) -> None:
    rows = [{name: getattr(e, name) for name in STORED} | {"recorded_at": job.now} for e in added]
    await bulk.copy_into(job.db, ledger.table, rows)
    for contract_id in reinstated:
        await contracts.change(job.db, contract_id, job.today, ended_on=None, end_clause=None)
    await bulk.release(job.db, to_review, job.today)


def _undoes_lapse(contract: Contract, expected: Expected, entries: Sequence[Movement]) -> bool:
    """The premium was paid in time, and only the news of it came late."""
    if not contract.ended_on or contract.end_clause not in LAPSE_CLAUSES:
        return False
    in_time = [entry for entry in entries if entry.day < contract.ended_on]
    return (expected.after(in_time).pay_by or date.max) >= contract.ended_on


def _unknown(job: Job, number: str, rows: Sequence[Row]) -> None:
    for row in rows:
        with job.noting_bad_row():
            hint = "" if row.get(c.ACCOUNT) else ", and give the account for a collective one"
            raise BadRow(row, c.NUMBER, f"no contract {number}; import contracts first{hint}")
