from decimal import Decimal

import pytest

from tests.support.importing import examples, finish, load, load_examples, payment, problems

AWAITING = "SELECT number FROM contracts WHERE awaits_payments ORDER BY 1"


def saved(day="10.01.2027", amount="100", document=None):
    return payment("ОБРАЗЕЦ-3", day, amount, **{"Номер документа": document})


@pytest.fixture(autouse=True)
async def contracts(world):
    await load_examples(world, "accident", "pension", "life")


async def test_what_makes_two_payments_the_same(world):
    assert await load(world, [saved(document="7"), saved(document="8")]) == {"added": 2}
    assert await load(world, [saved(document="№ 7"), saved(document="8.0")]) == {"unchanged": 2}
    assert await load(world, [saved()]) == {"unchanged": 1}
    others = [saved(document="9"), saved(amount="101"), saved("09.01.2027", document="7")]
    assert await load(world, others) == {"added": 3}

    assert await problems(world, [saved(amount="200", document="7")]) == [
        "row 2, column Сумма платежа: recorded before as 100.00 BYN"
    ]
    [problem] = await problems(world, [saved("08.01.2027"), saved("08.01.2027")])
    assert problem.startswith("row 3, column Сумма платежа: repeats row 2; if both are real")
    assert await world.value("SELECT sum(amount) FROM ledger") == 501


async def test_a_contract_has_one_bonus_a_day(world):
    await load_examples(world, "bonuses")
    bonus = examples("bonuses")[0]

    rows = [bonus | {"Сумма бонуса": 19}, bonus | {"Номер договора": "ОБРАЗЕЦ-1"}]
    assert await problems(world, rows) == [
        "row 2, column Сумма бонуса: recorded before as 18.40 BYN",
        "row 3, column Номер договора: an accident contract has no bonuses",
    ]


async def test_every_bad_payment_is_named_at_once(world):
    rows = [
        payment("НЕТ-1", "10.01.2027", 1),
        payment("ОБРАЗЕЦ-4", "10.01.2027", 1),
        saved("12.01.2027"),
        saved("10.01.2017"),
        saved(amount="0,005"),
        payment("ОБРАЗЕЦ-1", "30.12.2026", "75.51"),
        payment("ОБРАЗЕЦ-5", "30.12.2026", "1320"),
        payment("ОБРАЗЕЦ-2", "30.12.2026", "42", Валюта="USD"),
    ]
    expected = [
        "row 2, column Номер договора: no contract НЕТ-1; import contracts first",
        "row 3, column Номер договора: no contract ОБРАЗЕЦ-4; import contracts first, and give",
        "row 4, column Дата платежа: 2027-01-12 is in the future",
        "row 5, column Дата платежа: too early: the contract starts on 2026-01-01",
        "row 6, column Сумма платежа: 0,005 has more than two decimals",
        "row 7, column Сумма платежа: only 75.50 BYN of the premium is unpaid",
        "row 8, column Дата платежа: the contract's terms count all money before 2027-01-01",
        "row 9, column Валюта: the contract is in BYN",
    ]
    found = await problems(world, rows)
    assert [p[: len(e)] for p, e in zip(found, expected, strict=True)] == expected


async def test_roubles_for_a_contract_in_dollars_need_their_rate(world):
    await load(world, [examples("pension")[0] | {"Номер договора": "Д-1", "Валюта": "USD"}])
    row = payment("Д-1", "30.12.2025", "3750")

    assert "column Валюта: empty" in (await problems(world, [row]))[0]
    assert "column Курс: empty" in (await problems(world, [row | {"Валюта": "руб."}]))[0]
    await load(world, [row | {"Валюта": "руб.", "Курс": "3,125"}])
    assert await world.rows("SELECT amount, currency, rate FROM ledger") == [
        (3750, "BYN", Decimal("3.125"))
    ]


async def test_a_contract_awaits_payments_until_nothing_is_overdue(world):
    assert len(await world.rows(AWAITING)) == 5
    payments = examples("payments")

    await load(world, payments[:5])
    assert await world.rows(AWAITING) == [("ОБРАЗЕЦ-3",), ("ОБРАЗЕЦ-4/1",), ("ОБРАЗЕЦ-4/2",)]
    await load(world, payments[5:7])
    assert await world.rows(AWAITING) == [("ОБРАЗЕЦ-4/2",)]
    assert await finish(world) == 1
    assert await world.value("SELECT count(*) FROM contracts WHERE review_on IS NOT NULL") == 6
