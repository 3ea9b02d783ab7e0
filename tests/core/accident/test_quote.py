from datetime import date
from decimal import Decimal

import pytest
from pydantic import ValidationError

from core.accident import (
    VARIANTS,
    Condition,
    Holder,
    Quote,
    QuoteRequest,
    Rider,
    Term,
    Variant,
    allowed_plans,
    barred_conditions,
    lowest_sum_for,
    premium_for,
    quote,
    start_window,
)
from core.explain import Refused
from core.money import Currency, Money
from tests.core.accident.builders import ACCIDENT, ADULT, VEHICLE, quoted, refusals, request

COMPANY = {"variant": "at_work", "holder": "company"}


def clauses_of(is_included):
    return [rules.clause[4:] for rules in VARIANTS.values() if is_included(rules)]


def test_the_table_of_variants_follows_the_rule_books_lists():
    assert list(VARIANTS) == list(Variant)
    assert clauses_of(lambda v: Holder.PERSON in v.holders) == [*"123456", "12"]
    assert clauses_of(lambda v: Holder.COMPANY not in v.holders) == [*"456"]
    assert clauses_of(lambda v: v.age_limit == 65) == [*"456", "12", "13"]
    assert clauses_of(lambda v: not v.names_people) == [*"3789", "10"]
    assert clauses_of(lambda v: v.currencies == (Currency.BYN,)) == [*"46", "13"]
    assert clauses_of(lambda v: v.sold_at_once) == [*"3456", "12"]
    assert clauses_of(lambda v: v.limits_article_109) == [*"456", "13"]


def test_a_refusal_gives_every_cause_and_says_whom_it_concerns():
    people = [ADULT, {"born": "1950-01-01"}, {"born": "1990-01-01", "conditions": ["hiv"]}]
    with pytest.raises(Refused) as refused:
        quoted(insured=people, currency="EUR", start="2027-01-10", term={"years": 4})
    assert [(cause.code, cause.values.get("person")) for cause in refused.value.causes] == [
        ("too_old", 1),
        ("barred_condition", 2),
        ("currency_not_allowed", None),
        ("start_outside_window", None),
        ("term_not_whole_years", None),
    ]


@pytest.mark.parametrize(
    ("changes", "clause", "code"),
    [
        ({"holder_born": "2009-01-11"}, "1.3.1", "holder_under_age"),
        ({**VEHICLE, "holder_conditions": ["mental_illness"]}, "1.5", "holder_condition"),
        ({"insured": [{"born": "2027-01-11"}]}, "1.2", "not_born_yet"),
        ({"insured": []}, "7.2.4", "too_few_people"),
        ({"sum": "499.99"}, "5.1", "sum_too_low"),
        ({"sum": "100000.01"}, "5.1", "sum_too_high"),
        ({**COMPANY, "riders": {"death": "100"}}, "5.1", "sum_too_low"),
        ({"coefficients": ["lucky"]}, "6.2", "coefficient_not_allowed"),
        ({"coefficients": ["no_commute"]}, "6.2", "coefficient_not_allowed"),
        ({"coefficients": ["hazardous_work"]}, "6.2", "coefficient_not_allowed"),
        (
            {**COMPANY, "coefficients": ["no_commute", "business_trips_only"]},
            "7.2.1",
            "options_conflict",
        ),
        ({"renews": "2027-01-20"}, "8.4", "renewal_wrong_start"),
        ({"renews": "2027-01-09", "start": "2027-01-10"}, "8.4", "renewal_too_late"),
        ({**COMPANY, "term": {"days": 366}}, "9.1", "term_outside_range"),
        ({"term": {"months": 18}}, "9.1", "term_not_whole_years"),
    ],
)
def test_refusals(changes, clause, code):
    assert refusals(**changes) == [(clause, code)]


@pytest.mark.parametrize(
    ("changes", "premium"),
    [
        ({"holder_born": "2009-01-10"}, "80.00"),
        ({"holder_born": "1940-01-10", "holder_conditions": ["disability_1"]}, "80.00"),
        ({"insured": [{"born": "2027-01-10"}]}, "80.00"),
        ({"sum": "500"}, "4.00"),
        ({"sum": "100000"}, "800.00"),
        ({"term": {"months": 24}}, "160.00"),
        ({"term": {"days": 365}}, "80.00"),
        ({"renews": "2027-03-31", "start": "2027-04-01"}, "80.00"),
        ({"renews": "2027-01-10"}, "80.00"),
        ({**COMPANY, "term": {"days": 31}}, "9.00"),
        ({**COMPANY, "term": {"days": 32}}, "13.50"),
        ({**VEHICLE, "holder": "company", "term": {"months": 6}}, "192.50"),
        ({**VEHICLE, "motor_system": "lump_sum", "riders": {"death": "4000"}}, "61.00"),
        # 0.45 × 0.9 × 1.5 = 0.6075%, not rounded; the rider's rate is corrected too.
        ({**COMPANY, "coefficients": ["no_commute", "hazardous_work"]}, "60.75"),
        ({**COMPANY, "coefficients": ["no_commute"], "riders": {"death": "10000"}}, "54.00"),
        # 4.545 and 1.515 each round up; rounding their sum would give 6.06.
        ({**COMPANY, "sum": "1010", "riders": {"death": "1010"}}, "6.07"),
    ],
)
def test_premiums(changes, premium):
    assert str(quoted(**changes).premium) == premium


@pytest.mark.parametrize(
    ("changes", "plans"),
    [
        ({**COMPANY, "term": {"days": 180}}, "single"),
        ({**COMPANY, "term": {"days": 181}}, "single two_parts quarterly"),
        (COMPANY, "single two_parts quarterly monthly"),
        (
            {**COMPANY, "variant": "basic", "term": {"years": 2}},
            "single two_parts yearly half_yearly quarterly monthly",
        ),
        ({"variant": "at_work", "term": {"months": 11}}, "single"),
        ({"variant": "at_work"}, "single two_parts quarterly"),
        ({"variant": "basic"}, "single two_parts"),
        ({"variant": "basic", "term": {"years": 3}}, "single two_parts yearly half_yearly"),
        ({"form": "paper"}, "single two_parts"),
        ({"term": {"years": 3}}, "single"),
    ],
)
def test_allowed_plans(changes, plans):
    assert " ".join(allowed_plans(request(**changes))) == plans


def test_steps_show_how_the_premium_came_about():
    asked = request(
        **COMPANY,
        term={"months": 7},
        plan="quarterly",
        riders={"death": "2000"},
        coefficients=["no_commute"],
    )
    steps = quote(asked, ACCIDENT).steps
    assert [step.code for step in steps] == [
        *("sum_per_person", "cover_period", "coefficient", "short_term"),
        *("cover_premium", "cover_premium", "total_premium", "instalments"),
    ]
    assert steps[4].values == {
        "cover": "main",
        "sum": Money(Decimal(10000), Currency.BYN),
        "rate": Decimal("0.405"),
        "factor": Decimal("0.75"),
        "premium": Money(Decimal("30.38"), Currency.BYN),
    }


def test_a_request_and_its_quote_survive_json():
    asked = request(**COMPANY, riders={"death": "2000"}, coefficients=["no_commute"])
    answer = quote(asked, ACCIDENT).result
    assert QuoteRequest.model_validate_json(asked.model_dump_json()) == asked
    assert Quote.model_validate_json(answer.model_dump_json()) == answer


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"seats": 3}, "names its people"),
        ({**VEHICLE, "insured": [ADULT]}, "names no people"),
        ({**VEHICLE, "seats": None}, "seats: missing"),
        ({**VEHICLE, "motor_system": None}, "motor_system: missing"),
        ({"motor_system": "seats"}, "only for the motor variant"),
        ({"term": {"years": 1, "days": 1}}, "exactly one"),
    ],
)
def test_a_request_must_have_its_variants_shape(changes, message):
    with pytest.raises(ValidationError, match=message):
        request(**changes)


def test_barred_conditions():
    every = set(Condition)
    assert barred_conditions(Variant.STANDARD) == every - {Condition.DISABILITY_3}
    assert barred_conditions(Variant.AT_WORK, [Rider.DEATH]) == every - {Condition.DISABILITY_3}
    assert barred_conditions(Variant.AT_WORK, [Rider.DISABILITY_AND_DEATH]) == every
    assert barred_conditions(Variant.BASIC) == every
    assert barred_conditions(Variant.MOTOR) == set()


def test_start_windows():
    paid_on = date(2027, 1, 10)
    assert start_window(Variant.BASIC, paid_on) == (date(2027, 1, 11), date(2027, 2, 9))
    assert start_window(Variant.GIFT, paid_on) == (date(2027, 1, 18), date(2027, 1, 18))


def test_prices_before_any_personal_question():
    year = Term(years=1)
    assert premium_for(Variant.BASIC, Decimal(10000), year, ACCIDENT, units=3) == 75
    assert premium_for(Variant.FRIENDLY, Decimal(10000), year, ACCIDENT, units=3) == 70
    # 1310 × 0.25% is 3.275, which rounds up.
    assert lowest_sum_for(Decimal("3.28"), Variant.BASIC, year, ACCIDENT) == 1310
    with pytest.raises(ValueError, match="needs its start"):
        premium_for(Variant.AT_WORK, Decimal(10000), Term(days=30), ACCIDENT)
