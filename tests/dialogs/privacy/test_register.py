"""docs/privacy.md says of every table what export and erasure do with it."""

import re
from pathlib import Path

from migrations import all_tables

PAGE = Path(__file__).parents[3] / "docs" / "privacy.md"
IMPERSONAL = "No personal data"


def register():
    section = PAGE.read_text(encoding="utf-8").partition("## Every table")[2]
    rows = [line.strip("|").split("|") for line in section.splitlines() if line.startswith("| `")]
    return {
        name: [cell.strip() for cell in cells]
        for names, *cells in rows
        for name in re.findall(r"`(\w+)`", names)
    }


def test_every_table_is_classified_for_export_and_erasure():
    classified = register()

    assert set(classified) == set(all_tables().tables)
    assert [
        name for name, (export, erasure) in classified.items() if not export or not erasure
    ] == []


def test_no_table_that_leads_to_a_person_is_called_impersonal():
    personal = re.compile(r"client|name$|phone|born|iban|text|body|details|_by$")
    impersonal = [name for name, (export, _) in register().items() if export == IMPERSONAL]
    suspects = {
        f"{name}.{column.name}"
        for name in impersonal
        for column in all_tables().tables[name].columns
        if column.foreign_keys or personal.search(column.name)
    }

    assert suspects == {"facts.name"}
