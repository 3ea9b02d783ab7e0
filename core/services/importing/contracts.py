"""Adding the contracts that are new, and comparing the others with what was loaded before."""

import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, time

from core.dates import DAY, MINSK
from core.services.importing import accident_columns, savings_columns
from core.services.importing import columns as c
from core.services.importing.drafts import Draft, Listed, Update
from core.services.importing.job import BadRow, Job, Outcome
from core.storage import bulk, contracts, imports, insured
from core.storage.contracts import Contract, Line
from core.storage.imports import Marks
from core.storage.insured import InsuredPerson
from core.storage.names import searchable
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

    async def __call__(self, job: Job, batch: Mapping[str, Sequence[Row]]) -> None:
        stored = await bulk.numbered(job.db, batch, lock=job.writes)
        ids = [contract.id for contract in stored.values()]
        marks, people = await imports.marks_of(job.db, ids), await bulk.people_of(job.db, ids)
        new: dict[str, Draft] = {}
        for number, rows in batch.items():
            if not self._rows_agree(job, rows):
                continue
            with job.noting_bad_row():
                if (contract := stored.get(number)) is None:
                    new[number] = self.draft(job, rows)
                    continue
                self._require_same(rows[0], contract, marks.get(contract.id))
                await _apply(job, contract, self.update(job, rows, contract, people[contract.id]))
        job.outcomes[Outcome.ADDED] += len(new)
        if job.writes:
            await self._add(job, new, batch)

    @property
    def _personal(self) -> Sequence[Column[object]]:
        return accident_columns.PERSONAL if self.line is Line.ACCIDENT else ()

    def _rows_agree(self, job: Job, rows: Sequence[Row]) -> bool:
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
        return len(job.problems) == problems

    def _marks(self, row: Row) -> dict[Column[object], int]:
        personal = self._personal
        return {
            column: zlib.crc32(str(value).encode())
            for column, value in row.values.items()
            if column not in CHANGEABLE and column not in personal
        }

    def _require_same(self, row: Row, stored: Contract, marks: Marks | None) -> None:
        if marks is None or stored.line is not self.line:
            origin = "imported before" if marks else "sold in the bot"
            raise BadRow(row, c.NUMBER, f"taken by another contract: {stored.line}, {origin}")
        for column, mark in self._marks(row).items():
            if marks.get(column.headers[1]) != mark:
                raise BadRow(row, column, f"{stored.number} was imported with another value")

    async def _add(
        self, job: Job, drafts: Mapping[str, Draft], batch: Mapping[str, Sequence[Row]]
    ) -> None:
        series = (job.book.insurer.policy_series, job.book.life_insurer.policy_series)
        await imports.reserve_numbers(job.db, drafts, series)
        ids = await bulk.new_ids(job.db, contracts.table, len(drafts))
        rows, people, marks = [], [], []
        for id_, (number, draft) in zip(ids, drafts.items(), strict=True):
            row = batch[number][0]
            rows.append({"id": id_, "number": number, **_contract_row(job, row, draft)})
            people += [_insured_row(id_, listed) for listed in draft.people]
            by_name = {column.headers[1]: mark for column, mark in self._marks(row).items()}
            marks.append({"contract_id": id_, "marks": by_name})
        await bulk.copy_into(job.db, contracts.table, rows)
        await bulk.copy_into(job.db, insured.table, people)
        await bulk.copy_into(job.db, imports.table, marks)


async def _apply(job: Job, contract: Contract, update: Update) -> None:
    job.outcomes[Outcome.UPDATED if update else Outcome.UNCHANGED] += 1
    if not (update and job.writes):
        return
    await contracts.change(job.db, contract.id, job.today, **update.columns)
    joining = [_insured_row(contract.id, listed) for listed in update.joining]
    await bulk.copy_into(job.db, insured.table, joining)
    for insured_id, phone in update.phones.items():
        await insured.change(job.db, insured_id, phone=phone)


def _contract_row(job: Job, row: Row, draft: Draft) -> dict[str, object]:
    start = row[c.START]
    signed_on = row.get(c.SIGNED) or min(start - DAY, job.today)
    return {
        "line": draft.line,
        "holder_name": draft.holder_name,
        "search_name": searchable(draft.holder_name),
        "holder_phone": draft.holder_phone,
        "start": start,
        "last_day": draft.last_day,
        "book_version": job.edition_on(start).version,
        "terms": draft.terms,
        "issued_at": datetime.combine(signed_on, time.min, MINSK),
        "ended_on": draft.ended_on,
        "end_clause": draft.end_clause,
        "review_on": job.today if draft.is_paid_to_date else None,
        "awaits_payments": not draft.is_paid_to_date,
    }


def _insured_row(contract_id: int, listed: Listed) -> dict[str, object]:
    return {
        "contract_id": contract_id,
        "name": listed.person.name,
        "search_name": searchable(listed.person.name),
        "born": listed.person.born,
        "is_holder": listed.is_holder,
        "phone": listed.phone,
    }
