from decimal import Decimal
from itertools import islice
from math import exp, log

import pytest

from core import pension
from core.pension import Choice, Frequency, Life, LifeTable, Sex
from core.workdays import Calendar
from tests.support.pensions import TARIFFS, Saver, day, refusals, three_years

D = Decimal
HUSBAND = Life(sex="male", born="1983-01-01")
MATURITY = day("2043-03-20")


def makeham(a=0.00022, b=2.7e-6, c=1.124):
    chances = [D(1 - exp(-a - b * c**age * (c - 1) / log(c))) for age in range(20, 130)]
    table = LifeTable(20, dict.fromkeys(Sex, (*chances, D(1))))
    return TARIFFS.model_copy(update={"life_table": table})


def priced(tariffs=TARIFFS, age=65, **fields):
    life = {"sex": "male", "born": f"{2030 - age}-01-01", "on": "2030-01-01"}
    request = pension.AnnuityRequest(**{"limit": "30000", "yield_percent": 5} | life | fields)
    return pension.annuity(request, tariffs).result


@pytest.mark.parametrize(
    ("fields", "factor"),
    [
        ({"age": 60}, "14.904074"),
        ({}, "13.549790"),
        ({"frequency": "monthly"}, "13.085951"),
        ({"option": "family", "spouse": Life(sex="female", born="1965-01-01")}, "15.416490"),
    ],
)
def test_the_check_values(fields, factor):
    assert priced(makeham(), **{"option": "life", "frequency": "yearly"} | fields).factor == D(
        factor
    )


def test_a_guarantee_is_a_fixed_period_followed_by_a_life_pension():
    # A fifth die each year up to 70, and the rest within the year after.
    table = LifeTable(65, dict.fromkeys(Sex, (*[D("0.2")] * 5, D(1))))
    tariffs = TARIFFS.model_copy(update={"life_table": table})
    fields = {"option": "guaranteed", "frequency": "yearly", "yield_percent": 0}
    assert priced(tariffs, **fields, years=5).factor == 5 + D("0.8") ** 5
    assert priced(tariffs, **fields, years=10).pension == 3000
    for age in (64, 71):
        assert refusals(priced, tariffs, age, option="life") == [("73", "age_outside_table")]


@pytest.mark.parametrize(("sex", "age", "years"), [("male", 63, 14.86), ("female", 58, 24.28)])
def test_the_sample_table_is_near_belarusian_life_expectancy(sex, age, years):
    factor = priced(age=age, sex=sex, option="life", frequency="yearly", yield_percent=0).factor
    assert float(factor) - 0.5 == pytest.approx(years, abs=0.02)


def test_only_the_listed_periods_are_offered():
    assert refusals(priced, years=7) == [("74", "years_not_offered")]
    assert refusals(priced, option="guaranteed", years=3) == [("74", "years_not_offered")]


def test_the_options_side_by_side():
    saver = Saver().pay_when_due(12).bonus("2027-12-31", "40")
    found = pension.pension_options(*saver.state, day("2028-01-15"), TARIFFS, spouse=HUSBAND)
    options = {(each.result.option, each.result.years): each.result for each in found}
    assert len(options) == 10 and {option.bonus for option in options.values()} == {40}
    assert options["lump_sum", 0].pension == 30000
    assert options["fixed", 10].pension == D("288.41")
    assert options["fixed", 10].guaranteed_total == D("34609.20")
    order = [("life", 0), ("guaranteed", 5), ("guaranteed", 10), ("family", 0)]
    amounts = [options[key].pension for key in order]
    assert amounts == sorted(set(amounts), reverse=True)
    yearly = pension.pension_options(*saver.state, day("2028-01-15"), TARIFFS, Frequency.YEARLY)
    assert (len(yearly), yearly[1].result.pension) == (9, D("10297.00"))


def started(**choice):
    saver = Saver().pay_when_due().bonus("2040-12-31", "500")
    agreed = pension.start_pension(*saver.state, Choice(**choice), MATURITY, TARIFFS).result
    return pension.Pension.model_validate_json(agreed.model_dump_json())


def test_a_pension_starts_at_maturity_less_what_is_overdue():
    state, lump = three_years().pay_when_due(2).state, Choice(option="lump_sum")
    early = refusals(pension.start_pension, *state, lump, day("2030-01-31"), TARIFFS)
    assert early == [("66", "not_matured")]
    paid = pension.start_pension(*state, lump, day("2030-02-01"), TARIFFS).result
    assert paid.pension == D("2084.14")


def test_later_payments_are_due_on_the_last_working_day_of_the_month():
    monthly = [*pension.pension_schedule(started(years=10), day("2026-03-31"), Calendar())]
    assert [str(p.due) for p in monthly[:3]] == ["2026-03-31", "2026-04-30", "2026-05-29"]
    assert [p.amount for p in monthly[:2]] == [D("788.41"), D("288.41")]
    assert len(monthly) == 120
    yearly = started(option="guaranteed", years=5, frequency="yearly")
    later = islice(pension.pension_schedule(yearly, day("2026-05-04"), Calendar(), paid=4), 2)
    assert [(p.number, str(p.due), p.certain) for p in later] == [
        (5, "2030-05-31", True),
        (6, "2031-05-30", False),
    ]


def test_heirs_get_the_limit_until_a_pension_is_agreed():
    state = Saver().pay_when_due().bonus("2040-12-31", "500").state
    left = pension.inheritance(*state, MATURITY).result
    assert (left.amount, left.payee) == (30500, "insureds_heirs")
    assert refusals(pension.inheritance, *state, day("2043-03-19")) == [("87", "not_matured")]


@pytest.mark.parametrize(
    ("choice", "paid", "pensions", "bonus", "payee"),
    [
        ({"years": 10}, 20, 100, 7, "beneficiary"),
        ({"years": 10}, 0, 120, 507, "beneficiary"),
        ({"years": 10}, 120, 0, 0, "nobody"),
        ({"option": "guaranteed", "years": 5}, 59, 1, 7, "beneficiary"),
        ({"option": "guaranteed", "years": 5}, 61, 0, 0, "nobody"),
        ({"option": "life"}, 1, 0, 0, "nobody"),
        ({"option": "family", "spouse": HUSBAND}, 1, 0, 7, "spouse"),
    ],
)
def test_what_is_left_of_a_pension(choice, paid, pensions, bonus, payee):
    agreed = started(**choice)
    left = pension.left_of_pension(agreed, paid, later_bonus=D(7), has_beneficiary=True).result
    assert (left.amount, left.payee) == (pensions * agreed.pension + bonus, payee)
    assert left.spouses_pension == (agreed.pension if payee == "spouse" else 0)


def test_a_family_pension_ends_with_the_second_life():
    agreed = started(option="family", spouse=HUSBAND)
    assert pension.left_of_pension(agreed, 9, spouse_alive=False).result.payee == "nobody"
