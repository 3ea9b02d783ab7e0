"""The pension operations. A quote's result holds the `contract` that the others take."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import BaseModel, Field

from core import pension
from core.book import Book
from core.explain import Explained
from core.validation import Amount, Day, Frozen, Text, Whole


class _Sum(Frozen):
    on: Day
    amount: Amount


class _BareAccount(pension.Accrual):
    payments: tuple[_Sum, ...]
    bonuses: tuple[_Sum, ...] = ()
    on: Day


class _OnContract(Frozen):
    contract: pension.Contract
    entries: tuple[pension.Entry, ...]
    on: Day


class _Surrender(_OnContract):
    ground: pension.Ground
    received_on: Day | None = None
    has_beneficiary: bool = False


class _Priced(_OnContract):
    edition: Text | None = None

    def tariffs(self, book: Book) -> pension.Tariffs:
        return (book.edition(self.edition) if self.edition else book.edition_on(self.on)).pension


class _Change(_Priced):
    change: pension.Change = pension.Change()


class _Holidays(_Priced):
    months: Annotated[Whole, Field(ge=0, le=1200)]


def quote(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    request = pension.QuoteRequest.model_validate(fields)
    return pension.quote(request, book.edition_on(request.paid_on or request.start).pension)


def account(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    if "contract" in fields:
        request = _OnContract.model_validate(fields)
        return pension.account(request.contract, request.entries, request.on)
    bare = _BareAccount.model_validate(fields)
    kinds = {pension.EntryKind.PREMIUM: bare.payments, pension.EntryKind.BONUS: bare.bonuses}
    entries = [pension.Entry(kind=kind, **dict(each)) for kind in kinds for each in kinds[kind]]
    return pension.bare_account(bare, entries, bare.on)


def annuity(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    request = pension.AnnuityRequest.model_validate(fields)
    edition = book.edition_on(request.on) if request.on else book.editions[-1]
    return pension.annuity(request, edition.pension)


def surrender(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    return pension.surrender(**dict(_Surrender.model_validate(fields)))


def reduce(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    return pension.reduce(**dict(_OnContract.model_validate(fields)))


def change(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    ask = _Change.model_validate(fields)
    return pension.change(ask.contract, ask.entries, ask.change, ask.on, ask.tariffs(book))


def resume(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    ask = _Change.model_validate(fields)
    return pension.resume(ask.contract, ask.entries, ask.change, ask.on, ask.tariffs(book))


def holidays(fields: Mapping[str, object], book: Book) -> Explained[BaseModel]:
    ask = _Holidays.model_validate(fields)
    return pension.take_holidays(ask.contract, ask.entries, ask.months, ask.on, ask.tariffs(book))
