"""`polisbot import` and `polisbot export`, as an operator runs them."""

import asyncio
import csv
import os
import sys
from datetime import date
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from bot.cli import IMPORT_KINDS, main
from core.services.importing.kinds import KINDS
from tests.support.claiming import ACCOUNT, IBAN, answer, assess, claim_injury, insure
from tests.support.importing import as_csv, examples, load, load_examples

FORMULAS = ['=HYPERLINK("x")', "+1+1", "-2+3", "@SUM(A1)", "Рога,=1+1"]


@pytest.fixture
def polisbot(stopped_world, tmp_path, monkeypatch, capsys):
    """Returns the exit status and all that was printed."""
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.upper().startswith("POLISBOT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("POLISBOT_DATABASE_URL", stopped_world.url)

    async def run(line):
        status = await asyncio.to_thread(main, line.split())
        return status, "".join(capsys.readouterr())

    return run


async def test_each_template_loads_and_the_database_is_named(polisbot, stopped_world):
    assert set(IMPORT_KINDS) == set(KINDS)
    for kind, suffix in zip(KINDS, ("xlsx", "csv", "xlsx", "csv", "xlsx"), strict=True):
        assert (await polisbot(f"import --template {kind} {kind}.{suffix}"))[0] == 0
        status, said = await polisbot(f"import {kind}.{suffix}")
        assert status == 0
        assert (
            "Database: SANDBOX" in said and f"Done. {KINDS[kind].title.capitalize()} added" in said
        )
        assert ("import --finish" in said) == (kind in ("accident", "pension", "life"))
        assert "\r" not in said
    assert await stopped_world.count("ledger") == 10

    status, said = await polisbot("import --template life")
    assert (status, said) == (2, "life.xlsx is there already, and is left as it is.\n")


async def test_a_dry_run_on_a_terminal_against_live_data(
    polisbot, stopped_world, tmp_path, monkeypatch
):
    monkeypatch.setenv("POLISBOT_BOT_TOKEN", "1:secret")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    (tmp_path / "a.csv").write_bytes(as_csv([row | {"Волюта": 1} for row in examples("pension")]))

    status, said = await polisbot("import a.csv --dry-run")

    assert status == 0
    for words in ("Database: LIVE", "ignored: Волюта", "3 of 3 rows", "Dry run, nothing changed"):
        assert words in said
    assert "secret" not in said
    assert await stopped_world.count("contracts") == 0


async def test_bad_rows_and_bad_files_change_nothing(polisbot, stopped_world, tmp_path):
    good, *others = examples("accident")
    (tmp_path / "a.csv").write_bytes(as_csv([good, others[0] | {"Дата начала": "1.1.27"}]))
    with (tmp_path / "huge.csv").open("wb") as huge:
        huge.truncate(51 * 2**20)

    status, said = await polisbot("import a.csv")
    assert status == 1
    assert "a.csv: row 3, column Дата начала: “1.1.27” has no century" in said
    assert await stopped_world.count("contracts") == 0

    status, said = await polisbot("import huge.csv")
    assert (status, said.splitlines()[0]) == (1, "huge.csv: the file is over 50 MB; split it")
    assert await polisbot("import b.csv") == (2, "b.csv: No such file or directory\n")
    assert (await polisbot("import"))[0] == 2


def sheet(file):
    header, *rows = CalamineWorkbook.from_path(file).get_sheet_by_index(0).to_python()
    return [dict(zip(header, row, strict=True)) for row in rows]


async def test_export_holds_the_period_and_no_secrets(polisbot, world, chat, tmp_path):
    await load_examples(world)
    await insure(world, chat)
    await claim_injury(chat)
    await assess(world, 2)
    await answer(world.staff, "Одобрить")

    assert (await polisbot("export out --from 12.12.2026 --to 2027-01-11"))[0] == 0
    [claims, payments, policies] = map(sheet, sorted((tmp_path / "out").iterdir()))
    assert [(p["contract"], p["sum"], p["premium"], p["source"]) for p in policies] == [
        ("НС-0000001", 10000, 80, "bot"),
        ("ОБРАЗЕЦ-1", 10000, 75.5, "import"),
        ("ОБРАЗЕЦ-2", 10000, 42, "import"),
    ]
    assert [p["amount"] for p in payments] == [80, 75.5, 42, 1200, 600, 600, 18.4, 9.2]
    [claim] = claims
    assert (claim["filed on"], claim["approved, BYN"]) == (date(2027, 1, 11), 300)
    assert IBAN not in str(claim) and ACCOUNT not in str(claim)

    assert (await polisbot("export out --from 12.12.2026 --to 2027-01-11"))[0] == 2
    assert "before --from" in (await polisbot("export --from 2.1.2027 --to 1.1.2027"))[1]
    assert "day or the month first" in (await polisbot("export --from 01/02/2027"))[1]


async def test_text_never_becomes_a_formula(polisbot, stopped_world, tmp_path):
    row = examples("accident")[1]
    rows = [row | {"Номер договора": n, "Страхователь": f} for n, f in enumerate(FORMULAS)]
    await load(stopped_world, rows)
    for suffix in ("xlsx", "csv"):
        await polisbot(f"export --from 31.12.2026 --to 31.12.2026 --format {suffix}")

    [workbook], [text] = tmp_path.glob("policies*.xlsx"), tmp_path.glob("policies*.csv")
    assert [policy["holder"] for policy in sheet(workbook)] == FORMULAS
    with ZipFile(workbook) as archive:
        assert b"<f" not in archive.read("xl/worksheets/sheet1.xml")
    lines = text.read_text("utf-8-sig").splitlines()
    assert [policy["holder"] for policy in csv.DictReader(lines, delimiter=";")] == [
        *(f"'{formula}" for formula in FORMULAS[:-1]),
        "Рога,'=1+1",
    ]
