"""The kinds of file: their columns, and what loads their rows."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass

from core.services.importing import (
    accident,
    accident_columns,
    money_columns,
    savings,
    savings_columns,
)
from core.services.importing.contracts import ContractLoader
from core.services.importing.job import Batch, Check, Job
from core.services.importing.money import MoneyLoader
from core.storage import ledger
from core.storage.contracts import Line
from core.tables import Column


@dataclass(frozen=True, slots=True)
class Kind:
    title: str
    columns: Sequence[Column[object]]
    fetch: Callable[[Job, Batch], Awaitable[Check]]


KINDS = {
    "accident": Kind(
        "accident contracts",
        accident_columns.COLUMNS,
        ContractLoader(Line.ACCIDENT, accident.draft, accident.update),
    ),
    "pension": Kind(
        "pension contracts",
        savings_columns.PENSION,
        ContractLoader(Line.PENSION, savings.pension_draft, savings.update),
    ),
    "life": Kind(
        "life contracts",
        savings_columns.LIFE,
        ContractLoader(Line.LIFE, savings.life_draft, savings.update),
    ),
    "payments": Kind(
        "payments",
        money_columns.PAYMENTS,
        MoneyLoader(ledger.Kind.PREMIUM, money_columns.PAID_ON, money_columns.PAID),
    ),
    "bonuses": Kind(
        "bonuses",
        money_columns.BONUSES,
        MoneyLoader(ledger.Kind.BONUS, money_columns.CREDITED_ON, money_columns.BONUS),
    ),
}
