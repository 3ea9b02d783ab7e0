from datetime import date
from decimal import Decimal
from functools import cache

import pytest

from core.money import Currency, Money
from dialogs.kit.voice import Voice, bullets, plain
from tests.support import chat_view

voice = cache(Voice)

COUNTS = (1, 2, 5, 11, 21)


@pytest.mark.parametrize(
    ("language", "noun", "expected"),
    [
        ("ru", "year", "1 год, 2 года, 5 лет, 11 лет, 21 год"),
        ("ru", "seat", "1 место, 2 места, 5 мест, 11 мест, 21 место"),
        ("ru", "day", "1 день, 2 дня, 5 дней, 11 дней, 21 день"),
        ("be", "year", "1 год, 2 гады, 5 гадоў, 11 гадоў, 21 год"),
        ("be", "seat", "1 месца, 2 месцы, 5 месцаў, 11 месцаў, 21 месца"),
        ("be", "day", "1 дзень, 2 дні, 5 дзён, 11 дзён, 21 дзень"),
        ("en", "year", "1 year, 2 years, 5 years, 11 years, 21 years"),
    ],
)
def test_plurals(language, noun, expected):
    one, many = f"{{count}} {noun}", f"{{count}} {noun}s"

    assert ", ".join(voice(language).plural(one, many, count) for count in COUNTS) == expected


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("ru", ["1 февраля 1990", "10 000 BYN", "10 000,50 BYN", "2,9512"]),
        ("be", ["1 лютага 1990", "10 000 BYN", "10 000,50 BYN", "2,9512"]),
        ("en", ["1 February 1990", "10,000 BYN", "10,000.50 BYN", "2.9512"]),
    ],
)
def test_dates_and_money(language, expected):
    sums = [Money(Decimal(amount), Currency.BYN) for amount in ("10000.00", "10000.5")]
    values = [date(1990, 2, 1), *sums, Decimal("2.9512")]

    assert [chat_view.plain(voice(language).show(value)) for value in values] == expected


def test_what_people_typed_is_escaped_once_however_deep_it_is_put():
    t, typed = voice("en"), "<b><3 &amp; {name}"

    text = bullets(t("<i>{name}</i>", name=t.listing([t("{name}", name=typed), typed])))

    assert "<b>" not in text
    assert plain(text) == f"• {typed} and {typed}"


@pytest.mark.parametrize(("language", "errors"), [("ru", 2), ("be", 2), ("en", 0)])
def test_an_untranslated_message_comes_in_english_and_is_an_error(language, errors, caplog):
    t = voice(language)

    said = [t("Unheard of, {name}", name="Ян"), t.plural("{count} elk", "{count} elks", 2)]
    t("🏠 Menu")

    assert said == ["Unheard of, Ян", "2 elks"]
    assert [record.levelname for record in caplog.records] == ["ERROR"] * errors
    assert "Ян" not in caplog.text
