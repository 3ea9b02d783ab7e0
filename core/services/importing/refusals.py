"""A rule's objection to a contract, as the fault of a cell."""

from collections.abc import Mapping

from pydantic import ValidationError

from core.explain import Reason, Refused, Value
from core.money import Money
from core.services.importing.job import BadRow
from core.tables import Column, Row
from core.validation import mistakes_in

Blame = Mapping[str, Column[object]]


def blamed(
    error: Refused | ValidationError, row: Row, columns: Blame, otherwise: Column[object]
) -> BadRow:
    """`columns` are by a refusal's clause, or by the name of a model's field."""
    if isinstance(error, Refused):
        reason = error.causes[0]
        column = columns.get(reason.clause) or columns.get(reason.clause.rpartition(".")[0])
        return BadRow(row, column or otherwise, _in_words(reason))
    place, cause = next(mistakes_in(error))
    if not place:
        place, _, cause = cause.rpartition(": ")
    return BadRow(row, columns.get(place, otherwise), cause)


def _in_words(reason: Reason) -> str:
    values = "; ".join(f"{name}: {_shown(value)}" for name, value in reason.values.items())
    words = f"clause {reason.clause}: {reason.code} ({values})".removesuffix(" ()")
    return words.replace("_", " ")


def _shown(value: Value) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(_shown, value)) or "none"
    return f"{value.amount} {value.currency}" if isinstance(value, Money) else str(value)
