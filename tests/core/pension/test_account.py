from decimal import Decimal

import pytest

from core import pension
from core.pension import Status
from tests.support.pensions import Saver, day, refusals, three_years

D = Decimal


def test_the_account_splits_into_its_parts():
    saver = three_years().pay_when_due(2).bonus("2027-12-31", "41.20")
    account = saver.account("2028-08-15")
    parts = (account.paid, account.load, account.guaranteed_yield, account.bonus, account.balance)
    assert parts == (2000, 100, D("79.25"), D("41.20"), D("2020.45"))


def test_half_a_kopeck_rounds_up_and_shows_no_yield():
    saver = three_years().pay("2027-05-17", "100.10")
    for on in ("2027-05-17", "2027-05-18"):
        account = saver.account(on)
        assert (account.balance, account.load, account.guaranteed_yield) == (D("95.10"), 5, 0)


def test_risk_premiums_stay_out_of_the_account():
    saver = Saver(variant="07-03").pay_when_due(3)
    account = saver.account("2027-04-01")
    assert account.paid == 3 * D("116.97")
    assert account.risk_paid == 3 * saver.terms.risk_premium > 0


def test_premiums_are_due_on_the_eve_of_each_period_counted_from_the_start():
    parts = pension.schedule(Saver(start="2027-01-31").contract)
    assert [str(part.due) for part in parts[:4]] == [
        "2027-01-30",
        "2027-02-28",
        "2027-03-30",
        "2027-04-30",
    ]
    assert (len(parts), parts[-1].last_day) == (193, day("2043-03-19"))


def test_paying_early_moves_the_next_premium_and_earns_more():
    early, punctual = three_years().pay_when_due(1), three_years().pay_when_due()
    payment = pension.next_payment(*early.state, count=5).result
    assert (payment.amount, payment.load, payment.paid_through) == (2000, 100, day("2030-01-31"))
    early.pay("2027-01-31", payment.amount)
    assert early.standing("2027-03-01").status is Status.PAID_UP
    assert early.account("2030-02-01").balance == D("3205.86")  # 2850 × 1.04³
    assert punctual.account("2030-02-01").balance == D("3084.14")
    assert refusals(pension.next_payment, *early.state) == [("30", "nothing_to_pay")]


def test_a_part_payment_meets_the_risk_first():
    saver = Saver(variant="07-02").pay_when_due(1)
    risk = saver.terms.risk_premium
    payment = pension.split_payment(*saver.state, risk + 20).result
    assert (payment.risk, payment.savings, payment.load) == (risk, 20, 1)
    upcoming = saver.pay("2027-02-10", risk + 20).standing("2027-02-11").next
    assert (upcoming.due, upcoming.amount, upcoming.risk) == (day("2027-02-28"), D("96.97"), 0)
    assert refusals(pension.split_payment, *saver.state, D(10**6)) == [("31", "more_than_owed")]


@pytest.mark.parametrize(
    ("on", "status", "overdue"),
    [
        ("2028-01-31", Status.PAYING, 0),
        ("2028-02-01", Status.IN_GRACE, 1000),
        ("2028-03-01", Status.IN_GRACE, 1000),
        ("2028-03-02", Status.LAPSED, 1000),
        ("2030-02-01", Status.MATURED, 2000),
    ],
)
def test_thirty_days_of_grace(on, status, overdue):
    standing = three_years().pay_when_due(1).standing(on)
    assert (standing.status, standing.overdue) == (status, overdue)
    assert (standing.grace_ends, standing.payments_left) == (day("2028-03-01"), 2)


def test_a_contract_with_no_premium_cannot_lapse():
    assert three_years().standing("2028-06-01").status is Status.NOT_IN_FORCE


def test_the_bonus_can_pay_a_premium():
    saver, on = three_years().pay_when_due(1).bonus("2027-12-31", "999.99"), day("2028-02-10")
    assert refusals(pension.pay_from_bonus, *saver.state, on) == [("35.3", "bonus_too_small")]
    saver.bonus("2028-01-31", "200.01")
    saver.entries.append(pension.pay_from_bonus(*saver.state, on).result)
    account = saver.account(on)
    assert (account.paid, account.bonus) == (2000, 200)
    assert saver.standing(on).status is Status.PAYING


def test_a_statement_lists_the_period_and_carries_the_rest():
    saver = three_years().pay_when_due().bonus("2028-06-30", "41.20")
    statement = pension.statement(*saver.state, day("2028-01-31"), day("2028-08-15")).result
    assert statement.opening.balance == D("987.79")  # 950 × 1.04^(363/365)
    assert [(str(m.on), m.kind, m.paid, m.load, m.bonus) for m in statement.movements] == [
        ("2028-01-31", "premium", 1000, 50, 0),
        ("2028-06-30", "bonus", 0, 0, D("41.20")),
        ("2028-08-15", None, 0, 0, 0),
    ]
    assert statement.closing.balance == D("2020.45")
    assert statement.total.guaranteed_yield == D("41.46")
    with pytest.raises(ValueError, match="first day"):
        pension.statement(*saver.state, day("2028-02-01"), day("2028-01-31"))


def test_growth_runs_from_the_start_through_today_to_maturity():
    saver = three_years().pay_when_due(2).bonus("2027-12-31", "41.20")
    growth = pension.growth(*saver.state, day("2028-08-15")).result
    assert [point.balance for point in (growth.so_far[0], growth.so_far[-1], growth.ahead[-1])] == [
        950,
        D("2020.45"),
        D("3125.34"),
    ]
    assert (len(growth.so_far), len(growth.ahead), growth.to_pay) == (20, 18, 1000)
    after = pension.growth(*saver.state, day("2031-01-01")).result
    assert (after.ahead, after.to_pay) == ((), 0)


def test_entries_that_an_amendment_counted_cannot_go_missing():
    saver = Saver().pay_when_due(2)
    saver.change("2027-03-10", limit="40000")
    with pytest.raises(pension.MissingEntries):
        pension.account(saver.contract, saver.entries[:1], day("2027-04-01"))
