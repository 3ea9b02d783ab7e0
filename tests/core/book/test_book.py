import shutil
from datetime import date
from decimal import Decimal

import pytest

from core.accident import Term, Variant, premium_for
from core.book import SAMPLE, BookError, NoEdition, load_book

EDITION = "editions/2015-01/edition.toml"
INJURIES = "editions/2015-01/injuries.csv"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(SAMPLE, tmp_path / "book")


def edit(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new, 1), "utf-8")


def mistakes(folder):
    with pytest.raises(BookError) as error:
        load_book(folder)
    return [
        (mistake.file.relative_to(folder).as_posix(), f"{mistake.place}: {mistake.cause}")
        for mistake in error.value.mistakes
    ]


def test_the_sample_says_what_it_is():
    book = load_book()
    accident = book.edition("2015-01").accident
    assert book.is_sample and not book.require_personal_number
    for attachment in (accident.rules, accident.terms):
        assert attachment.url is None
        assert "no legal force" in attachment.path.read_text("utf-8")


@pytest.mark.parametrize("variant", Variant)
def test_every_suggested_sum_costs_at_least_the_smallest_invoice(variant):
    accident = load_book().edition("2015-01").accident
    sums = accident.suggested_sums[variant]
    assert len(sums) in (3, 4)
    assert premium_for(variant, min(sums), Term(years=1), accident) >= Decimal("3.28")


def test_each_day_has_the_edition_then_in_force(folder):
    newer = shutil.copytree(folder / "editions/2015-01", folder / "editions/0-new") / "edition.toml"
    edit(newer, '"2015-01"', '"2027-07"')
    edit(newer, "2015-01-01", "2027-07-01")
    edit(newer, "standard = 0.80", "standard = 0.12345678901234567891")
    book = load_book(folder)
    assert book.edition_on(date(2015, 1, 1)) is book.edition_on(date(2027, 6, 30))
    assert book.edition_on(date(2027, 6, 30)).version == "2015-01"
    assert book.edition_on(date(2027, 7, 1)) is book.edition("2027-07")
    assert str(book.edition("2027-07").accident.rates["standard"]) == "0.12345678901234567891"
    with pytest.raises(NoEdition, match="its first starts on 2015-01-01"):
        book.edition_on(date(2014, 12, 31))
    with pytest.raises(NoEdition, match="it has 2015-01, 2027-07"):
        book.edition("1999")


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        ("book.toml", "799999997", "799999998", "insurer.unp: not a valid УНП"),
        ("book.toml", "BY89", "BY88", "insurer.iban: not a valid IBAN"),
        ("book.toml", "[calendar]", "[calender]", "calender: unknown name"),
        ("book.toml", "off = []\n", 'off = ["3.1.2031"]\n', "calendar.days_off[0]: not a date"),
        (
            "book.toml",
            "[]\ndays_off = []",
            "[2031-01-03]\ndays_off = [2031-01-03]",
            "calendar: 2031-01-03 is both",
        ),
        (EDITION, "gift = 0.50", "", "accident.rates: no entry for gift"),
        (EDITION, "gift = 0.50", "gfit = 0.50", "accident.rates.gfit: must be 'at_work'"),
        (EDITION, "gift = 0.50", "gift = 0", "accident.rates.gift: must be at least 0.000001"),
        (EDITION, "gift = 0.50", "gift = nan", "accident.rates.gift: not a number"),
        (EDITION, "gift = 0.50", "gift = 0,50", "line 37, column 9: write decimals with a point"),
        (EDITION, "= 2015-01-01", "= 01.01.2015", "line 5, column 19: write dates like"),
        (EDITION, "0.30, 0.40", "0.40, 0.30", "accident.short_term: must be 12 shares"),
        (EDITION, "[2000, 3000", "[200, 3000", "accident.suggested_sums: gift: 200.00 is outside"),
        (EDITION, "min = 500", "min = 500_000", "accident.sum_limits.BYN: min is above max"),
        (EDITION, ".no_commute]", ".other]", "accident.coefficients: no entry for no_commute"),
        (EDITION, "accident-rules.txt", "x.pdf", "accident.rules.file: no file x.pdf"),
        (EDITION, 'file = "online-terms.txt"', "", "accident.terms: give either url or file"),
        (EDITION, 'file = "online-terms.txt"', 'url = "x"', "accident.terms.url: not a link"),
        (INJURIES, "2;3;", "1;3;", "row 3, column article: 1 appears twice"),
        (INJURIES, "2;3;", "two;3;", "row 3, column article: not an article"),
        (INJURIES, "2;3;", "2;300;", "row 3, column percent: must be at most 100"),
        (INJURIES, "percent", "share", "row 1, column percent: the column is missing"),
    ],
)
def test_a_mistake_is_named_by_file_place_and_cause(folder, file, old, new, expected):
    edit(folder / file, old, new)
    [(found_in, message)] = mistakes(folder)
    assert (found_in, message[: len(expected)]) == (file, expected)


def test_mistakes_in_several_files_come_together(folder):
    edit(folder / "book.toml", "retention_years = 10", 'retention_years = "ten"')
    edit(folder / EDITION, "crew = 1.20", "crew = 120")
    edit(folder / INJURIES, "2;3;", "2;x;")
    assert sorted(mistakes(folder)) == [
        ("book.toml", "privacy.retention_years: not a whole number"),
        (EDITION, "accident.rates.crew: must be at most 100"),
        (INJURIES, "row 3, column percent: “x” is not a number"),
    ]


def test_editions_share_a_table_until_one_of_them_changes_it(folder):
    newer = shutil.copytree(folder / "editions/2015-01", folder / "editions/2027-07")
    edit(newer / "edition.toml", '"2015-01"', '"2027-07"')
    edit(newer / "edition.toml", "2015-01-01", "2027-07-01")
    old, new = load_book(folder).editions
    assert new.accident.injuries is old.accident.injuries

    *kept, _ = (newer / "injuries.csv").read_bytes().splitlines(keepends=True)
    (newer / "injuries.csv").write_bytes(b"".join(kept))
    old, new = load_book(folder).editions
    assert new.accident.injuries.articles == old.accident.injuries.articles[:-1]
    assert new.life.tariffs is old.life.tariffs


def test_a_copied_edition_needs_its_own_version_and_date(folder):
    shutil.copytree(folder / "editions/2015-01", folder / "editions/2027")
    assert [message.split(":")[0] for _, message in mistakes(folder)] == [
        "version",
        "effective_from",
    ]


def test_missing_parts_are_named(tmp_path):
    assert mistakes(tmp_path / "nowhere") == [(".", ": no such folder")]
    assert [file for file, _ in mistakes(tmp_path)] == ["book.toml", "editions"]
    (tmp_path / "editions/2027").mkdir(parents=True)
    assert [file for file, _ in mistakes(tmp_path)] == ["book.toml", "editions/2027/edition.toml"]


def test_rules_may_be_a_link(folder):
    edit(folder / EDITION, 'file = "accident-rules.txt"', 'url = "https://example.com/7.pdf"')
    rules = load_book(folder).edition("2015-01").accident.rules
    assert (rules.url, rules.path) == ("https://example.com/7.pdf", None)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_settings_saved_on_windows_read_the_same(folder, encoding):
    text = (folder / "book.toml").read_text("utf-8").replace(" = ", " =\xa0")
    (folder / "book.toml").write_text(text, encoding, newline="\r\n")
    assert load_book(folder).insurer == load_book().insurer
