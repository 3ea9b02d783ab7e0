from decimal import Decimal

import pytest

from core import life, pension
from core.life import RIDERS, Cover, Plan, TariffKind
from core.life.tariffs import kinds_of
from core.pension import Grid
from tests.support.pensions import EDITION, day, refusals

D = Decimal
ON = day("2027-01-10")
YEARLY = {"mixed": "5", "mixed_with_disability": "5.75", "death": "1.25"}
SCALE = {Plan.YEARLY: 1, Plan.MONTHLY: D("0.09"), Plan.SINGLE: 8}
TARIFFS = life.Tariffs(
    tariffs={
        (kind, plan): Grid(
            {
                (age, term): D(YEARLY.get(kind, "0.35")) * scale
                for age in (18, 80)
                for term in (1, 40)
            }
        )
        for kind in TariffKind
        for plan, scale in SCALE.items()
    }
)


def contract(tariffs=TARIFFS, **changes):
    fields = {
        "born": "1985-03-20",
        "start": "2020-02-01",
        "matures_on": "2040-02-01",
        "plan": "yearly",
        "paid_through": "2027-01-31",
        "covers": {
            "main": {"limit": "20000", "premium": "900"},
            "injury": {"limit": "20000", "premium": "60"},
        },
    }
    return life.existing_contract(life.Policy.model_validate(fields | changes), tariffs)


def changed(under=None, payments=(), on=ON, tariffs=TARIFFS, **wanted):
    result = life.change(under or contract(), payments, life.Change(**wanted), on, tariffs).result
    assert life.Contract.model_validate_json(result.contract.model_dump_json()) == result.contract
    return result


def parts(amendment):
    return {cover: (part.limit, part.premium) for cover, part in amendment.after.covers.items()}


def test_each_cover_takes_its_own_case_and_the_premium_is_their_sum():
    amendment = changed(covers={"main": {"new_limit": 26000}, "injury": {"new_premium": 35}})
    assert parts(amendment) == {"main": (26000, 1275), "injury": (10000, 35)}
    assert (amendment.premium, amendment.due) == (1310, day("2027-01-31"))
    assert amendment.contract.terms_on(day("2027-01-31")).premium == 960


def test_a_new_frequency_rescales_every_cover():
    amendment = changed(plan="monthly", covers={"main": {"new_premium": "114.75"}})
    assert parts(amendment) == {"main": (26000, D("114.75")), "injury": (20000, D("5.40"))}


def test_riders_come_and_go():
    amendment = changed(covers={"injury": {"new_limit": 0}, "sick_leave": {"new_limit": 2000}})
    assert parts(amendment) == {"main": (20000, 900), "sick_leave": (2000, 7)}


def test_a_disability_rider_moves_the_main_cover_to_its_tariff():
    amendment = changed(covers={"disability": {"new_limit": 10000}})
    assert parts(amendment)["main"] == (20000, 1008)  # 900 × 7 ÷ 6.25


@pytest.mark.parametrize(
    ("events", "rider", "disabled", "expected"),
    [
        ("death", "disability", True, "death"),
        ("survival", "injury", False, "survival"),
        ("survival", "accidental_disability", False, "survival_with_disability"),
        ("survival", "disability", True, "survival_after_disability"),
        ("survival_and_death", "injury", False, "mixed death"),
        ("survival_and_death", "disability", False, "mixed_with_disability death"),
        ("survival_and_death", "disability", True, "mixed_after_disability death"),
    ],
)
def test_which_tariffs_make_the_main_one(events, rider, disabled, expected):
    terms = contract(events=events, covers={"main": {"limit": 1}, rider: {"limit": 1}}).terms
    assert " ".join(kinds_of(Cover.MAIN, terms, disabled)) == expected


def test_an_unstated_premium_is_the_limit_times_the_tariff():
    covers = {cover: {"limit": 10000} for cover in Cover}
    assert contract(covers=covers).terms.premium == 700 + 6 * 35


def test_the_causes_of_all_covers_come_together():
    covers = {"main": {"new_limit": 5000}, "injury": {"new_limit": 2000}}
    assert refusals(changed, covers=covers, paid_out={"injury": 2500}) == [
        ("3a", "below_paid_up_limit"),
        ("3b", "below_paid_out"),
    ]


def test_other_refusals():
    assert refusals(changed, covers={"main": {"new_limit": 20000}}) == [("A4", "same_terms")]
    assert refusals(changed, plan="quarterly") == [("A4", "no_tariff")] * 2
    assert refusals(changed, plan="monthly", on=day("2040-02-01")) == [("A4", "term_over")]
    assert ("3a", "no_limit_left") in refusals(changed, covers={"main": {"new_limit": 0}})
    later = changed(plan="monthly").contract
    earlier = refusals(changed, later, on=day("2027-01-09"), plan="yearly")
    assert earlier == [("A4", "earlier_than_last_change")]


def test_a_contract_paid_at_once_is_charged_only_for_what_is_added():
    single = contract(plan="single")
    assert life.dues(single, ()).due is None
    amendment = changed(
        single, covers={"main": {"new_limit": 21000}, "injury": {"new_limit": 9000}}
    )
    assert parts(amendment) == {"main": (21000, 500), "injury": (9000, 0)}
    assert life.dues(amendment.contract, [D(500)]).owed == 0


def test_the_next_premium_follows_the_payments():
    position = life.dues(contract(), [D(960), D(100)])
    assert (position.due, position.amount, position.payments_left) == (day("2028-01-31"), 860, 12)
    assert life.next_payment(contract(), [D(960), D(100)], 2).amount == 1820
    assert life.next_payment(contract(), [], 99).amount == 13 * 960


def test_part_of_a_premium_counts_towards_the_new_ones():
    amendment = changed(payments=[D(100)], plan="monthly")
    position = life.dues(amendment.contract, [D(100)])
    assert (position.due, position.amount) == (day("2027-02-28"), 2 * D("86.40") - 100)
    assert amendment.due == position.due


@pytest.mark.parametrize("plan", Plan)
def test_the_sample_prices_every_rider_at_every_frequency(plan):
    covers = {rider: {"new_limit": 25000} for rider in RIDERS}
    after = changed(tariffs=EDITION.life, plan=plan, covers=covers).after
    assert len(after.covers) == 7 and all(part.premium > 0 for part in after.covers.values())


def test_no_two_codes_are_equal():
    names = [n for package in (life, pension) for n in vars(package).items()]
    enums = [kind for name, kind in names if name.endswith(("Step", "Refusal", "Warning"))]
    codes = [code for kind in enums for code in kind]
    assert len(codes) == len(set(codes)) > 100
