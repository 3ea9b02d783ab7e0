import asyncio
from datetime import date
from decimal import Decimal

import pytest

from core.parties import Person
from core.services import policies
from core.services.importing import loading
from core.services.importing.reading import read_file
from core.services.savings import accounts
from core.storage import contracts
from tests.support.importing import KINDS, as_csv, examples, load, load_examples, problems
from tests.support.saving import transaction

NEWCOMER = {"Застрахованное лицо": "Новиков Лев", "Дата рождения застрахованного": "13.05.1995"}


async def stored(world, number):
    async with transaction(world) as tx:
        contract = await contracts.by_number(tx.db, number)
        if contract.line == "accident":
            return await policies.get(tx, contract.id)
        return await accounts.load(tx, contract)


async def test_the_templates_load_once_however_often_they_are_given(world):
    counts = [2, 3, 1, 8, 2]
    for outcome in ("added", "unchanged"):
        for kind, count in zip(KINDS, counts, strict=True):
            assert await load(world, examples(kind)) == {outcome: count}
    assert [await world.count(name) for name in ("contracts", "insured", "ledger")] == [6, 7, 10]


async def test_a_contract_keeps_the_premium_that_it_was_sold_at(world):
    with_rider = {"Доп. сумма: смерть": "5000", "Страховой взнос": "48", "Номер договора": "7"}
    await load_examples(world, "accident", "pension", "life")
    await load(world, [row | with_rider for row in examples("accident")[1:]])

    assert (await stored(world, "ОБРАЗЕЦ-1")).terms.quote.premium == Decimal("75.50")
    # The book's rates are 0.45 and 0.15, which would have made 60.
    covers = (await stored(world, "7")).terms.quote.covers
    assert [(each.premium, each.rate) for each in covers] == [
        (36, Decimal("0.36")),
        (12, Decimal("0.12")),
    ]
    pension = (await stored(world, "ОБРАЗЕЦ-3")).terms.contract.terms
    assert (pension.premium, pension.limit, pension.matures_on) == (1200, 40000, date(2048, 1, 1))
    life = (await stored(world, "ОБРАЗЕЦ-5")).terms.contract
    assert [part.premium for part in life.terms.covers.values()] == [1260, 60]
    assert life.balance == Decimal("3650.40")


async def test_a_dry_run_and_a_bad_last_row_leave_nothing(world, monkeypatch):
    monkeypatch.setattr(loading, "BATCH_ROWS", 1)
    rows = examples("pension")
    assert await load(world, rows, dry_run=True) == {"added": 3}
    rows[-1]["Лицевой счёт"] = None

    for dry_run in (True, False):
        [problem] = await problems(world, rows, dry_run=dry_run)
        assert problem.startswith("row 4, column Лицевой счёт: empty, but each employee")
    assert [await world.count(name) for name in ("contracts", "insured", "audit")] == [0, 0, 0]


@pytest.mark.parametrize(
    ("kind", "changes", "expected"),
    [
        ("accident", {"Вариант": "Люкс"}, "Вариант: “Люкс” is none of: На работе"),
        ("accident", {"Вариант": "Специальный"}, "Вариант: clause 1.3: a person cannot hold"),
        ("accident", {"Валюта": "евро"}, "Валюта: clause 5.3: currency not allowed"),
        ("accident", {"Периодичность": "ежемесячно"}, "Периодичность: clause 6.4.3"),
        ("accident", {"Дата окончания": "31.12.2026"}, "Дата окончания: before the start"),
        ("accident", {"Дата окончания": "01.01.2028"}, "Дата окончания: clause 9.1"),
        ("accident", {"Дата окончания": "30.12.2199"}, "Дата окончания: must be at most"),
        ("accident", {"Страховой взнос": "-5"}, "Страховой взнос: -5 is negative"),
        ("accident", {"Страхователь": "Примерова А. Т."}, "Страхователь: “Примерова А. Т.” has in"),
        ("accident", {"Телефон страхователя": "3,75E+11"}, "Телефон страхователя: “3,75E+11” has"),
        ("accident", {"Вариант": "motor"}, "Число мест: missing"),
        ("accident", {"Исключён с": "01.03.2027"}, "Исключён с: only a company's list"),
        ("accident", {"Номер договора": "=1+1"}, "Номер договора: a number has up to 30"),
        ("pension", {"Дата рождения страхователя": None}, "Дата рождения страхователя: empty"),
        ("pension", {"Дата рождения страхователя": "01.01.1950"}, "Дата окончания: clause 40"),
        ("pension", {"Вариант": "Правила №2"}, "Дата окончания: missing"),
        ("pension", {"Нагрузка": "60"}, "Нагрузка: must be at most 50"),
        ("pension", {"Личный номер": "123"}, "Личный номер: not a personal number"),
        ("pension", {"Доля выгодоприобретателя 1": 50}, "Выгодоприобретатель 1: empty, but"),
        ("life", {"Страховой взнос": "60"}, "Страховой взнос: it includes the riders'"),
        ("life", {"Дата остатка": None}, "Дата остатка: empty, but a balance is given"),
    ],
)
async def test_a_bad_row_is_named_with_its_column_and_cause(world, kind, changes, expected):
    [problem] = await problems(world, [examples(kind)[0] | changes])

    assert problem.startswith(f"row 2, column {expected}")


async def test_rows_that_contradict_each_other_or_an_earlier_import(world):
    own, first, second = examples("accident")
    await load(world, [own])

    rows = [first, own | {"Страховая сумма": 9000}, second | {"Страховой взнос": 1}]
    assert await problems(world, rows) == [
        "row 3, column Страховая сумма: ОБРАЗЕЦ-1 was imported with another value",
        "row 4, column Страховой взнос: differs from row 2, the first of this contract",
    ]
    assert await problems(world, [first, first]) == [
        "row 3, column Застрахованное лицо: the same person as in row 2"
    ]
    saver, employee, _ = examples("pension")
    assert await problems(world, [saver | {"Номер договора": "образец-1"}, employee, employee]) == [
        "row 2, column Номер договора: taken by another contract: accident, imported before",
        "row 4, column Лицевой счёт: the same as in row 3",
    ]


async def test_employees_join_and_leave_a_pension_contract(world):
    await load_examples(world, "pension")
    _, leaver, _ = examples("pension")
    joiner = leaver | NEWCOMER | {"Лицевой счёт": "3", "Дата начала": "01.01.2027"}
    changes = [leaver | {"Исключён с": "10.01.2027"}, joiner]

    assert await load(world, changes) == {"added": 1, "updated": 1}
    assert await load(world, [*examples("pension"), joiner]) == {"unchanged": 4}
    assert await world.rows(
        "SELECT number, ended_on, end_clause FROM contracts WHERE number LIKE '%/%' ORDER BY 1"
    ) == [
        ("ОБРАЗЕЦ-4/1", date(2027, 1, 10), "100"),
        ("ОБРАЗЕЦ-4/2", None, None),
        ("ОБРАЗЕЦ-4/3", None, None),
    ]


async def test_employees_join_and_leave_an_accident_contract(world):
    await load_examples(world, "accident")
    _, leaver, _ = examples("accident")
    [problem] = await problems(world, [leaver | NEWCOMER])
    assert "not on the contract's list" in problem
    changes = [leaver | {"Исключён с": "09.01.2027"}, leaver | NEWCOMER | {"Включён с": "5.1.2027"}]

    assert await load(world, changes) == {"updated": 1}
    assert await load(world, changes) == {"unchanged": 1}
    policy = await stored(world, "ОБРАЗЕЦ-2")
    days = [policy.on(date(2027, 1, day)) for day in (4, 5, 8, 9)]
    assert [each.terms.quote.total_sum for each in days] == [10000, 15000, 15000, 10000]
    assert [person.name for person in policy.people] == ["Узоров Илья Тестович", "Новиков Лев"]
    gone = Person(name="Образцов Пётр Тестович", born=date(1985, 12, 25))
    assert policy.as_cover_of(gone).last_covered_day == date(2027, 1, 8)
    assert await world.count("insured") == 4


async def test_a_later_file_brings_a_phone_and_a_balance_but_never_an_older_balance(world):
    [row] = examples("life")
    news = {"Телефон страхователя": "8 (029) 765-43-21", "Остаток на счёте": 3700}
    await load(world, [row])

    assert await load(world, [row | news | {"Дата остатка": "10.01.2027"}]) == {"updated": 1}
    assert await load(world, [row | news | {"Остаток на счёте": 1}]) == {"unchanged": 1}
    account = await stored(world, "ОБРАЗЕЦ-5")
    assert account.contract.holder_phone == account.terms.holder.phone == "+375297654321"
    assert account.terms.contract.balance == 3700


async def test_the_bot_never_issues_an_imported_number(world):
    row = examples("accident")[0]
    await load(world, [row | {"Номер договора": n} for n in ("нс-0000001", "НС-0004000")])
    async with transaction(world) as tx:
        issued = await contracts.next_number(tx.db, "НС")
    assert issued > "НС-0004000"

    # A series that the book takes up only later.
    following = int(issued[3:]) + 1
    await load(world, [row | {"Номер договора": f"АБ-{following:07d}"}])
    async with transaction(world) as tx:
        assert await contracts.next_number(tx.db, "АБ") == f"АБ-{following + 1:07d}"


async def test_a_second_import_waits_for_the_first(world):
    await load_examples(world, "accident", "pension")
    waiting = "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted"

    async with world.engine.begin() as db:
        content = read_file(as_csv(examples("payments")))
        await loading.load(db, world.book, world.sandbox.now(), content)
        second = asyncio.create_task(load(world, examples("payments")))
        await world.until(lambda: world.value(waiting))

    assert await second == {"unchanged": 8}
