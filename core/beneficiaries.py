"""Dividing a death benefit among beneficiaries or heirs, under any of the rule books."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from core.money import Money


def beneficiary_shares(
    total: Money, weights: Sequence[Decimal | Fraction | int]
) -> tuple[Money, ...]:
    """Shares in proportion to `weights`, such as percentages, that add up to the kopeck.

    Each rounds down; the kopecks left go to those who lost most, the first named among equals.
    """
    if not weights or min(weights) <= 0:
        raise ValueError("each beneficiary needs a share above zero")
    whole = sum(Fraction(weight) for weight in weights)
    exact = [total.minor_units * Fraction(weight) / whole for weight in weights]
    kopecks = [int(share) for share in exact]
    by_loss = sorted(range(len(exact)), key=lambda index: kopecks[index] - exact[index])
    for index in by_loss[: total.minor_units - sum(kopecks)]:
        kopecks[index] += 1
    return tuple(Money.from_minor_units(units, total.currency) for units in kopecks)
