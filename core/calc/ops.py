"""The operations of `polisbot calc`: each takes a request's fields and calls one rule."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from pydantic import BaseModel

from core import accident
from core.book import Book
from core.calc import life_ops, pension_ops
from core.explain import Explained

Fields: TypeAlias = Mapping[str, object]


def _accident_quote(fields: Fields, book: Book) -> Explained[BaseModel]:
    request = accident.QuoteRequest.model_validate(fields)
    return accident.quote(request, book.edition_on(request.paid_on).accident)


class _ContractAndClaim(accident.Contract, accident.Claim):
    """One flat request holds both."""


def _accident_payout(fields: Fields, book: Book) -> Explained[BaseModel]:
    request = _ContractAndClaim.model_validate(fields)
    return accident.payout(request, request)


OPS: Mapping[str, Callable[[Fields, Book], Explained[BaseModel]]] = {
    "accident.quote": _accident_quote,
    "accident.payout": _accident_payout,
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
