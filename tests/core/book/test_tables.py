import shutil
from decimal import Decimal

import pytest
import xlsxwriter

from core.book import SAMPLE, BookError, load_book
from core.pension import Sex, Variant
from tests.support.pensions import TARIFFS, quoted, refusals

OWN_TABLES = {
    "net_tariffs": "периодичность;норма доходности;число периодов;тариф\nЕжемесячно;4,0;193;0,4\n",
    "load_factors": "Нагрузка;Коэффициент\n5%;1,125\n",
    "day_factors": "yield_percent,days,factor\n4,19,90%\n",
}


@pytest.fixture
def edition(tmp_path):
    return shutil.copytree(SAMPLE, tmp_path / "book") / "editions/2015-01"


def load(edition):
    return load_book(edition.parents[1]).edition("2015-01")


def edit(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new, 1), "utf-8")


def add_own_table(edition, name, text):
    (edition / f"{name}.csv").write_text(text, "cp1251")
    edit(edition / "edition.toml", "[pension]\n", f'[pension]\n{name} = "{name}.csv"\n')


def without(file, start):
    lines = file.read_text("utf-8").splitlines(keepends=True)
    file.write_text("".join(line for line in lines if not line.startswith(start)), "utf-8")


def mistake(edition):
    with pytest.raises(BookError) as error:
        load(edition)
    [found] = error.value.mistakes
    return f"{found.file.name}: {found.place}: {found.cause}".replace(": : ", ": ")


def test_each_line_has_its_rules():
    edition = load_book().edition("2015-01")
    texts = {edition.life.rules.path, *(edition.pension.rules_for(v).path for v in Variant)}
    assert len(texts) == 3
    assert all("no legal force" in path.read_text("utf-8") for path in texts)


def test_the_insurers_tables_replace_the_formulas(edition):
    for name, text in OWN_TABLES.items():
        add_own_table(edition, name, text)
    tariffs = load(edition).pension
    assert quoted(tariffs).premium == Decimal("121.50")  # 30 000 × 0.4% × 1.125 × 0.9
    for beyond in ({"plan": "yearly"}, {"load_percent": "6"}, {"born": "1985-03-21"}):
        assert refusals(quoted, tariffs, **beyond) == [("27", "no_savings_tariff")]


def test_a_workbook_in_russian_prices_the_same(edition):
    _, *rows = (edition / "pension-risks.csv").read_text("utf-8").splitlines()
    with xlsxwriter.Workbook(edition / "risks.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(1, 0, ["Пол", "Возраст", "Срок, лет", "Смерть, %", "Инвалидность, %"])
        for at, (sex, *numbers) in enumerate((row.split(",") for row in rows), 2):
            sheet.write_row(at, 0, ["М" if sex == "male" else "Жен.", *map(float, numbers)])
    edit(edition / "edition.toml", "pension-risks.csv", "risks.xlsx")
    assert quoted(load(edition).pension, variant="07-03") == quoted(variant="07-03")


def test_a_life_table_may_start_at_any_age_and_run_in_any_order(edition):
    header, *rows = (edition / "life-table.csv").read_text("utf-8").splitlines()
    (edition / "life-table.csv").write_text("\n".join([header, *reversed(rows[50:])]), "utf-8")
    short, whole = (
        [*tariffs.life_table.survival(Sex.MALE, Decimal(63), 1)]
        for tariffs in (load(edition).pension, TARIFFS)
    )
    assert short == pytest.approx(whole)


@pytest.mark.parametrize(
    ("file", "start", "expected"),
    [
        ("life-table.csv", "64,", "no row for age 64"),
        ("life-table.csv", "110,", "at the last age, 109, both chances of dying must be 1"),
        ("pension-risks.csv", "female,", "no rows for female"),
        ("pension-risks.csv", "male,30,10,", "no row for male, age 30, term 10"),
        ("life-tariffs.csv", "yearly,45,3,", "no row for yearly, age 45, term 3"),
    ],
)
def test_missing_rows_are_named(edition, file, start, expected):
    without(edition / file, start)
    assert mistake(edition) == f"{file}: {expected}"


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        ("life-table.csv", "\n1,0.", "\n1,7.", "row 3, column qx_male: must be at most 1"),
        ("life-table.csv", "\n1,", "\n0,", "row 3, column age: 0 appears twice"),
        ("life-table.csv", "\n1,", "\n1.5,", "row 3, column age: not a whole number"),
        ("pension-risks.csv", "\nmale", "\nboy", "row 2, column sex: must be 'male' or 'female'"),
        ("pension-risks.csv", "18,1,", "18,1,-", "row 2, column death_percent: must be at least"),
        ("life-tariffs.csv", "y,0,2,", "y,0,1,", "row 3, column plan: monthly, 0, 1 appears twice"),
        ("life-tariffs.csv", "injury", "harm", "row 1, column injury: the column is missing"),
        ("edition.toml", "female = 58", "female = 5", "pension.pension_age.female: must be at"),
        ("edition.toml", "notice_days = 60", "notice_days = 29", "pension.provisions.notice_days"),
        ("edition.toml", "min_years = 1", "min_years = 61", "pension.chosen_term: min_years is"),
        ("edition.toml", "[10_000, 30", "[100, 30", "pension.offers.BYN: the suggested limit 100"),
        ("edition.toml", "suggested_premiums.single", "#", "pension.offers.BYN: no suggested_pre"),
        ("edition.toml", '"life-table.csv"', '"x.csv"', "pension.life_table: no file x.csv"),
    ],
)
def test_a_mistake_is_named_by_file_place_and_cause(edition, file, old, new, expected):
    edit(edition / file, old, new)
    assert mistake(edition).startswith(f"{file}: {expected}")


def test_a_factor_given_in_percent_without_its_sign_is_a_mistake(edition):
    add_own_table(edition, "load_factors", "load,factor\n5,105.3\n")
    assert mistake(edition) == "load_factors.csv: row 2, column factor: must be at most 2"
