from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.accident import (
    Amendment,
    ChangeKind,
    Dues,
    Ground,
    Stretch,
    amend,
    bars_to,
    quote,
    refund,
    refund_deadline,
    refund_penalty,
)
from core.dates import DAY
from core.explain import Refused
from core.money import Currency, Money
from core.workdays import Calendar
from tests.core.accident.builders import ACCIDENT, ADULT, VEHICLE, request, seeded

START, LAST_DAY = date(2027, 1, 11), date(2028, 1, 10)
PAID_ON = date(2027, 6, 24)  # 200 days are left after it
WORKERS = {"variant": "at_work", "holder": "company", "insured": [ADULT] * 3}
RENEWAL = {"paid_on": "2027-01-01", "renews": "2027-01-10", "deferred": True}


def amended(terms, kind, **change):
    sold = request(**terms)
    wanted = Amendment(kind=kind, **change)
    return amend(
        sold, quote(sold, ACCIDENT).result, wanted, ACCIDENT, PAID_ON, PAID_ON + DAY
    ).result


def dues(paid, extended=(), **terms):
    sold = request(**terms)
    return Dues(sold, quote(sold, ACCIDENT).result.instalments, Decimal(paid), frozenset(extended))


@pytest.mark.parametrize(
    ("terms", "kind", "bar"),
    [
        ({}, "higher_sum", "variant_is_fixed"),
        ({**WORKERS, "variant": "gift"}, "more_people", "variant_is_fixed"),
        ({**WORKERS, "term": {"months": 11}}, "higher_sum", "not_a_year"),
        ({**WORKERS, "term": {"months": 11}}, "fewer_people", None),
        ({**WORKERS, "term": {"days": 365}}, "higher_sum", None),
        ({"variant": "basic", "term": {"years": 3}}, "higher_sum", None),
        ({"variant": "basic"}, "riders", "no_riders_left"),
        ({"variant": "at_work"}, "more_people", "companies_only"),
        ({**VEHICLE, "holder": "company"}, "more_people", "seats_are_fixed"),
        (VEHICLE, "replacement", "names_nobody"),
        ({}, "greater_risk", None),
    ],
)
def test_what_may_change(terms, kind, bar):
    causes = bars_to(ChangeKind(kind), request(**terms))
    assert [cause.code for cause in causes] == [bar] * bool(bar)


@pytest.mark.parametrize(
    ("terms", "kind", "change", "extra"),
    [
        # 3 × 5000 × 0.45% × 200/365
        (WORKERS, "higher_sum", {"sum": 15_000}, "36.99"),
        # 10 000 × 0.45% and 20 000 × 0.15%, each × 200/365 and rounded
        (WORKERS | {"riders": {"death": 20_000}}, "more_people", {"joining": [ADULT]}, "41.10"),
        # 3 × 10 000 × 0.12% × 1.5 × 200/365
        (
            WORKERS | {"coefficients": ["hazardous_work"]},
            "riders",
            {"riders": {"disability": 10_000}},
            "29.59",
        ),
        # 10 000 × 0.25% × (200 + 731)/365
        ({"variant": "basic", "term": {"years": 3}}, "higher_sum", {"sum": 20_000}, "63.77"),
        # Seven months cost 0.75 of a year: (151.875 − 101.25) × 41/212
        (
            WORKERS | {"term": {"months": 7}},
            "greater_risk",
            {"coefficient": "hazardous_work", "since": "2027-07-01"},
            "9.79",
        ),
        (WORKERS, "replacement", {"leaving": [0], "joining": [ADULT]}, "0"),
    ],
)
def test_extra_premium(terms, kind, change, extra):
    assert amended(terms, kind, **change).extra_premium == Decimal(extra)


@pytest.mark.parametrize(
    ("terms", "kind", "change", "code"),
    [
        (WORKERS, "higher_sum", {"sum": 10_000}, "sum_not_higher"),
        (WORKERS, "higher_sum", {"sum": 100_001}, "sum_too_high"),
        (WORKERS, "fewer_people", {"leaving": [0, 1, 2]}, "nobody_left"),
        (WORKERS | {"riders": {"death": 500}}, "riders", {"riders": {"death": 900}}, "rider_held"),
        (VEHICLE, "riders", {"riders": {"disability": 900}}, "rider_not_allowed"),
        ({}, "replacement", {"leaving": [0], "joining": [{"born": "1962-06-24"}]}, "too_old"),
        (
            WORKERS | {"insured": [ADULT | {"conditions": ["disability_3"]}]},
            "riders",
            {"riders": {"disability": 900}},
            "barred_condition",
        ),
    ],
)
def test_refused_changes(terms, kind, change, code):
    with pytest.raises(Refused) as refused:
        amended(terms, kind, **change)
    assert [cause.code for cause in refused.value.causes] == [code]


def test_turning_65_during_the_term_does_not_bar_another_s_replacement():
    family = {"insured": [{"born": "1962-03-01"}, ADULT]}
    assert amended(family, "replacement", leaving=[1], joining=[ADULT]).quote.total_sum == 10_000


def test_a_part_is_due_on_the_last_day_paid_for_or_30_days_later():
    due = date(2027, 4, 10)
    usual, extended = (dues("33.75", days, **WORKERS, plan="quarterly") for days in ([], [due]))

    assert (usual.next.lapses_on, usual.debt(due + DAY).result.amount) == (date(2027, 4, 11), 0)
    assert extended.next.lapses_on == date(2027, 5, 11)
    assert extended.debt(date(2027, 5, 11)).result.amount == Decimal("11.13")  # 33.75 × 30/91
    assert extended.debt(date(2027, 4, 21)).result.amount == Decimal("3.71")  # × 10/91


def test_a_part_that_falls_due_within_the_30_days_is_paid_with_the_delayed_one():
    due = dues("11.25", [date(2027, 2, 10)], **WORKERS, plan="monthly").next
    assert (due.amount.amount, due.pay_by) == (Decimal("22.50"), date(2027, 3, 12))


def test_a_deferred_first_part_is_withheld_together_with_the_next():
    owed = dues(0, variant="round_the_clock", plan="quarterly", **RENEWAL)
    assert (owed.next.pay_by, owed.next.clause) == (date(2027, 2, 9), "7.9")
    assert owed.to_withhold(date(2027, 1, 20)) == 45


@pytest.mark.parametrize(
    ("ground", "ends_on", "losses", "amount"),
    [
        ("agreement", date(2027, 1, 1), 0, "80.00"),
        ("agreement", LAST_DAY, 0, "0.22"),
        ("agreement", LAST_DAY + DAY, 0, "0.00"),
        ("top_up_refused", date(2027, 7, 1), 2, "40.52"),
        ("risk_concealed", date(2027, 7, 1), 50, "0.00"),
    ],
)
def test_refund(ground, ends_on, losses, amount):
    year = [Stretch(Decimal(80), START, LAST_DAY)]
    assert refund(Ground(ground), year, ends_on, losses=Decimal(losses)).result.amount == Decimal(
        amount
    )


@seeded
@given(st.decimals(0, 10**6, places=2), st.integers(-5, 370), st.integers(1, 7))
def test_a_refund_never_exceeds_its_share_and_never_grows_with_time(paid, day, people):
    year = [Stretch(paid, START, LAST_DAY, people, 7)]
    sooner, later = (
        refund(Ground.STRUCK_OFF, year, START + n * DAY).result for n in (day, day + 1)
    )
    assert 0 <= later.amount <= sooner.amount <= paid * people / 7 + Decimal("0.005")


def test_a_refund_has_three_working_days_and_then_costs_a_tenth_of_a_percent_a_day():
    due = refund_deadline(date(2026, 4, 16), Calendar()).result
    owed = Money(Decimal(500), Currency.BYN)

    assert due == date(2026, 4, 23)
    assert [refund_penalty(owed, due, due + n * DAY).result.amount for n in (0, 4)] == [0, 2]
