"""Amounts, counts and percentages, with any of the usual separators."""

import re
from decimal import Decimal

from core.inputs import number_words as words
from core.inputs.errors import Ambiguous, BadInput, Problem
from core.inputs.text import tidy
from core.money import CENT, Currency

MAX_AMOUNT = Decimal("999_999_999.99")
MAX_COUNT = 1_000_000
MAX_RATE = 1000
RATE_STEP = Decimal("0.0001")

QUANTITY = re.compile(
    r"(?P<before>[^0-9.,]*|[^0-9]*[.,] )(?P<figures>[0-9](?:[0-9 ’.,]*[0-9])?)(?P<after>[^0-9]*)"
)
UNGROUPED = re.compile(r"(?P<whole>[0-9]+)(?:[.,](?P<fraction>[0-9]+))?")
GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<separator>[ ’.,])[0-9]{3}(?:(?P=separator)[0-9]{3})*)"
    r"(?:(?!(?P=separator))[.,](?P<fraction>[0-9]+))?"
)
ROUBLES_AND_KOPECKS = re.compile(rf" ?{words.ROUBLES}\.? ?([0-9]{{1,2}}) ?(?:{words.KOPECKS})\.?$")


def parse_amount(text: str, currency: Currency) -> Decimal:
    line = ROUBLES_AND_KOPECKS.sub(lambda tail: f",{tail[1]:0>2} byn", tidy(text).lower())
    before, figures, after = _split(line)
    power, after = _multiplier(after)
    for label in filter(None, (before, after)):
        _check_currency(label, currency)
    readings = _readings(figures, power)
    amounts = [_checked(reading, MAX_AMOUNT).quantize(CENT) for reading in readings]
    if len(amounts) > 1:
        raise Ambiguous(amounts)
    return amounts[0]


def parse_count(text: str) -> int:
    figures = _figures_with_unit(text, words.COUNTED_THINGS)
    if re.search("[.,]", figures):
        raise BadInput(Problem.NOT_WHOLE)
    return int(_checked(_readings(figures)[0], MAX_COUNT))


def parse_percent(text: str) -> Decimal:
    # No percentage runs to thousands, so the decimal reading is the one that was meant.
    return _checked(_readings(_figures_with_unit(text, words.PERCENT))[-1], 100)


def parse_rate(text: str) -> Decimal:
    """Roubles for one unit of a currency, which the National Bank gives to four places."""
    rate = _readings(_figures_with_unit(text, words.CURRENCIES[Currency.BYN]))[-1]
    return _checked(rate, MAX_RATE, RATE_STEP)


def _split(line: str) -> tuple[str, str, str]:
    """The figures, and the words on either side of them without their punctuation."""
    parts = QUANTITY.fullmatch(line)
    if parts is None:
        raise BadInput(Problem.NOT_A_NUMBER)
    if re.search("-|минус|мінус|minus", parts["before"]):
        raise BadInput(Problem.NEGATIVE)
    before, after = (" ".join(re.findall("[^ .,!+]+", parts[side])) for side in ("before", "after"))
    return before, parts["figures"], after


def _figures_with_unit(text: str, unit: str) -> str:
    before, figures, after = _split(tidy(text).lower())
    if before or (after and not re.fullmatch(unit, after)):
        raise BadInput(Problem.NOT_A_NUMBER)
    return figures


def _multiplier(after: str) -> tuple[int, str]:
    for power, pattern in words.POWERS_OF_TEN.items():
        if found := re.match(rf"(?:{pattern})\b ?", after):
            return power, after[found.end() :]
    return 0, after


def _check_currency(label: str, currency: Currency) -> None:
    if re.fullmatch(words.CURRENCIES[currency], label):
        return
    known = (*words.CURRENCIES.values(), words.OTHER_CURRENCIES)
    is_currency = any(re.fullmatch(pattern, label) for pattern in known)
    raise BadInput(Problem.OTHER_CURRENCY if is_currency else Problem.NOT_A_NUMBER)


def _readings(figures: str, power: int = 0) -> list[Decimal]:
    """Two readings where a lone dot or comma may mark either thousands or decimals."""
    readings = [
        Decimal(f"{re.sub('[^0-9]', '', parts['whole'])}.{parts['fraction'] or ''}e{power}")
        for layout in (GROUPED, UNGROUPED)
        if (parts := layout.fullmatch(figures))
    ]
    if not readings:
        raise BadInput(Problem.NOT_A_NUMBER)
    if len(readings) > 1 and readings[0] > MAX_AMOUNT:
        return readings[1:]
    return readings


def _checked(number: Decimal, limit: Decimal | int, step: Decimal = CENT) -> Decimal:
    if number == 0:
        raise BadInput(Problem.ZERO)
    if number > limit:
        raise BadInput(Problem.TOO_LARGE)
    if number != number.quantize(step):
        raise BadInput(Problem.TOO_MANY_DECIMALS)
    return number
