from datetime import date
from decimal import Decimal

import pytest

from core.accident import (
    Condition,
    Cover,
    MotorSystem,
    Plan,
    QuoteRefusal,
    QuoteRequest,
    QuoteStep,
    Variant,
    quote,
)
from core.explain import Refused
from core.inputs import Problem
from core.parties import Person
from core.services.payments import Obstacle
from dialogs.accident import names
from dialogs.accident.quotes import REFUSALS, STEPS, describe_refusal, describe_steps
from dialogs.kit.problems import PROBLEMS
from dialogs.kit.voice import Voice, plain
from dialogs.payments.checkout import OBSTACLES
from dialogs.people.labels import person_label
from tests.support.chat_view import plain as as_seen
from tests.support.world import sample_book

TODAY = date(2027, 1, 11)
ADULT = {"born": "1990-01-01"}
STANDARD = {
    "variant": "standard",
    "holder": "person",
    "paid_on": TODAY,
    "start": "2027-01-12",
    "term": {"years": 1},
    "currency": "BYN",
    "sum": Decimal(10_000),
    "insured": [ADULT],
}
MOTOR = {"variant": "motor", "insured": [], "seats": 5}
# Between them, these changes to STANDARD give every step and every refusal.
REQUESTS = [
    {"term": {"years": 2}, "coefficients": ["sport"]},
    {"variant": "round_the_clock", "term": {"months": 3}, "riders": {"death": Decimal(1000)}},
    {"variant": "round_the_clock", "plan": "quarterly"},
    {**MOTOR, "motor_system": "seats"},
    {**MOTOR, "motor_system": "lump_sum"},
    {"holder": "company", "currency": "USD", "sum": Decimal(1), "term": {"months": 5}},
    {"holder_born": "2015-01-01", "holder_conditions": ["mental_illness"], "plan": "monthly"},
    {"insured": [{"born": "2030-01-01"}, {"born": "1950-01-01", "conditions": ["hiv"]}]},
    {"variant": "friendly", "sum": Decimal(10**6), "riders": {"death": Decimal(1000)}},
    {"coefficients": ["no_commute", "business_trips_only"], "start": "2027-06-01"},
    {"renews": "2027-02-01"},
    {"renews": "2026-02-01", "start": "2026-02-02"},
    {"variant": "at_work", "term": {"days": 2}},
]


@pytest.mark.parametrize(
    ("codes", "words"),
    [
        (QuoteStep, STEPS.sentences),
        (QuoteRefusal, REFUSALS.sentences),
        (Problem, PROBLEMS),
        (Obstacle, OBSTACLES),
        (Variant, names.VARIANT_NAMES),
        (Cover, names.COVER_NAMES),
        (Condition, names.CONDITION_NAMES),
        (Plan, names.PLAN_NAMES),
        (MotorSystem, names.SYSTEM_NAMES),
    ],
)
def test_every_code_has_words(codes, words):
    assert set(codes) == set(words)


def test_every_step_and_refusal_can_be_said_with_the_values_that_the_rules_give():
    t, tariffs, met = Voice("ru"), sample_book().edition_on(TODAY).accident, set()
    people = [Person(name="Примеров Ян", born=TODAY)] * 2

    for changes in REQUESTS:
        try:
            reasons = quote(QuoteRequest.model_validate(STANDARD | changes), tariffs).steps
            text = describe_steps(t, reasons, tariffs)
        except Refused as refusal:
            reasons = refusal.causes
            text = describe_refusal(t, reasons, people)
        assert all(f"(п. {reason.clause})" in text for reason in reasons)
        met |= {reason.code for reason in reasons}

    assert met == {*QuoteStep, *QuoteRefusal}


@pytest.mark.parametrize(
    ("changes", "sum_step", "price_step"),
    [
        ({}, "Страховая сумма — 10 000 BYN (п. 5.5.2)", "0,8% в год = 80 BYN"),
        ({"variant": "basic"}, "Страховая сумма — 10 000 BYN (п. 5.5.1)", "в год = 25 BYN"),
        ({"insured": [ADULT] * 2, "term": {"years": 2}}, "÷ 2 = 5 000 BYN", "× 2 = 160 BYN"),
    ],
)
def test_a_price_is_never_multiplied_or_divided_by_one(changes, sum_step, price_step):
    tariffs = sample_book().edition_on(TODAY).accident
    steps = quote(QuoteRequest.model_validate(STANDARD | changes), tariffs).steps

    text = as_seen(plain(describe_steps(Voice("ru"), steps, tariffs)))

    assert sum_step in text and price_step in text


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("Примеров Ян Тестович", "✅ Примеров Ян Тестович, 2027"),
        ("Примерова Александра Владимировна", "✅ Примерова Александра, 2027"),
        ("Примерова-Образцовская Александра", "✅ П. Александра, 2027"),
    ],
)
def test_a_button_keeps_what_tells_relatives_apart(name, label):
    assert person_label(Person(name=name, born=TODAY), "✅ ") == label
