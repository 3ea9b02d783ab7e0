"""Rows that children check are loaded as if this process had checked them."""

import multiprocessing
import os

import pytest

from core.services.importing import forking, loading
from tests.support.importing import KINDS, examples, load, problems

pytestmark = pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")

TABLES = ("contracts", "insured", "ledger")


@pytest.fixture(autouse=True)
def a_child_for_each_contract(monkeypatch):
    monkeypatch.setattr(loading, "BATCH_ROWS", 1)
    monkeypatch.setattr(loading, "OWN_BATCHES", 0)
    yield
    assert not multiprocessing.active_children()


async def load_all(world, **options):
    counts = [await load(world, examples(kind), **options) for kind in (*KINDS, *KINDS)]
    rows = "SELECT to_jsonb(t) - 'recorded_at' FROM {} t ORDER BY id"
    return counts, [await world.rows(rows.format(table)) for table in TABLES]


async def test_children_load_the_same_rows(world, reused_database, monkeypatch):
    alone = await load_all(world)
    await reused_database.make_empty()
    read, answers = forking._Unpickler.load, []
    monkeypatch.setattr(forking._Unpickler, "load", lambda self: answers.append(1) or read(self))

    assert await load_all(world, children=2) == alone
    assert len(answers) >= 2 * len(KINDS)


async def test_children_report_each_bad_row_once_and_nothing_is_kept(world):
    rows = examples("pension")
    rows[0]["Страховая сумма"], rows[-1]["Лицевой счёт"] = 1, None
    rows[0]["Дата рождения страхователя"] = None

    found = await problems(world, rows, children=2)

    assert [problem[:5] for problem in found] == ["row 2", "row 4"]
    assert found == await problems(world, rows)
    assert await world.count("contracts") == 0


async def test_the_work_of_a_child_that_dies_is_done_without_it(world, monkeypatch):
    monkeypatch.setattr(forking.ForkedCheck, "_tell", lambda *_: os._exit(1))

    assert await load(world, examples("pension"), children=2) == {"added": 3}
    assert await world.count("contracts") == 3
