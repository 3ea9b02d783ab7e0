import json

import pytest

from core.book import load_book
from core.calc.answers import BadRequest, answer, to_json

BOOK = load_book()
QUOTE = {"variant": "07-04", "sex": "male", "born": "1960-01-01", "start": "2027-02-01"}
ENTRIES = [{"on": "2027-01-31", "amount": "1000"}]


def ask(op, **fields):
    return json.loads(to_json(answer(json.dumps({"op": op, **fields}), BOOK)))


@pytest.fixture
def state():
    quote = ask("pension.quote", **QUOTE, plan="yearly", premium="1000")
    return {"contract": quote["result"]["contract"], "entries": ENTRIES}


def test_each_answers_contract_fits_the_next_request(state):
    reduced = ask("pension.reduce", **state, on="2028-03-02")["result"]
    assert reduced["after"]["limit"] == "1068.62"
    state["contract"] = reduced["contract"]
    state["contract"] = ask("pension.resume", **state, on="2028-04-01")["result"]["contract"]
    changed = ask("pension.change", **state, on="2028-04-01", change={"premium": "0"})["result"]
    assert changed["before"]["limit"] == "3084.14" and changed["after"]["savings_premium"] == "0.00"
    state["contract"] = changed["contract"]
    final = ask("pension.account", **state, on="2030-02-01")["result"]
    assert final["balance"] == changed["after"]["limit"]


def test_surrender_and_holidays(state):
    ended = ask("pension.surrender", **state, on="2028-02-01", ground="agreement")["result"]
    assert (ended["amount"], ended["lost"]) == ("969.00", "19.00")
    [refusal] = ask("pension.holidays", **state, on="2028-02-01", months=3)["refusals"]
    assert refusal["code"] == "holidays_not_in_variant"


def test_a_family_pension_is_below_a_single_lifes():
    life = {"limit": "30000", "sex": "male", "born": "1964-02-01", "on": "2027-02-01"}
    alone = ask("pension.annuity", **life, option="life")["result"]
    spouse = {"sex": "female", "born": "1969-02-01"}
    family = ask("pension.annuity", **life, option="family", spouse=spouse)["result"]
    assert 0 < float(family["pension"]) < float(alone["pension"])


def test_a_whole_life_policy():
    policy = {"born": "1985-03-20", "start": "2020-02-01", "matures_on": "2040-02-01"}
    policy |= {"plan": "yearly", "paid_through": "2027-01-31"}
    policy["covers"] = {"main": {"limit": 20000, "premium": 900}, "injury": {"limit": 1000}}
    change = {"covers": {"injury": {"new_premium": 0}}}
    result = ask("life.change", policy=policy, change=change, on="2027-01-10")["result"]
    assert (result["premium"], result["due"]) == ("900.00", "2027-01-31")


@pytest.mark.parametrize(
    ("op", "fields", "message"),
    [
        ("pension.quote", QUOTE | {"plan": "weekly", "limit": 1}, "plan: must be 'monthly'"),
        ("pension.quote", QUOTE | {"plan": "single", "limit": 1, "load_percent": 100}, "load_pe"),
        ("pension.annuity", {"limit": 1, "years": 3, "yield_percent": "1e-99"}, "yield_percent: "),
        ("pension.annuity", {"limit": 1}, "years: fixed, guaranteed need them"),
        ("pension.annuity", {"limit": 1, "option": "life"}, "sex: a pension for life needs it"),
        ("pension.annuity", {"limit": 1, "option": "family"}, "spouse: family needs one"),
        (
            "life.recalculate",
            {"cover": "x", "limit": 1, "premium": 1, "tariff_percent": 1},
            "cover: must be main, rider",
        ),
        (
            "life.recalculate",
            {"cover": "main", "limit": 1, "premium": 1, "tariff_percent": 1},
            "new_limit: give it",
        ),
    ],
)
def test_a_bad_request_names_its_cause(op, fields, message):
    with pytest.raises(BadRequest, match=f"^{message}"):
        ask(op, **fields)


def test_too_few_entries_for_an_amended_contract(state):
    changed = ask("pension.change", **state, on="2027-06-01", change={"limit": "5000"})["result"]
    with pytest.raises(BadRequest, match="entries: the contract was amended after 1"):
        ask("pension.account", contract=changed["contract"], entries=[], on="2027-06-01")
