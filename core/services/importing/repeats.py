"""Telling a new payment or bonus from one that the ledger or the file has already.

Two are the same if they have one day and one document number, and then their amounts must agree.
Where there are no two document numbers to compare, one day and one amount make them the same.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from core.services.importing.job import BadRow
from core.storage.ledger import Kind, Movement
from core.tables import Column, Row


class Repeats:
    """Of one contract, and one kind of entry."""

    def __init__(self, recorded: Iterable[Movement], amount_column: Column[object]) -> None:
        self._column = amount_column
        self._recorded: defaultdict[date, list[Movement]] = defaultdict(list)
        self._in_file: defaultdict[date, list[tuple[Row, Movement]]] = defaultdict(list)
        for entry in recorded:
            self._recorded[entry.day].append(entry)

    def is_new(self, row: Row, movement: Movement) -> bool:
        for earlier, other in self._in_file[movement.day]:
            if _same_document(movement, other) or _alike(movement, other):
                hint = "; if both are real, give each a document number of its own"
                advice = hint if movement.kind is Kind.PREMIUM else ""
                raise BadRow(row, self._column, f"repeats row {earlier.number}{advice}")
        self._in_file[movement.day].append((row, movement))

        recorded = self._recorded[movement.day]
        matches = [entry for entry in recorded if _same_document(movement, entry)]
        matches += [entry for entry in recorded if _alike(movement, entry)]
        if not matches:
            return True
        if (known := matches[0]).money != movement.money:
            raise BadRow(row, self._column, f"recorded before as {known.amount} {known.currency}")
        recorded.remove(known)
        return False


def _same_document(one: Movement, other: Movement) -> bool:
    """A contract has at most one bonus a day."""
    if one.kind is Kind.BONUS:
        return True
    return one.bank_reference is not None and one.bank_reference == other.bank_reference


def _alike(one: Movement, other: Movement) -> bool:
    # What the bot took has the card processor's reference, which is no document of the accountant.
    comparable = one.bank_reference and other.bank_reference and other.order_id is None
    return not comparable and (one.amount, one.currency) == (other.amount, other.currency)
