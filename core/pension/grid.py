"""An insurer's tariffs by age and term, and the values between its rows (27)."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal


class Grid:
    """Ages and terms may go in any steps, and older ages may have fewer terms."""

    def __init__(self, cells: Mapping[tuple[int, int], Decimal]) -> None:
        self._cells = cells
        self._ages = sorted({age for age, _ in cells})
        self._terms = sorted({term for _, term in cells})

    def holes(self) -> Iterator[tuple[int, int]]:
        """Each age and term that is left out between two terms of that age."""
        for age in self._ages:
            listed = [term for term in self._terms if (age, term) in self._cells]
            for term in self._terms:
                if listed[0] < term < listed[-1] and term not in listed:
                    yield age, term

    def at(self, age: Decimal, term: Decimal) -> Decimal | None:
        """Linear in both. None outside the table."""
        ages, terms = _around(self._ages, age), _around(self._terms, term)
        if not ages or not terms:
            return None
        (younger, older, by_age), (shorter, longer, by_term) = ages, terms
        try:
            base = self._cells[younger, shorter]
            if_older, if_longer = self._cells[older, shorter], self._cells[younger, longer]
        except KeyError:
            return None
        # A table that stops at pension age lacks this corner just where contracts end.
        if_both = self._cells.get((older, longer), if_older + if_longer - base)
        at_younger = base + (if_longer - base) * by_term
        at_older = if_older + (if_both - if_older) * by_term
        return at_younger + (at_older - at_younger) * by_age


def _around(axis: Sequence[int], point: Decimal) -> tuple[int, int, Decimal] | None:
    """The neighbours of `point`, and how far it is from the lower to the upper."""
    if not axis or not axis[0] <= point <= axis[-1]:
        return None
    index = bisect_left(axis, point)
    if (upper := axis[index]) == point:
        return upper, upper, Decimal(0)
    lower = axis[index - 1]
    return lower, upper, (point - lower) / (upper - lower)
