"""Speaking one language: messages, plurals, dates and money, as safe HTML."""

import html
import logging
import re
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from gettext import NullTranslations
from typing import NewType

from babel import Locale
from babel.dates import format_date
from babel.lists import format_list
from babel.numbers import format_decimal
from markupsafe import Markup

import locales
from core.dates import MINSK
from core.money import Money

log = logging.getLogger(__name__)

SOURCE_LANGUAGE = "en"

Phrase = NewType("Phrase", str)

_TAG = re.compile(r"<[^>]*>")


def phrase(message: str) -> Phrase:
    """Mark a message that stands in a table now and is translated when it is shown."""
    return Phrase(message)


def plain(text: str) -> str:
    """The text for places that take no markup: buttons, invoices, PDFs."""
    return html.unescape(_TAG.sub("", str(text))) if isinstance(text, Markup) else text


def lines(*parts: str | None) -> Markup:
    return Markup("\n").join(part for part in parts if part)


def paragraphs(*parts: str | None) -> Markup:
    return Markup("\n\n").join(part for part in parts if part)


def bullets(*parts: str | None) -> Markup:
    return lines(*(Markup("• ") + part for part in parts if part))


def bold(text: str) -> Markup:
    return Markup("<b>{}</b>").format(text)


def joined(*parts: str | None) -> Markup:
    return Markup(" · ").join(part for part in parts if part)


class _Untranslated(NullTranslations):
    """Answers in English, but not silently: extraction misses a voice under another name."""

    def __init__(self, language: str) -> None:
        super().__init__()
        self._language = language

    def gettext(self, message: str) -> str:
        log.error("No translation into %s: %r", self._language, message)
        return message

    def ngettext(self, one: str, many: str, count: int, /) -> str:
        return self.gettext(one if count == 1 else many)


class Voice:
    """A message's own tags are trusted. Whatever is put into it is escaped, unless it is Markup."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.locale = Locale.parse(language)
        self._catalogue = locales.load(language)
        if language != SOURCE_LANGUAGE:
            self._catalogue.add_fallback(_Untranslated(language))

    def __call__(self, message: str, /, **values: object) -> Markup:
        return self._fill(self._catalogue.gettext(message), values)

    def plural(self, one: str, many: str, count: int, /, **values: object) -> Markup:
        return self._fill(self._catalogue.ngettext(one, many, count), {"count": count, **values})

    def money(self, money: Money) -> str:
        return self.amount(money.amount, money.currency)

    def amount(self, amount: Decimal, currency: str) -> str:
        pattern = "#,##0.00" if amount % 1 else "#,##0"
        return f"{format_decimal(amount, pattern, self.locale)}\N{NBSP}{currency}"

    def number(self, number: Decimal | int) -> str:
        return format_decimal(number, "#,##0.######", self.locale)

    def date(self, day: date) -> str:
        return format_date(day, "d\N{NBSP}MMMM y", self.locale)

    def moment(self, moment: datetime) -> str:
        return f"{moment.astimezone(MINSK):%d.%m.%Y %H:%M}"

    def listing(self, items: Iterable[str], *, either: bool = False) -> Markup:
        escaped = [Markup.escape(item) for item in items]
        return Markup(format_list(escaped, "or" if either else "standard", self.locale))

    def show(self, value: object) -> str:
        match value:
            case Money():
                return self.money(value)
            case date():
                return self.date(value)
            case Decimal():
                return self.number(value)
            case tuple():
                return self.listing([self.show(item) for item in value], either=True)
            case str():
                return value
        return str(value)

    def _fill(self, template: str, values: dict[str, object]) -> Markup:
        if "{" not in template:
            return Markup(template)
        return Markup(template).format(**{name: self.show(v) for name, v in values.items()})
