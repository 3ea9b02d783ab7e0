"""The life table behind life pensions."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import accumulate, count, takewhile

from core.explain import Reason, Refused
from core.pension.codes import PayoutRefusal
from core.pension.kinds import Sex


class LifeTable:
    def __init__(self, first_age: int, deaths: Mapping[Sex, Sequence[Decimal]]) -> None:
        """`deaths` are the chances of dying within each year of age, up to a certain one."""
        self._first_age = first_age
        self._alive = {
            sex: [*takewhile(bool, accumulate(chances, _survivors, initial=Decimal(1))), Decimal(0)]
            for sex, chances in deaths.items()
        }

    def survival(self, sex: Sex, age: Decimal, steps_a_year: int) -> Iterator[Decimal]:
        """The chance of being alive now and at each later step, for as long as there is one."""
        alive, years = self._alive[sex], age - self._first_age
        if not 0 <= years < len(alive) - 1:
            first, last = self._first_age, self._first_age + len(alive) - 2
            values = {"age": int(age), "first": first, "last": last}
            raise Refused([Reason("73", PayoutRefusal.AGE_OUTSIDE_TABLE, values)])
        now = _between(alive, years)
        later = (_between(alive, years + Decimal(step) / steps_a_year) for step in count())
        return (share / now for share in takewhile(bool, later))


def _survivors(alive: Decimal, chance_of_dying: Decimal) -> Decimal:
    return alive * (1 - chance_of_dying)


def _between(alive: Sequence[Decimal], years: Decimal) -> Decimal:
    """Deaths are spread evenly over a year."""
    if (whole := int(years)) >= len(alive) - 1:
        return Decimal(0)
    return alive[whole] + (alive[whole + 1] - alive[whole]) * (years - whole)
