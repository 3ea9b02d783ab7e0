"""The book in an insurer's hands: copying, checking, and changing it under sold contracts."""

import csv
import shutil
import subprocess
import sys

import pytest
import xlsxwriter

from bot.app import started
from bot.cli import main
from bot.errors import CannotStart
from bot.settings import Settings
from core.book import load_book
from tests.support.claiming import assess, claim_injury
from tests.support.journeys import buy, pdf_text
from tests.support.process import COMMAND, environment


@pytest.fixture
def book(tmp_path):
    assert main(["book", "init", str(tmp_path / "book")]) == 0
    return tmp_path / "book"


def edit(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new, 1), "utf-8")


def add_edition(book, day):
    """«Стандарт» costs a quarter more, women retire later, and article 2 pays 9%, not 3%."""
    edition = shutil.copytree(book / "editions/2015-01", book / "editions/new")
    edit(edition / "edition.toml", '"2015-01"', '"new"')
    edit(edition / "edition.toml", "2015-01-01", day)
    edit(edition / "edition.toml", "standard = 0.80", "standard = 1.00")
    edit(edition / "edition.toml", "female = 58", "female = 60")
    edit(edition / "injuries.csv", "2;3;", "2;9;")


def test_init_writes_a_sound_book_and_never_overwrites(book, capsys):
    assert main(["book", "check", str(book)]) == 0
    assert "no mistakes" in capsys.readouterr().out

    (book / "book.toml").write_text("mine")
    for taken in (book, book / "book.toml"):
        assert main(["book", "init", str(taken)]) == 2
        assert "is there already" in capsys.readouterr().err
    assert (book / "book.toml").read_text() == "mine"


def test_check_names_each_mistake(book, capsys):
    edit(book / "book.toml", "BY89", "BY88")
    edit(book / "editions/2015-01/injuries.csv", "2;3;", "2;x;")

    assert main(["book", "check", str(book)]) == 1
    assert capsys.readouterr().err.replace(f"{book}/", "").splitlines() == [
        "book.toml: insurer.iban: not a valid IBAN; check each character",
        "editions/2015-01/injuries.csv: row 3, column percent: “x” is not a number",
        "Mistakes: 2",
    ]


def test_check_shows_how_prices_move(book, capsys):
    add_edition(book, "2150-01-01")

    assert main(["book", "check", str(book)]) == 0
    moves = capsys.readouterr().out.partition("2015-01 -> new:\n")[2]
    accident, *pensions, _ = (" ".join(line.split()) for line in moves.splitlines())
    assert accident == "accident standard, 10000 for a year 80.00 BYN -> 100.00 BYN +25.0%"
    assert pensions[0].startswith("pension 07-01, female of 35, 30000 BYN, monthly 70.35 BYN ->")
    assert all("female" in line and line.split()[-1].startswith("-") for line in pensions)


def grids(edition):
    tables = {**edition.pension.risk_tariffs, **edition.life.tariffs}
    return {key: vars(grid) for key, grid in tables.items()}


def test_every_table_may_be_a_workbook(book):
    edition, before = book / "editions/2015-01", load_book(book).editions[0]
    for table in list(edition.glob("*.csv")):
        lines = table.read_text("utf-8").splitlines()
        with xlsxwriter.Workbook(table.with_suffix(".xlsx"), {"strings_to_numbers": True}) as file:
            sheet = file.add_worksheet()
            for at, cells in enumerate(
                csv.reader(lines, delimiter=";" if ";" in lines[0] else ",")
            ):
                sheet.write_row(at, 0, cells)
        edit(edition / "edition.toml", f'"{table.name}"', f'"{table.stem}.xlsx"')
        table.unlink()

    after = load_book(book).editions[0]
    assert len(list(edition.glob("*.xlsx"))) == 4
    assert after.accident.injuries == before.accident.injuries
    assert vars(after.pension.life_table) == vars(before.pension.life_table)
    assert grids(after) == grids(before)


def run(folder, *arguments, command=COMMAND, **settings):
    env = environment(data_dir=folder / "data", **settings)
    options = {"capture_output": True, "encoding": "utf-8", "cwd": folder, "timeout": 60}
    return subprocess.run([*command, *arguments], env=env, **options)


def test_neither_command_imports_aiogram(tmp_path):
    for action in (("init", "own"), ("check",)):
        timed = (sys.executable, "-X", "importtime", "-m", "bot")
        done = run(tmp_path, "book", *action, command=timed, book="own")
        assert (done.returncode, "own" in done.stdout) == (0, True)
        assert "core.book" in done.stderr and "aiogram" not in done.stderr


def test_an_invalid_book_stops_the_start(book, tmp_path):
    edit(book / "editions/2015-01/edition.toml", "gift = 0.50", "")

    done = run(tmp_path, "run", book=book)

    assert done.returncode == 2
    assert done.stderr.endswith("edition.toml: accident.rates: no entry for gift\n")
    assert not (tmp_path / "data").exists()


async def test_an_edition_starts_on_its_date_and_leaves_sold_contracts_alone(
    stopped_world, book, tmp_path
):
    world = stopped_world
    add_edition(book, "2027-01-14")
    world.book = load_book(book)
    await world.start()
    early, late = world.client(), world.client()

    await world.move(days=2)
    await buy(early)
    await world.move(days=1)
    await buy(late)
    assert await world.rows("SELECT amount FROM ledger ORDER BY id") == [(80,), (100,)]

    await world.move(days=3)
    await early.send("/policies")
    await early.press("НС-")
    await early.press("PDF")
    assert "80 BYN" in pdf_text(early.documents[-1])
    await claim_injury(early)
    await assess(world, 2)
    assert "300 BYN" in world.staff.text

    shutil.rmtree(book / "editions/2015-01")
    with pytest.raises(CannotStart) as refusal:
        async with started(Settings(data_dir=tmp_path, http_port=0), load_book(book), world.url):
            pass
    [line] = str(refusal.value).splitlines()
    assert "POLISBOT_BOOK: edition 2015-01 is missing, and contracts such as НС-0000001" in line
