"""The operations of `polisbot calc`: each takes a request's fields and calls one rule."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from pydantic import BaseModel

from core.book import Book
from core.calc import accident_ops, life_ops, pension_ops
from core.explain import Explained

Fields: TypeAlias = Mapping[str, object]

OPS: Mapping[str, Callable[[Fields, Book], Explained[BaseModel]]] = {
    "accident.quote": accident_ops.quote,
    "accident.payout": accident_ops.payout,
    "accident.top_up": accident_ops.top_up,
    "accident.change": accident_ops.change,
    "accident.dues": accident_ops.dues,
    "accident.refund": accident_ops.refund,
    "pension.quote": pension_ops.quote,
    "pension.account": pension_ops.account,
    "pension.annuity": pension_ops.annuity,
    "pension.surrender": pension_ops.surrender,
    "pension.change": pension_ops.change,
    "pension.holidays": pension_ops.holidays,
    "pension.reduce": pension_ops.reduce,
    "pension.resume": pension_ops.resume,
    "life.recalculate": life_ops.recalculate,
    "life.change": life_ops.change,
}
