"""The rows that a batch of contracts adds to the database, and those that it changes."""

from collections.abc import Iterator
from datetime import datetime, time

from core.dates import DAY, MINSK
from core.services.importing import columns as c
from core.services.importing.drafts import Draft, Listed, Update
from core.services.importing.job import Job, Outcome
from core.storage import bulk, contracts, imports, insured
from core.storage.contracts import Contract
from core.storage.imports import Marks
from core.storage.names import searchable
from core.tables import Row


class Changes:
    def __init__(self, job: Job, new_ids: Iterator[int]) -> None:
        self._job, self._new_ids = job, new_ids
        self._contracts: dict[str, dict[str, object]] = {}
        self._people: list[dict[str, object]] = []
        self._marks: list[dict[str, object]] = []
        self._updates: dict[int, Update] = {}

    def add(self, number: str, row: Row, draft: Draft, marks: Marks) -> None:
        self._job.outcomes[Outcome.ADDED] += 1
        if self._job.writes:
            id_, columns = next(self._new_ids), _contract_row(self._job, row, draft)
            self._contracts[number] = {"id": id_, "number": number, **columns}
            self._people += (_insured_row(id_, listed) for listed in draft.people)
            self._marks.append({"contract_id": id_, "marks": bulk.as_json(marks)})

    def update(self, contract: Contract, update: Update) -> None:
        self._job.outcomes[Outcome.UPDATED if update else Outcome.UNCHANGED] += 1
        if update:
            self._updates[contract.id] = update
            self._people += (_insured_row(contract.id, listed) for listed in update.joining)

    async def store(self) -> None:
        db, book = self._job.db, self._job.book
        series = (book.insurer.policy_series, book.life_insurer.policy_series)
        await imports.reserve_numbers(db, self._contracts, series)
        await bulk.copy_into(db, contracts.table, list(self._contracts.values()))
        await bulk.copy_into(db, insured.table, self._people)
        await bulk.copy_into(db, imports.table, self._marks)
        for contract_id, update in self._updates.items():
            await contracts.change(db, contract_id, self._job.today, **update.columns)
            for insured_id, phone in update.phones.items():
                await insured.change(db, insured_id, phone=phone)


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
        "terms": bulk.as_json(draft.terms),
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
