from datetime import date
from decimal import Decimal

import pytest

from core.accident import Claim, Contract, IncompleteClaim, payout, premium_owed
from core.explain import Refused
from tests.core.accident.builders import ADULT, VEHICLE, contract, paid, quoted, request

BRUISE = {"article": "109", "percent": "1"}
ARM = {"article": "63", "percent": "9"}
LUMP_SUM = {"variant": "motor", "sum_per_person": None, "lump_sum": "10000", "headcount": 5}


def same_harm(result):
    return [payment.model_copy(update={"same_harm": True}) for payment in result.payments]


def refusal(under, event, **facts):
    with pytest.raises(Refused) as refused:
        paid(under, event, **facts)
    [cause] = refused.value.causes
    return cause.clause, cause.code


def test_injuries_add_up_and_round_once():
    injuries = [{"article": "64", "percent": "2.5"}] * 2
    assert paid(contract(sum_per_person="3333"), "injury", injuries=injuries).benefit == Decimal(
        "166.65"
    )


def test_injuries_never_pay_above_the_sum():
    result = paid(contract(), "injury", injuries=[{"article": "4", "percent": "60"}] * 2)
    assert (result.benefit, result.exhausted) == (5000, True)


def test_steps_explain_each_deduction():
    earlier = [
        {"cover": "main", "amount": "500", "same_harm": True},
        {"cover": "main", "amount": "4000"},
    ]
    claim = Claim(event="injury", percent=30, earlier=earlier, premium_owed=20, exchange_rate="3")
    steps = payout(contract(variant="standard_plus", currency="USD"), claim).steps
    assert [(s.clause, s.values["amount"].amount if s.values else None) for s in steps] == [
        ("17.3.1", 1500),
        ("17.7", 1000),
        ("17.1", 500),
        ("13.1.2", None),
        ("17.6", 480),
        ("17.8", 1440),
    ]


def test_under_special_an_injury_is_not_deducted_from_the_disability_that_follows():
    special = contract(variant="special", holder="company")
    injury = paid(special, "injury", percent=10)
    assert paid(special, "disability", group=3, earlier=same_harm(injury)).benefit == 3000


def test_under_special_a_disability_held_before_rules_out_only_disability():
    special, before = contract(variant="special", holder="company"), ["disability_3"]
    assert refusal(special, "disability", group=1, conditions=before)[0] == "17.5.1"
    assert paid(special, "death", conditions=before).benefit == 5000


def test_a_death_rider_does_not_pay_for_disability():
    under = contract(variant="at_work", riders={"death": "1000"})
    assert refusal(under, "disability", group=1) == ("17.3.1", "disability_not_covered")


def test_article_109_pays_each_person_once_in_each_contract_year():
    family = contract(term={"years": 2}, headcount=2)
    first = paid(family, "injury", injuries=[BRUISE], accident_on="2027-03-01")
    again = {"injuries": [BRUISE], "earlier": first.payments}
    assert first.benefit == 50
    assert refusal(family, "injury", accident_on="2028-01-10", **again) == (
        "17.3.3",
        "article_109_already_paid",
    )
    assert paid(family, "injury", accident_on="2028-01-11", **again).benefit == 50
    assert paid(family, "injury", accident_on="2027-04-01", person=1, **again).benefit == 50


def test_a_used_article_109_drops_out_and_the_other_injuries_pay():
    first = paid(contract(), "injury", injuries=[BRUISE, BRUISE], accident_on="2027-03-01")
    both = {"injuries": [BRUISE, ARM], "accident_on": "2027-03-01"}
    assert first.benefit == 50
    assert paid(contract(), "injury", earlier=first.payments, **both).benefit == 450
    # The same accident assessed again: 10% in all, less what was paid.
    assert paid(contract(), "injury", earlier=same_harm(first), **both).benefit == 450


def test_article_109_under_other_variants():
    twice = {"injuries": [BRUISE, BRUISE], "accident_on": "2027-03-01"}
    gift = {"variant": "gift", "holder": "company"}
    assert paid(contract(variant="round_the_clock"), "injury", **twice).benefit == 100
    assert paid(contract(**gift), "injury", **twice).benefit == 50
    short = contract(**gift, term={"months": 11})
    assert refusal(short, "injury", **twice) == ("17.3.3", "article_109_short_term")


def test_a_lump_sum_and_its_rider_are_shared_among_those_in_the_vehicle():
    car = contract(**LUMP_SUM, riders={"death": "4000"})
    result = paid(car, "death", occupants=3)
    assert [str(payment.amount) for payment in result.payments] == ["3333.33", "1333.33"]


def test_a_vehicles_total_caps_what_strangers_to_each_other_receive():
    car = contract(variant="motor", headcount=2)
    earlier = [{"cover": "main", "amount": "4500", "person": person} for person in (1, 2)]
    result = paid(car, "death", person=3, earlier=earlier)
    assert (result.benefit, result.exhausted) == (1000, True)


def test_a_family_contract_ends_with_its_last_share_though_kopecks_of_the_total_remain():
    family = Contract.sold_as(request(variant="friendly", sum="20000", insured=[ADULT] * 3))
    earlier, ended = (), []
    for person in range(3):
        result = paid(family, "death", person=person, earlier=earlier)
        earlier += result.payments
        ended.append(result.exhausted)
    assert ended == [False, False, True]
    assert sum(payment.amount for payment in earlier) == Decimal("19999.98")


def test_a_rider_keeps_a_contract_alive_only_while_it_can_pay():
    under = contract(variant="at_work", riders={"disability": "1000"})
    assert not paid(under, "injury", percent=100).exhausted
    assert paid(under, "death").exhausted


def test_a_sold_lump_sum_stays_a_lump_sum():
    car = Contract.sold_as(request(**VEHICLE | {"motor_system": "lump_sum"}))
    assert paid(car, "injury", percent=10, occupants=2).benefit == 500


def test_all_unpaid_parts_are_withheld_only_when_the_contract_ends():
    debt = {"premium_owed": "20", "premium_unpaid": "60"}
    assert paid(contract(), "injury", percent=10, **debt).withheld == 20
    assert paid(contract(), "death", **debt).withheld == 60


@pytest.mark.parametrize(
    ("paid_so_far", "today", "owed"),
    [
        ("22.50", date(2027, 2, 1), "22.50"),
        ("22.50", date(2027, 4, 10), "22.50"),
        ("22.50", date(2027, 4, 11), "45.00"),
        ("45.00", date(2027, 2, 1), "22.50"),
        ("67.50", date(2027, 10, 20), "22.50"),
        ("90.00", date(2027, 2, 1), "0"),
    ],
)
def test_the_premium_owed_is_what_is_overdue_and_the_next_part(paid_so_far, today, owed):
    parts = quoted(variant="round_the_clock", plan="quarterly").instalments
    assert premium_owed(parts, Decimal(paid_so_far), today) == Decimal(owed)


def test_dollars_convert_at_the_acts_rate_and_never_without_one():
    plus = contract(variant="standard_plus", currency="USD")
    assert paid(plus, "injury", percent=15, exchange_rate="2.5945").payable_byn == Decimal(
        "1945.88"
    )
    assert paid(plus, "injury", percent=15).payable_byn is None


def test_an_advance_and_the_rest_make_the_whole_benefit():
    under = contract(variant="at_work", riders={"death": "2000"})
    advance = paid(under, "death", advance="5500")
    rest = paid(under, "death", earlier=same_harm(advance))
    assert [payment.amount for payment in advance.payments] == [5000, 500]
    assert (advance.exhausted, rest.benefit, rest.exhausted) == (False, 1500, True)
    assert refusal(under, "death", advance="7000.01") == ("17.10", "advance_too_large")


@pytest.mark.parametrize(
    ("under", "facts", "message"),
    [
        (LUMP_SUM, {"percent": 5}, "occupants"),
        ({}, {"injuries": [BRUISE]}, "accident_on"),
        ({}, {"percent": 5, "person": 1}, "headcount"),
        ({}, {"percent": 5, "earlier": [{"cover": "death", "amount": 1}]}, "no cover death"),
    ],
)
def test_a_missing_fact_is_named_rather_than_assumed(under, facts, message):
    with pytest.raises(IncompleteClaim, match=message):
        paid(contract(**under), "injury", **facts)
