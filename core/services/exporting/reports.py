"""What each table holds. None has a diagnosis, a personal number or a bank account."""

from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from core.dates import minsk_date
from core.life import Cover
from core.services.policies import Terms
from core.services.savings.terms import LifeTerms, PensionTerms
from core.spreadsheets import Cell, Column
from core.storage import periods
from core.storage.contracts import Line
from core.storage.schema import Db

Record = Mapping[Any, Any]

NAME_WIDTH = 32


@dataclass(frozen=True, slots=True)
class Report:
    name: str
    columns: Sequence[Column]
    records: Callable[[Db, date, date], AsyncIterator[Sequence[Record]]]
    cells: Callable[[Record], Sequence[Cell]]

    async def rows(self, db: Db, first: date, last: date) -> AsyncIterator[Sequence[Cell]]:
        async for batch in self.records(db, first, last):
            for record in batch:
                yield self.cells(record)


def _columns(*titles: str) -> list[Column]:
    return [Column(title) for title in titles]


def _policy(record: Record) -> Sequence[Cell]:
    return (
        *(record["number"], record["line"], minsk_date(record["issued_at"])),
        *(record["start"], record["last_day"], *_latest_terms(record)),
        *(record["holder_phone"], record["ended_on"], record["end_clause"], record["book_version"]),
        "import" if record["is_imported"] else "bot",
    )


def _latest_terms(record: Record) -> Sequence[Cell]:
    if record["line"] is Line.ACCIDENT:
        policy = Terms.model_validate(record["terms"]).on(date.max)
        request, quote = policy.application.request, policy.quote
        price = (quote.total_sum, quote.premium, quote.currency, request.plan)
        return request.variant, *price, request.headcount, policy.application.holder.name, None
    account: LifeTerms | PensionTerms
    if record["line"] is Line.LIFE:
        account = LifeTerms.model_validate(record["terms"])
        kind, limit = (
            str(account.contract.terms.events),
            account.contract.terms.covers[Cover.MAIN].limit,
        )
    else:
        account = PensionTerms.model_validate(record["terms"])
        kind, limit = account.contract.terms.variant, account.contract.terms.limit
    terms = account.contract.terms
    parties = (1, account.holder.name, account.insured.name)
    return kind, limit, terms.premium, terms.currency, terms.plan, *parties


def _payment(record: Record) -> Sequence[Cell]:
    names = ("id", "day", "kind", "amount", "currency", "rate", "number", "holder_name")
    return [record[name] for name in (*names, "bank_reference", "charge_id", "reverses_id")]


def _claim(record: Record) -> Sequence[Cell]:
    report = record["report"]
    return (
        *(record["number"], minsk_date(record["filed_at"]), record["contract"]),
        *(report.claimant, report.person.name, report.event, report.accident_on, record["stage"]),
        *(record["approved"], record["paid"], record["paid_on"], record["paid_in"]),
    )


REPORTS = (
    Report(
        "policies",
        [
            *_columns("contract", "line", "made on", "start", "last day", "variant", "sum"),
            *_columns("premium", "currency", "plan", "people or seats"),
            *(Column("holder", NAME_WIDTH), Column("insured", NAME_WIDTH)),
            *_columns("phone", "ended on", "under clause", "edition", "source"),
        ],
        periods.contracts_made,
        _policy,
    ),
    Report(
        "payments",
        [
            *_columns("entry", "day", "kind", "amount", "currency"),
            *(Column("rate", decimals=4), Column("contract"), Column("client", NAME_WIDTH)),
            *_columns("document", "charge", "reverses entry"),
        ],
        periods.money_moved,
        _payment,
    ),
    Report(
        "claims",
        [
            *_columns("claim", "filed on", "contract"),
            *(Column("claimant", NAME_WIDTH), Column("insured", NAME_WIDTH)),
            *_columns("event", "accident on", "stage", "approved, BYN", "paid, BYN", "paid on"),
            Column("paid in"),
        ],
        periods.claims_filed,
        _claim,
    ),
)
