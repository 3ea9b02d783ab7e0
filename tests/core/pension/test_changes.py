from decimal import Decimal

import pytest

from core import pension
from core.pension import Cause, Risk, Status
from tests.support.pensions import TARIFFS, Saver, day, quoted, refusals, three_years

D = Decimal
ON = "2029-01-10"


def two_years_in(**changes):
    return Saver(**changes).pay_when_due(24)


def test_a_new_limit_is_what_is_saved_plus_what_the_premiums_buy():
    saver = three_years().pay_when_due(1).bonus("2027-12-31", "500")
    amendment = saver.change("2027-12-31", limit="5000")
    # (5000 − 950 × 1.04³) ÷ (0.95 × (1.04² + 1.04)); the bonus plays no part
    assert (amendment.next.due, amendment.next.amount) == (day("2028-01-31"), D("1950.55"))
    assert saver.contract.terms_on(day("2028-01-31")).limit == D("3084.14")
    assert saver.contract.terms_on(day("2028-02-01")).limit == 5000


def test_a_new_premium_gives_a_new_limit():
    saver = three_years().pay_when_due(1)
    assert saver.change("2027-12-31", premium="500").after.limit == D("2076.38")
    assert saver.change("2027-12-31", premium="0").after.limit == D("1068.62")
    assert saver.standing("2029-01-01").status is Status.PAID_UP


def test_a_change_waits_for_the_periods_paid_in_advance():
    saver = Saver().pay("2027-01-31", 12 * D("116.97"))
    assert saver.change("2027-03-01", plan="yearly").after.since == day("2028-02-01")


def test_a_new_yield_applies_from_its_day_only():
    saver = three_years().pay_when_due(1)
    saver.change("2027-12-01", yield_percent="2", premium="1000")
    assert saver.account("2028-02-01").balance == 988
    assert saver.account("2029-02-01").balance == D("1007.76")
    assert saver.terms.limit == D("2985.30")  # (988 + 950) × 1.02² + 950 × 1.02


def test_a_new_currency_converts_the_account_once():
    saver = three_years().pay_when_due(1).bonus("2027-06-30", "50")
    after = saver.change("2028-01-20", currency="USD", official_rates={"USD": "2.5"}).after
    assert (after.limit, after.yield_percent) == (D("1233.66"), 2)
    assert saver.account("2028-01-19").currency == "BYN"
    account = saver.account("2028-02-01")
    assert (account.currency, account.paid, account.balance) == ("USD", 400, D("415.20"))
    saver.assert_reaches_the_limit()
    statement = pension.statement(*saver.state, day("2027-01-01"), day("2028-02-01")).result
    assert [m.amount.currency for m in statement.movements if m.amount] == ["BYN", "BYN", "USD"]
    assert statement.amendments == (after,)


@pytest.mark.parametrize(
    ("wanted", "matures_on"),
    [
        ({"pension_age": 60}, "2045-03-20"),
        ({"sex": "male"}, "2048-03-20"),
        ({"born": "1984-07-01"}, "2042-07-01"),
    ],
)
def test_the_term_follows_age_and_sex(wanted, matures_on):
    saver = two_years_in(variant="07-03")
    after = saver.change(ON, **wanted).after
    assert (after.matures_on, after.limit) == (day(matures_on), 30000)
    saver.assert_reaches_the_limit()


def test_a_paid_up_limit_grows_with_a_later_pension_age():
    after = Saver(plan="single").pay_when_due().change(ON, pension_age=59).after
    assert float(after.limit) == pytest.approx(31200, abs=0.02) and not after.premium


def test_a_single_premium_can_be_topped_up():
    saver = Saver(plan="single", variant="07-02").pay_when_due()
    after = saver.change(ON, limit="40000").after
    assert (after.payments, after.risk_premium, after.death_limit) == (1, 0, 30000)
    assert abs(after.premium - quoted(plan="single", start="2029-02-01", limit="10000").premium) < 1


def test_cover_that_is_kept_keeps_its_price_and_only_the_rise_is_priced_anew():
    saver = two_years_in(variant="07-02", death_limit="10000")
    before = saver.terms.risk_premium
    same = saver.change(ON, limit="40000")
    assert (same.after.risk_premium, same.needs_declaration) == (before, False)
    raised = saver.change(ON, death_limit="25000")
    fresh = quoted(variant="07-02", start="2029-02-01", death_limit="15000")
    assert abs(raised.after.risk_premium - before - fresh.risks[Risk.DEATH].premium) <= D("0.01")
    assert raised.needs_declaration


def test_a_variant_adds_and_drops_cover():
    saver = two_years_in()
    assert saver.change(ON, variant="07-03").after.total_sum == 90000
    assert saver.change(ON, limit="20000").after.total_sum == 60000
    assert saver.change(ON, variant="07-01").after.risks == {}


@pytest.mark.parametrize(
    ("on", "wanted", "expected"),
    [
        (ON, {"limit": "4000"}, [("23", "below_paid_up")]),
        (ON, {"limit": "9000000"}, [("21", "limit_too_high")]),
        (ON, {"death_limit": "30001"}, [("19", "risk_above_limit")]),
        (ON, {"disability_limit": "1000"}, [("11", "risk_not_in_variant")]),
        (ON, {"limit": "30000", "plan": "monthly"}, [("51", "nothing_changes")]),
        (ON, {"variant": "07-04"}, [("14", "variant_not_allowed")]),
        (ON, {"variant": "07-03", "conditions": ["disabled"]}, [("5", "barred_condition")]),
        (ON, {"currency": "EUR"}, [("29", "rate_missing")]),
        (ON, {"pension_age": 40}, [("51", "no_period_left")]),
        (ON, {"premium": "0.10"}, [("26", "premium_too_low")]),
        ("2029-03-03", {"limit": "20000"}, [("35", "lapsed")]),
        ("2043-03-20", {"limit": "20000"}, [("23", "matured")]),
    ],
)
def test_a_refused_change(on, wanted, expected):
    assert refusals(two_years_in(variant="07-02").change, on, **wanted) == expected


def test_a_corrected_age_must_still_suit_the_variant():
    saver = three_years().pay_when_due(1)
    assert refusals(saver.change, "2027-06-01", born="2005-01-01") == [
        ("11", "too_far_from_pension")
    ]


def test_a_change_cannot_be_dated_before_the_last_or_move_a_fixed_term():
    saver = three_years().pay_when_due(1)
    saver.change("2027-06-01", limit="5000")
    assert refusals(saver.change, "2027-05-31", pension_age=72) == [
        ("56", "before_last_change"),
        ("42", "not_tied_to_pension_age"),
    ]


def test_reduction_leaves_what_the_savings_will_grow_to():
    saver = three_years().pay_when_due(1)
    assert refusals(saver.amend, pension.reduce, day("2028-03-01")) == [("34", "not_lapsed")]
    assert saver.amend(pension.reduce, day("2028-03-02")).after.limit == D("1068.62")
    standing = saver.standing("2028-03-02")
    assert (standing.status, standing.next, standing.overdue) == (Status.REDUCED, None, 0)
    assert saver.account("2030-02-01").balance == D("1068.62")


def test_resuming_brings_back_the_limits_at_a_higher_premium():
    saver = two_years_in(variant="07-02", death_limit="10000")
    assert refusals(saver.change, ON, pension.resume) == [("2", "not_reduced")]
    saver.amend(pension.reduce, day("2029-03-03"))
    assert saver.contract.risk_limits_on(day("2029-03-03")) == {}
    amendment = saver.change("2030-05-15", pension.resume)
    after = amendment.after
    assert (after.cause, after.variant, after.total_sum) == (Cause.RESUMPTION, "07-02", 40000)
    assert amendment.next.due == day("2030-05-31") and amendment.needs_declaration
    assert after.savings_premium > D("116.97") and not saver.contract.is_reduced
    saver.assert_reaches_the_limit()


def holidays(saver, months, on=ON):
    return saver.amend(pension.take_holidays, months, day(on), TARIFFS)


def test_holidays_take_the_risk_premium_at_once_and_spread_the_savings():
    saver = two_years_in(variant="07-03")
    before, amendment = saver.terms, holidays(saver, 6)
    lump, resumed = pension.schedule(*saver.state)[:2]
    assert (lump.due, lump.amount, lump.savings) == (day("2029-01-31"), 6 * before.risk_premium, 0)
    assert resumed.due == day("2029-07-31") and resumed.savings > before.savings_premium
    assert (amendment.after.limit, amendment.after.risks) == (before.limit, before.risks)
    assert saver.pay_when_due(1).standing("2029-05-01").status is Status.ON_HOLIDAYS
    assert refusals(holidays, saver, 2, "2029-05-01") == [("37", "holidays_running")]
    saver.assert_reaches_the_limit()


def test_not_resuming_after_holidays_ends_the_contract():
    saver = two_years_in(variant="07-02")
    holidays(saver, 2)
    standing = saver.pay_when_due(1).standing("2029-05-01")
    assert (standing.status, standing.lapse) == (Status.LAPSED, "terminate")
    assert refusals(saver.amend, pension.reduce, day("2029-05-01")) == [("37", "must_terminate")]


def test_who_gets_no_holidays():
    saver = Saver().pay_when_due(12)
    assert refusals(holidays, saver, 13, "2028-01-31") == [
        ("37", "holidays_not_in_variant"),
        ("37", "holidays_too_early"),
        ("37", "holidays_length"),
    ]
    single = Saver(variant="07-02", plan="single").pay_when_due()
    assert [r.code for r in pension.holiday_refusals(*single.state, day(ON))] == ["nothing_to_pay"]
    assert pension.holiday_refusals(*two_years_in(variant="07-02").state, day(ON)) == ()


def test_a_disability_ends_its_cover_and_fixes_the_variant():
    saver = two_years_in(variant="07-03")
    death = saver.terms.risks[Risk.DEATH]
    assert saver.amend(pension.after_disability, day(ON), TARIFFS).after.risks == {"death": death}
    assert refusals(saver.change, ON, variant="07-01") == [("14", "variant_fixed")]
    assert saver.change(ON, limit="35000").after.disability_limit is None
    again = refusals(saver.amend, pension.after_disability, day(ON), TARIFFS)
    assert again == [("10.4", "no_such_cover")]


def test_striking_out_the_risks_returns_the_days_not_covered():
    saver = Saver(variant="07-03", plan="yearly").pay_when_due(1)
    risk = saver.terms.risk_premium
    amendment = saver.amend(pension.strike_out_risks, day("2027-11-20"), TARIFFS)
    assert amendment.refund == round(risk * 73 / 365, 2)
    assert (amendment.after.variant, amendment.next.risk) == ("07-01", 0)
    assert saver.contract.risk_limits_on(day("2027-11-19"))
    assert not saver.contract.risk_limits_on(day("2027-11-20"))


@pytest.mark.parametrize(
    ("holder", "expected"),
    [
        ("insured", {}),
        ("employer", {"reorganisation": ("legal_successor",), "by_consent": ("insured",)}),
        (
            "other_person",
            dict.fromkeys(("holder_died", "holder_incapacitated", "by_consent"), ("insured",)),
        ),
    ],
)
def test_who_may_take_a_contract_over(holder, expected):
    assert pension.handovers(Saver(holder=holder).contract, has_beneficiary=False) == expected


def test_passing_on():
    state, ground, successor = Saver().state, pension.Handover, pension.Successor
    passed = pension.pass_on(*state, ground.BY_CONSENT, successor.BENEFICIARY, True).result
    assert passed.holder == "other_person"
    assert refusals(pension.pass_on, *state, ground.HOLDER_DIED, successor.BENEFICIARY, False) == [
        ("62", "wrong_holder"),
        ("62", "wrong_successor"),
    ]
