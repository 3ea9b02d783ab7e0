from datetime import date

import pytest
from babel.dates import format_date

from core.inputs import Ambiguous, BadInput, Problem, parse_birth_date, parse_date

TODAY = date(2026, 5, 10)


@pytest.mark.parametrize(
    "text",
    [
        *("1.2.1990", "01.02.1990", "01/02/90", "1-2-90", "1,2,1990", "1 2 1990", "01. 02. 1990"),
        *("1990-02-01", "1990/2/1", "01021990", "010290", "19900201", "01.02.1990г.", "1\\2\\1990"),
        *("1 февраля 1990", "1 февраля 1990 г.", "1 ФЕВ 90", "1февр.1990", "1 февраль 1990 года"),
        *("1-го февраля 1990 г.р.", "1 лютага 1990", "1-ага лютага 1990 года", "1 лют 1990"),
        *("Feb 1, 1990", "February 1st, 1990", "the 1st of February 1990", "1-Feb-90"),
        *(" 1.2.1990\n", "\u200e01.02.1990", "1\u00a0февраля\u202f1990", "1990–02–01"),
    ],
)
def test_ways_to_write_one_date(text):
    assert parse_date(text, today=TODAY, expect="past") == date(1990, 2, 1)
    assert parse_birth_date(text, today=TODAY) == date(1990, 2, 1)


@pytest.mark.parametrize("language", ["ru", "be", "en"])
@pytest.mark.parametrize("style", ["long", "medium", "d LLLL y"])
def test_every_month_as_the_bot_would_write_it(language, style):
    for day in (date(2025, month, 23) for month in range(1, 13)):
        assert parse_date(format_date(day, style, language), today=TODAY, expect="past") == day


@pytest.mark.parametrize(
    ("text", "past", "future"),
    [
        ("Сегодня", "2026-05-10", "2026-05-10"),
        ("сення", "2026-05-10", "2026-05-10"),
        ("today!", "2026-05-10", "2026-05-10"),
        ("вчера", "2026-05-09", "2026-05-09"),
        ("ўчора", "2026-05-09", "2026-05-09"),
        ("позавчера", "2026-05-08", "2026-05-08"),
        ("пазаўчора", "2026-05-08", "2026-05-08"),
        ("the day before yesterday", "2026-05-08", "2026-05-08"),
        ("с завтра", "2026-05-11", "2026-05-11"),
        ("Заўтра", "2026-05-11", "2026-05-11"),
        ("tomorrow", "2026-05-11", "2026-05-11"),
        ("послезавтра", "2026-05-12", "2026-05-12"),
        ("10.05", "2026-05-10", "2026-05-10"),
        ("9 мая", "2026-05-09", "2027-05-09"),
        ("May 11", "2025-05-11", "2026-05-11"),
        ("3 лiпеня", "2025-07-03", "2026-07-03"),
        ("29.02", "2024-02-29", "2028-02-29"),
        ("1.2.30", "1930-02-01", "2030-02-01"),
        ("1.2.00", "2000-02-01", "2100-02-01"),
        ("1.2.25", "2025-02-01", "2025-02-01"),
        ("1.6.26", "2026-06-01", "2026-06-01"),
        ("1.2.2040", "2040-02-01", "2040-02-01"),
        ("20112012", "2012-11-20", "2012-11-20"),
        ("20120112", "2012-01-12", "2012-01-12"),
    ],
)
def test_what_is_left_out_follows_the_expected_direction(text, past, future):
    assert parse_date(text, today=TODAY, expect="past").isoformat() == past
    assert parse_date(text, today=TODAY, expect="future").isoformat() == future


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("13/02/1990", date(1990, 2, 13)),
        ("02/13/1990", date(1990, 2, 13)),
        ("2/2/1990", date(1990, 2, 2)),
        ("1.2.1990", date(1990, 2, 1)),
        ("1990/02/01", date(1990, 2, 1)),
        ("1/Feb/1990", date(1990, 2, 1)),
        ("12/01/2026", date(2026, 1, 12)),
    ],
)
def test_an_english_speakers_birth_date_with_one_reading(text, expected):
    assert parse_birth_date(text, today=TODAY, month_first_possible=True) == expected


def test_an_english_speakers_slashes_are_asked_back():
    with pytest.raises(Ambiguous) as birth:
        parse_birth_date("01/02/90", today=TODAY, month_first_possible=True)
    assert birth.value.readings == (date(1990, 2, 1), date(1990, 1, 2))
    with pytest.raises(Ambiguous) as start:
        parse_date("6/7", today=TODAY, expect="future", month_first_possible=True)
    assert start.value.readings == (date(2026, 7, 6), date(2026, 6, 7))


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (" ", Problem.EMPTY),
        *((text, Problem.NOT_A_DATE) for text in ("скоро", "1990", "май 1990", "1.2.199", "5")),
        *((text, Problem.NOT_A_DATE) for text in ("1 ма 1990", "1.2.3.4", "1.2.1990?", "1 ² 90")),
        *((text, Problem.NO_SUCH_DATE) for text in ("31.04.1990", "29.02.2025", "0.1.1990")),
        *((text, Problem.NO_SUCH_DATE) for text in ("02/13/1990", "1.1.0000", "1.1.9999")),
        ("1 февраля", Problem.YEAR_MISSING),
        ("11.05.2026", Problem.BORN_IN_FUTURE),
        ("завтра", Problem.BORN_IN_FUTURE),
        ("10.05.1905", Problem.TOO_OLD),
    ],
)
def test_bad_birth_dates(text, problem):
    with pytest.raises(BadInput) as caught:
        parse_birth_date(text, today=TODAY)
    assert caught.value.problem is problem


@pytest.mark.parametrize("born", [TODAY, date(1905, 5, 11)])
def test_the_youngest_and_the_oldest(born):
    assert parse_birth_date(f"{born:%d.%m.%Y}", today=TODAY) == born


def test_a_day_that_no_year_has():
    with pytest.raises(BadInput, match=Problem.NO_SUCH_DATE):
        parse_date("30 февраля", today=TODAY, expect="future")
