"""The life operations: one cover at a given tariff, or a whole policy at the book's."""

from collections.abc import Mapping

from pydantic import BaseModel

from core import life
from core.book import Book
from core.explain import Explained
from core.validation import Day, Frozen


class _Change(Frozen):
    policy: life.Policy
    change: life.Change
    on: Day


def recalculate(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    return life.recalculate(life.Recalculation.model_validate(fields))


def change(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    request = _Change.model_validate(fields)
    tariffs = book.edition_on(request.on).life
    contract = life.existing_contract(request.policy, tariffs)
    return life.change(contract, (), request.change, request.on, tariffs)
