from decimal import Decimal

import pytest

from core import pension
from core.pension import Circumstance, Event, Ground, Holder
from tests.support.pensions import Saver, day, refusals

D = Decimal


@pytest.fixture
def saver():
    """Paid through 31 January 2030."""
    return Saver(variant="07-03", death_limit="10000", disability_limit="8000").pay_when_due(36)


def test_death_pays_the_limit_and_the_account(saver):
    saver.bonus("2028-12-31", "100")
    benefit = pension.death_benefit(*saver.state, day("2030-01-15"), True).result
    assert benefit.payable == 10000 + saver.account("2030-01-15").balance
    assert benefit.payee == benefit.savings_payee == "beneficiary"


def test_without_death_cover_the_account_is_still_paid():
    saver = Saver(holder="other_person").pay_when_due(1)
    benefit = pension.death_benefit(*saver.state, day("2027-02-01")).result
    assert (benefit.cover, benefit.payable, benefit.savings_payee) == (0, D("111.12"), "holder")


def test_an_overdue_premium_is_withheld(saver):
    on = day("2030-02-10")
    assert pension.death_benefit(*saver.state, on).result.withheld == saver.terms.risk_premium
    benefit = pension.disability_benefit(*saver.state, on, 2).result
    assert (benefit.payable, benefit.payee) == (8000 - saver.terms.premium, "insured")


def test_the_limit_is_that_of_the_day_in_todays_currency(saver):
    saver.change("2030-01-10", currency="USD", official_rates={"USD": 2}, disability_limit="9000")
    saver.pay_when_due(1)
    benefits = (
        pension.disability_benefit(*saver.state, day(on), 1) for on in ("2030-01-31", "2030-02-01")
    )
    assert [benefit.result.payable for benefit in benefits] == [4000, 9000]


def test_the_third_group_and_an_uncovered_day_give_nothing(saver):
    assert refusals(pension.disability_benefit, *saver.state, day("2027-01-31"), 3) == [
        ("11", "not_covered"),
        ("10.4", "lesser_group"),
    ]


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"on": "2029-02-01"}, []),
        ({"on": "2029-01-31"}, ["first_two_years"]),
        ({"on": "2028-01-31"}, ["first_year", "first_two_years"]),
        ({"on": "2027-01-31"}, ["before_cover"]),
        ({"on": "2029-06-01", "ended_on": "2029-06-01"}, ["after_cover"]),
        ({"on": "2029-06-01", "notified_on": "2029-07-31"}, []),
        ({"on": "2029-06-01", "notified_on": "2029-08-01"}, ["late_notice"]),
        ({"on": "2030-02-01"}, ["premium_overdue"]),
        (
            {
                "on": "2028-01-01",
                "risk": "disability",
                "group": 3,
                "abroad": True,
                "disabled_before": True,
            },
            ["third_group", "disabled_before", "disabled_abroad"],
        ),
    ],
)
def test_warnings(saver, facts, expected):
    notice = pension.Notice(**{"risk": "death", "notified_on": facts["on"]} | facts)
    assert [warning.code for warning in pension.warnings(*saver.state, notice)] == expected


def test_a_risk_outside_the_variant_is_a_warning():
    notice = pension.Notice(risk="death", on="2027-02-05", notified_on="2027-02-06")
    [warning] = pension.warnings(*Saver().pay_when_due(1).state, notice)
    assert warning.code == "risk_not_covered"


@pytest.mark.parametrize(
    ("event", "holder", "circumstances", "required"),
    [
        ("maturity", "insured", "", "policy"),
        ("maturity", "employer", "foreign_papers", "apostille_and_translation"),
        (
            "death",
            "insured",
            "heirs_claim road_accident other_accident",
            "policy death_certificate inheritance_certificate road_accident_report",
        ),
        (
            "death",
            "employer",
            "beneficiary_died",
            "death_certificate beneficiarys_death_certificate inheritance_certificate",
        ),
        (
            "disability",
            "employer",
            "occupational_disease",
            "disability_finding medical_extract occupational_disease_report",
        ),
        ("pensioner_died", "insured", "work_accident", "death_certificate"),
    ],
)
def test_checklist(event, holder, circumstances, required):
    items = pension.checklist(
        Event(event), Holder(holder), [*map(Circumstance, circumstances.split())]
    )
    expected = {"application", "payee_id", *required.split()}
    assert {item.evidence for item in items if item.required} == expected


def test_a_surrender_needs_proof_of_its_ground():
    assert [item.clause for item in pension.surrender_checklist(Ground.EMIGRATED)] == [
        "103",
        "96.5",
    ]
    assert len(pension.surrender_checklist(Ground.WITHDRAWAL)) == 1
