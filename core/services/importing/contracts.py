"""Adding the contracts that are new, and comparing the others with what was loaded before."""

import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from core.services.importing import accident_columns, savings_columns
from core.services.importing import columns as c
from core.services.importing.changes import Changes
from core.services.importing.drafts import Draft, Update
from core.services.importing.job import AlreadyNoted, BadRow, Batch, Check, Job, Store
from core.storage import bulk, contracts, imports
from core.storage.contracts import Contract, Line
from core.storage.imports import Marks
from core.storage.insured import InsuredPerson
from core.tables import Column, Row

# A later file may change these.
CHANGEABLE = {
    *(c.PHONE, c.INSURED_PHONE, c.ENDED, c.LEFT),
    *(savings_columns.BALANCE, savings_columns.BALANCE_ON),
}


@dataclass(frozen=True, slots=True)
class ContractLoader:
    line: Line
    draft: Callable[[Job, Sequence[Row]], Draft]
    update: Callable[[Job, Sequence[Row], Contract, Sequence[InsuredPerson]], Update]

    async def __call__(self, job: Job, batch: Batch) -> Check:
        stored = await bulk.numbered(job.db, batch, lock=job.writes)
        ids = [contract.id for contract in stored.values()]
        marks, people = await imports.marks_of(job.db, ids), await bulk.people_of(job.db, ids)
        new_ids = await bulk.new_ids(
            job.db, contracts.table, len(batch) - len(ids) if job.writes else 0
        )

        def check() -> Store:
            changes = Changes(job, iter(new_ids))
            for number, rows in batch.items():
                with job.noting_bad_row():
                    self._require_agreement(job, rows)
                    if contract := stored.get(number):
                        self._require_same(rows[0], contract, marks.get(contract.id))
                        changes.update(
                            contract, self.update(job, rows, contract, people[contract.id])
                        )
                    else:
                        by_name = {column.headers[1]: mark for column, mark in self._marks(rows[0])}
                        changes.add(number, rows[0], self.draft(job, rows), by_name)
            return changes.store

        return check

    @property
    def _personal(self) -> Sequence[Column[object]]:
        return accident_columns.PERSONAL if self.line is Line.ACCIDENT else ()

    def _require_agreement(self, job: Job, rows: Sequence[Row]) -> None:
        """An optional cell of the contract may be filled in its first row alone."""
        first, problems = rows[0], len(job.problems)
        for row in rows[1:]:
            with job.noting_bad_row():
                if not self._personal:
                    column = c.ACCOUNT if row.get(c.ACCOUNT) else c.NUMBER
                    raise BadRow(row, column, f"the same as in row {first.number}")
                for other, value in row.values.items():
                    if value != first.get(other) and other not in self._personal:
                        cause = f"differs from row {first.number}, the first of this contract"
                        raise BadRow(row, other, cause)
        if len(job.problems) > problems:
            raise AlreadyNoted

    def _marks(self, row: Row) -> list[tuple[Column[object], int]]:
        personal = self._personal
        return [
            (column, zlib.crc32(str(value).encode()))
            for column, value in row.values.items()
            if column not in CHANGEABLE and column not in personal
        ]

    def _require_same(self, row: Row, stored: Contract, marks: Marks | None) -> None:
        if marks is None or stored.line is not self.line:
            origin = "imported before" if marks else "sold in the bot"
            raise BadRow(row, c.NUMBER, f"taken by another contract: {stored.line}, {origin}")
        for column, mark in self._marks(row):
            if marks.get(column.headers[1]) != mark:
                raise BadRow(row, column, f"{stored.number} was imported with another value")
