"""A contract as a file states it, and what a later file may change in it."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from pydantic import BaseModel

from core.parties import Person
from core.services.importing import columns as c
from core.services.importing.job import BadRow
from core.storage.contracts import Contract, Line
from core.tables import Column, Row


class Listed(NamedTuple):
    person: Person
    is_holder: bool
    phone: str | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Draft:
    line: Line
    holder_name: str
    holder_phone: str | None
    last_day: date
    terms: BaseModel
    people: list[Listed]
    ended_on: date | None
    end_clause: str | None = None
    # Even without a line in the ledger.
    is_paid_to_date: bool = False


@dataclass(frozen=True, slots=True)
class Update:
    columns: dict[str, Any] = field(default_factory=dict)
    joining: list[Listed] = field(default_factory=list)
    # By the insured person's id.
    phones: dict[int, str] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.columns or self.joining or self.phones)


def day_in_term(row: Row, column: Column[date], last_day: date) -> date | None:
    day = row.get(column)
    if day and not row[c.START] <= day <= last_day:
        raise BadRow(row, column, f"{day} is outside the term, {row[c.START]} to {last_day}")
    return day


def ending(
    row: Row, column: Column[date], stored: Contract, clause: str | None = None
) -> dict[str, Any]:
    day = day_in_term(row, column, stored.last_day)
    if day is None or day == stored.ended_on:
        return {}
    if stored.ended_on:
        raise BadRow(row, column, f"it has ended already, on {stored.ended_on}")
    return {"ended_on": day, "end_clause": clause}


def new_phone(phone: str | None, stored: Contract, owner: str) -> str | None:
    """Once a contract is linked or passed on, its contact details are the client's to change."""
    is_ours = stored.client_id is None and stored.holder_name == owner
    return phone if is_ours and phone != stored.holder_phone else None
