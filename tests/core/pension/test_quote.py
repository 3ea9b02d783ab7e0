from decimal import Decimal

import pytest
from pydantic import ValidationError

from core import pension
from core.pension import Grid, Risk, Sex, Variant
from tests.support.pensions import TARIFFS, day, quoted, refusals

D = Decimal
FULL = {"variant": "07-03"}


def test_a_premium_buys_the_limit_that_would_cost_it():
    quote = quoted(variant="07-04", born="1960-01-01", plan="yearly", limit=None, premium="1000")
    assert quote.limit == D("3084.14")  # 950 × (1.04 + 1.04² + 1.04³)
    assert (quote.payments, quote.total_premium, quote.gain) == (3, 3000, D("84.14"))


@pytest.mark.parametrize("death_limit", [None, "5000"])
def test_a_premium_is_met_exactly_with_risks_in_it(death_limit):
    quote = quoted(**FULL, limit=None, premium="150", death_limit=death_limit)
    assert quote.premium == 150
    assert quote.risks[Risk.DEATH].limit == D(death_limit or quote.limit)
    back = quoted(**FULL, limit=quote.limit, death_limit=death_limit)
    assert abs(back.premium - 150) <= D("0.01")


def test_the_sum_insured_adds_up_the_limits():
    assert quoted(**FULL, death_limit="10000").total_sum == 70000


def test_a_risk_premium_comes_from_the_table_between_ages_and_terms():
    cells = {(41, 16): D(1), (41, 17): D(2), (42, 16): D(3), (42, 17): D(6)}
    tariffs = TARIFFS.model_copy(update={"risk_tariffs": {(Risk.DEATH, Sex.FEMALE): Grid(cells)}})
    age, term = 318 / 365, 47 / 365
    percent = 1 + term + 2 * age + 2 * age * term
    expected = 10000 * percent / 100 / 0.95 * (16 + term) / 193
    quote = quoted(tariffs, variant="07-02", death_limit="10000")
    assert float(quote.risks[Risk.DEATH].premium) == pytest.approx(expected, abs=0.005)
    older = refusals(quoted, tariffs, variant="07-02", born="1980-01-01")
    assert older == [("27", "no_risk_tariff")]


def test_a_table_that_stops_at_pension_age_still_serves_its_edge():
    grid = Grid({(41, 16): D(1), (41, 17): D(2), (42, 16): D(3)})
    assert grid.at(D("41.75"), D("16.25")) == D("2.75")
    assert grid.at(D(42), D(17)) is None


def test_a_loading_raises_the_risk_premiums_only():
    plain, loaded = (quoted(**FULL, plan="single", loading=loading) for loading in (1, 2))
    assert loaded.savings_premium == plain.savings_premium
    for risk in Risk:
        assert abs(loaded.risks[risk].premium - 2 * plain.risks[risk].premium) <= D("0.01")


def test_the_currency_picks_the_yield():
    assert quoted(currency="USD").premium == quoted(yield_percent="2").premium != quoted().premium


def test_every_cause_comes_at_once():
    causes = refusals(
        quoted,
        variant="07-02",
        limit="100",
        death_limit="200",
        disability_limit="50",
        paid_on="2027-02-01",
        conditions=["hiv", "disabled", "earlier_illness"],
    )
    assert causes == [
        ("5", "barred_condition"),
        ("5", "barred_condition"),
        ("11", "risk_not_in_variant"),
        ("47", "start_outside_window"),
        ("21", "limit_too_low"),
        ("19", "risk_above_limit"),
    ]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"conditions": ["lives_abroad"]}, ("5", "barred_condition")),
        ({"born": "2009-02-02"}, ("5", "under_age")),
        ({"born": "1950-01-01"}, ("11", "too_near_pension")),
        ({"variant": "07-04", "born": "1972-02-02"}, ("11", "too_far_from_pension")),
        ({"paid_on": "2027-01-01"}, ("47", "start_outside_window")),
        ({"limit": "5000000.01"}, ("21", "limit_too_high")),
        ({"variant": "rules-2", "matures_on": "2028-01-31"}, ("A3.1", "term_outside_range")),
        ({"variant": "rules-2", "matures_on": "2020-01-01"}, ("A3.1", "term_outside_range")),
    ],
)
def test_a_refusal(changes, expected):
    assert refusals(quoted, **changes) == [expected]


def test_the_edges_are_allowed():
    assert quoted(born="2009-02-01", paid_on="2027-01-02").matures_on == day("2067-02-01")
    assert quoted(conditions=["hiv", "disabled"]).premium == D("116.97")
    assert quoted(born="1988-02-29").matures_on == day("2046-03-01")


def test_a_premium_that_the_risks_swallow_is_refused():
    causes = refusals(quoted, **FULL, limit=None, premium="1", death_limit="30000")
    assert ("26", "premium_too_low") in causes


def test_a_currency_may_be_withdrawn():
    tariffs = TARIFFS.model_copy(update={"offers": {"BYN": TARIFFS.offers["BYN"]}})
    assert refusals(quoted, tariffs, currency="EUR", born="2010-01-01") == [
        ("5", "under_age"),
        ("22", "currency_not_offered"),
    ]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"premium": "100"}, "give either"),
        ({"limit": None}, "give either"),
        ({"variant": "rules-2"}, "matures_on: missing"),
        ({"matures_on": "2040-01-01"}, "only for rules-2"),
    ],
)
def test_a_malformed_request(changes, message):
    with pytest.raises(ValidationError, match=message):
        quoted(**changes)


def test_age_decides_the_variants():
    def offered(born):
        return pension.variants_for(Sex.FEMALE, day(born), day("2027-02-01"), TARIFFS)

    assert offered("1985-03-20") == ("07-01", "07-02", "07-03", "rules-2")
    assert offered("1972-02-01") == tuple(Variant)
    assert offered("1972-01-31") == ("07-04", "rules-2")
    assert offered("2012-01-01") == ()


def test_health_is_asked_about_only_where_it_is_insured():
    assert [q.condition for q in pension.declaration(Variant.SAVINGS)] == ["lives_abroad"]
    asked = pension.declaration(Variant.WITH_DEATH)
    assert len(asked) == 6
    assert [q.condition for q in asked if not q.bars] == ["earlier_illness"]


@pytest.mark.parametrize("currency", TARIFFS.offers)
@pytest.mark.parametrize("born", ["2009-02-01", "1967-02-01"])
def test_every_suggested_premium_can_be_sold_to_the_youngest_and_the_oldest(currency, born):
    for plan, premiums in TARIFFS.offers[currency].suggested_premiums.items():
        for premium in premiums:
            fields = {"plan": plan, "premium": premium, "currency": currency, "born": born}
            assert quoted(**FULL, **fields, sex="male", limit=None).premium == premium


def policy(**changes):
    fields = {"variant": "07-02", "sex": "male", "born": "1970-06-01", "start": "2005-03-01"}
    fields |= {"plan": "monthly", "limit": "400", "premium": "25", "matures_on": "2030-06-01"}
    return pension.Policy.model_validate(fields | changes)


def test_an_existing_contract_keeps_its_own_figures():
    terms = pension.existing_contract(policy(death_premium="2"), TARIFFS).terms
    assert (terms.limit, terms.savings_premium, terms.pension_age) == (400, 23, 60)
    terms = pension.existing_contract(policy(), TARIFFS).terms
    assert terms.premium == 25 and 0 < terms.risk_premium < 1


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"death_premium": "25"}, "premium_too_low"),
        ({"death_limit": "401"}, "risk_above_limit"),
        ({"disability_premium": "1"}, "risk_not_in_variant"),
        ({"matures_on": "2005-03-20"}, "no_period_left"),
        ({"matures_on": None, "born": "1930-01-01"}, "no_period_left"),
    ],
)
def test_an_existing_contract_that_contradicts_itself(changes, code):
    [(_, found)] = refusals(pension.existing_contract, policy(**changes), TARIFFS)
    assert found == code
