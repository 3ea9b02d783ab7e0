import io
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from core.book import load_book
from core.calc import run, stream

BOOK = load_book()
CASES = {
    f"{file.stem}: {case['name']}": case
    for file in sorted((Path(__file__).parents[2] / "cases").glob("*.jsonl"))
    for case in map(json.loads, file.read_text("utf-8").splitlines())
}
QUOTE = CASES["accident-quote: standard, one adult"]["request"]
PAYOUT = CASES["accident-payout: injury"]["request"]


def calc(data):
    written = []
    status = run(io.BytesIO(data), BOOK, written.append)
    assert all(line.count("\n") == 1 and line.endswith("\n") for line in written)
    return status, [json.loads(line) for line in written]


def line(request, **changes):
    return json.dumps(request | changes).encode() + b"\n"


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_worked_case(case):
    status, [answer] = calc(line(case["request"]))
    assert status == 0
    if "result" in case:
        assert {name: answer["result"][name] for name in case["result"]} == case["result"]
        assert answer["steps"] and all(step["clause"] for step in answer["steps"])
    else:
        for refusal, clause in zip(answer["refusals"], case["refused"], strict=True):
            assert re.fullmatch(rf"{re.escape(clause)}(\..+|[ab])?", refusal["clause"])


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        (line(QUOTE, sum="ten"), "sum: not a number"),
        (line(QUOTE, sum="NaN"), "sum: not a number"),
        (line(QUOTE, sum=float("inf")), "sum: not a number"),
        (line(QUOTE, sum=True), "sum: not a number"),
        (line(QUOTE, sum="-1"), "sum: must be at least 0"),
        (line(QUOTE, sum="1e99"), "sum: must be at most"),
        (line(QUOTE, sum="1000.005"), "sum: more than two decimals"),
        (line(QUOTE, start=1800000000), "start: not a date"),
        (line(QUOTE, start="2027-02-30"), "start: not a date"),
        (line(QUOTE, start="9999-12-31"), "start: the year must be"),
        (line(QUOTE, term={"years": True}), "term.years: not a whole number"),
        (line(QUOTE, term={"years": 10**9}), "term.years: must be at most"),
        (line(QUOTE, insured=[{}], plna="single"), "insured[0].born: missing; plna: unknown name"),
        (line(QUOTE, paid_on="2014-01-10"), "the tariff book has no edition for 2014-01-10"),
        (line(QUOTE, op=["x"]), "op: must be one of accident.quote"),
        (line(PAYOUT, percent=None), "percent: an injury needs"),
        (line(PAYOUT, percent="1e-999999999"), "percent: must be at least"),
        (line(PAYOUT, event="disability", percent=None), "group: missing"),
        (line(PAYOUT, sum_per_person=None), "sum_per_person: give either"),
        (line(PAYOUT, riders={"death": "1000"}), "riders: standard cannot have death"),
        (line(PAYOUT, person=1), "person: counts from 0"),
        (b'{"sum": 1, "sum": 2}\n', "sum: given twice"),
        (b'{"sum": }\n', "not JSON at column 9"),
        (b"[]\n", "a request must be one JSON object"),
        pytest.param(b"[" * 100_000 + b"\n", "a number is too long, or brackets", id="deep"),
        (b'{"op": "\xff"}\n', "not UTF-8 text"),
    ],
)
def test_a_bad_line_names_its_cause_and_does_not_stop_the_rest(bad, message):
    status, [before, error, after] = calc(line(QUOTE) + b"\n" + bad + line(QUOTE))
    assert status == 1
    assert error["error"].startswith(f"line 3: {message}")
    assert before == after and after["result"]["premium"] == "80.00"


def test_an_overlong_line_is_one_error(monkeypatch):
    monkeypatch.setattr(stream, "MAX_LINE_CHARACTERS", 1000)
    _, [error, after] = calc(b"x" * 200_000 + b"\n" + line(QUOTE))
    assert error == {"error": "line 1: longer than 1000 characters"}
    assert after["result"]["premium"] == "80.00"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le"])
def test_files_saved_on_windows(encoding):
    text = f"{json.dumps(QUOTE)}\r\n\r\n{json.dumps(PAYOUT)}"
    assert calc(text.encode(encoding)) == calc(line(QUOTE) + line(PAYOUT))


def test_a_json_number_is_read_exactly():
    _, [answer] = calc(line(QUOTE, sum=10000.10))
    assert answer["result"]["total_sum"] == "10000.10"


def test_a_refusal_carries_its_values():
    assert calc(line(QUOTE, sum="100"))[1][0]["refusals"] == [
        {
            "clause": "5.1",
            "code": "sum_too_low",
            "cover": "main",
            "sum": {"amount": "100.00", "currency": "BYN"},
            "limit": {"amount": "500.00", "currency": "BYN"},
        }
    ]


def test_calc_loads_neither_telegram_nor_the_database():
    code = "import sys, core.calc; print({'aiogram', 'sqlalchemy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
