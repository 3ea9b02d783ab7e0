from decimal import Decimal

import pytest

from core import pension
from core.money import Currency, Money
from core.pension import Duty, Ground, Handover, Successor, Transfer
from core.workdays import Calendar
from tests.support.pensions import Saver, day, refusals, three_years

D = Decimal
ON = day("2028-08-15")


def saver(holder="other_person"):
    """2 000 paid, 100 of load, 79.25 of yield and 41.20 of bonus."""
    return three_years(holder=holder).pay_when_due(2).bonus("2027-12-31", "41.20")


def ended(saver, ground, on=ON, **facts):
    return pension.surrender(*saver.state, Ground(ground), on, **facts).result


@pytest.mark.parametrize(
    ("holder", "ground", "amount", "payee"),
    [
        ("other_person", "holder_died", "2020.45", "holders_heirs"),
        ("other_person", "insured_died", "2020.45", "holder"),
        ("insured", "insured_died", "2020.45", "insureds_heirs"),
        ("other_person", "early_pension", "2020.45", "insured"),
        ("other_person", "emigrated", "1900", "holder"),
        ("insured", "agreement", "1939.63", "holder"),
        ("insured", "withdrawal", "1840", "holder"),
        ("insured", "yield_refused", "1840", "holder"),
        ("employer", "insured_died", "2020.45", "insureds_heirs"),
        ("employer", "early_pension", "2020.45", "insured"),
        ("employer", "emigrated", "1900", "insured"),
        ("employer", "agreement", "0", "nobody"),
        ("employer", "withdrawal", "0", "nobody"),
        ("employer", "holder_liquidated", "0", "nobody"),
        ("employer", "left_the_list", "0", "nobody"),
    ],
)
def test_each_ground(holder, ground, amount, payee):
    result = ended(saver(holder), ground)
    assert (result.amount, result.payee) == (D(amount), payee)
    assert result.amount + result.lost == result.account.balance


def test_what_stopping_now_would_lose():
    result = ended(saver(), "withdrawal")
    losses = result.losses
    assert (losses.guaranteed_yield, losses.bonus, losses.expenses) == (D("79.25"), D("41.20"), 60)
    assert result.payee_pays_transfer and result.limit == D("3084.14")


def test_expenses_below_the_load_change_nothing():
    assert ended(three_years(load_percent="10").pay_when_due(2), "withdrawal").amount == 1800


def test_risk_premiums_are_never_returned():
    assert ended(Saver(variant="07-03").pay_when_due(19), "emigrated").amount == D("2111.31")


def test_non_payment_ends_the_contract_where_the_paid_period_did():
    assert refusals(ended, saver(), "unpaid", day("2029-03-02")) == [("96.7", "not_lapsed")]
    result = ended(saver(), "unpaid", day("2029-03-03"))
    assert (result.ends_on, result.amount) == (day("2029-02-01"), 1840)


def test_a_withdrawal_waits_for_its_notice():
    received = {"received_on": day("2028-08-20")}
    assert ended(saver(), "withdrawal", **received).ends_on == day("2028-08-20")
    assert ended(saver("employer"), "withdrawal", **received).ends_on == day("2028-09-19")


def test_a_premium_paid_after_a_death_comes_back_whole():
    result = ended(saver(), "insured_died", day("2028-01-30"), has_beneficiary=True)
    assert (result.payee, result.later_premiums) == ("beneficiary", 1000)
    assert result.amount == D("987.79") + D("41.20") + 1000


def test_an_employers_premiums_do_not_come_back_after_a_handover():
    employee = three_years(holder="employer").pay_when_due(1)
    passed = pension.pass_on(*employee.state, Handover.BY_CONSENT, Successor.INSURED, False)
    employee.keep(passed.result)
    result = ended(employee.pay_when_due(1), "withdrawal")
    assert (result.amount, result.losses.employers_premiums) == (920, 950)
    assert ended(employee, "emigrated").amount == 1900


def test_a_ground_must_fit_the_holder_and_come_before_maturity():
    assert refusals(ended, saver("insured"), "holder_died", day("2030-02-01")) == [
        ("96.3", "wrong_holder"),
        ("96.3", "matured"),
    ]


@pytest.mark.parametrize(
    ("duty", "clause", "due"),
    [
        (Duty.PAY_SURRENDER, "105", "2026-04-25"),
        (Duty.SEND_REFUSAL, "83", "2026-04-23"),
        (Duty.DECIDE_CLAIM, "80", "2026-05-11"),
        (Duty.PAY_LUMP_SUM, "76", "2026-05-18"),
        (Duty.ANNOUNCE_TERMINATION, "35.2", "2026-04-26"),
        (Duty.AMEND, "58.3", "2026-05-16"),
    ],
)
def test_deadlines(duty, clause, due):
    found = pension.deadline(duty, day("2026-04-16"), Calendar())
    assert (found.steps[0].clause, found.result) == (clause, day(due))


def test_every_duty_has_a_deadline():
    assert all(pension.deadline(duty, ON, Calendar()).result > ON for duty in Duty)


def test_penalty_and_exchange():
    dollars = Money(D("1840.00"), Currency.USD)
    late = pension.late_penalty(Transfer.SURRENDER, dollars, ON, day("2028-08-18"))
    assert (late.result.amount, late.steps[0].clause) == (D("27.60"), "109")
    assert pension.late_penalty(Transfer.BENEFIT, dollars, ON, day("2028-08-01")).result.amount == 0
    roubles = pension.in_roubles(Transfer.SURRENDER, dollars, ON, D("2.5945"))
    assert (roubles.result.amount, roubles.steps[0].clause) == (D("4773.88"), "106")
    back = pension.premium_from_roubles(roubles.result.amount, Currency.USD, ON, D("2.5945"))
    assert back.result == dollars
