import json

import pytest

from core.book import load_book
from core.calc.answers import BadRequest, answer, to_json

BOOK = load_book()
CONTRACT = {
    "variant": "round_the_clock",
    "holder": "person",
    "paid_on": "2027-01-10",
    "start": "2027-01-11",
    "term": {"years": 1},
    "currency": "BYN",
    "sum": "10000",
    "insured": [{"born": "1988-05-14"}],
    "plan": "quarterly",
}
YEAR = {"paid": "80", "start": "2027-01-11", "paid_through": "2028-01-10", "ends_on": "2027-07-01"}


def result(op, **fields):
    asked = json.dumps({"op": f"accident.{op}", **fields})
    return json.loads(to_json(answer(asked, BOOK)))["result"]


def test_a_change_gives_its_price_and_the_new_sums():
    got = result("change", contract=CONTRACT, kind="higher_sum", sum=25000, paid_on="2027-06-15")
    assert (got["extra_premium"], got["quote"]["total_sum"]) == ("77.30", "25000.00")


def test_dues_give_the_lapse_and_the_debt():
    assert result("dues", contract=CONTRACT, paid="22.50", extended=["2027-04-10"]) == {
        "paid_through": "2027-04-10",
        "next_payment": "22.50",
        "lapses_on": "2027-05-11",
        "debt_after_lapse": "7.42",
    }


def test_a_late_refund_gives_its_deadline_and_penalty():
    got = result("refund", reason="agreement", refunded_on="2027-07-16", **YEAR)
    assert got == {"refund": "42.52", "due": "2027-07-06", "penalty": "0.43"}


@pytest.mark.parametrize(
    ("op", "fields", "cause"),
    [
        ("refund", YEAR | {"reason": "agreement", "losses": 1}, "losses: only"),
        ("refund", YEAR | {"reason": "struck_off", "people": 2}, "people: more"),
        ("refund", YEAR | {"reason": "agreement", "start": "2029-01-01"}, "before start"),
        ("change", {"kind": "greater_risk", "sum": 20000}, "sum: not for"),
        (
            "change",
            {"kind": "higher_sum", "sum": 20000, "coefficient": "sport"},
            "coefficient: not",
        ),
    ],
)
def test_contradictory_requests_name_their_cause(op, fields, cause):
    sold = {"contract": CONTRACT, "paid_on": "2027-06-15"} if op == "change" else {}
    with pytest.raises(BadRequest, match=cause):
        result(op, **fields, **sold)
