"""docs/clauses.md against the code. Modules are parsed, not imported."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs/clauses.md").read_text("utf-8")
LINK = re.compile(r"\[([\w.]+)\]\(\.\./([\w/]+\.py)\)")
CLAUSE = re.compile(r"A?[1-9]\d{0,2}(\.\d{1,2})*[ab]?")
# A word of a heading, and the parts of a path which show that a module cites that book.
BOOKS = {
    "Accident": {"accident", "applications", "upkeep"},
    "pension": {"pension", "amendments", "savings"},
    "life": {"life"},
}


def rows(book=""):
    for section in PAGE.split("\n## ")[1:]:
        heading, *lines = section.splitlines()
        if book in heading:
            _header, *table = (line for line in lines if line.startswith("| "))
            yield from ([cell.strip() for cell in line.split("|")[1:-1]] for line in table)


@cache
def parsed(path):
    return ast.parse((ROOT / path).read_text("utf-8"))


def is_defined(name, path):
    scope = parsed(path)
    for part in name.split("."):
        scope = next((node for node in scope.body if getattr(node, "name", "") == part), None)
        if scope is None:
            return False
    return True


def clauses_in(node):
    """Any string that looks like one, since many reach their `Reason` through a table."""
    match node:
        case ast.JoinedStr() | ast.Call(func=ast.Name("Decimal")):
            return
        case ast.Constant(str(text)) if CLAUSE.fullmatch(text):
            yield text
    for child in ast.iter_child_nodes(node):
        yield from clauses_in(child)


def cited_in_core(book):
    for file in (ROOT / "core").rglob("*.py"):
        path = file.relative_to(ROOT)
        if book:
            is_citing = BOOKS[book] & {*path.with_suffix("").parts}
        else:
            is_citing = "Reason(" in file.read_text("utf-8")
        if is_citing:
            yield from ((clause, str(path)) for clause in clauses_in(parsed(path)))


def test_every_function_and_test_on_the_page_exists():
    named = set(LINK.findall(PAGE))
    assert named
    assert [(name, path) for name, path in named if not is_defined(name, path)] == []


def test_every_row_has_code_and_a_test_or_says_why_not():
    for clauses, _, code, test in rows():
        if LINK.search(code):
            tests = LINK.findall(test)
            assert tests and all(name.startswith("test_") for name, _ in tests), clauses
        else:
            assert re.search(r"\*\*(staff|not built)\*\*", code.lower()), clauses


@pytest.mark.parametrize("book", [*BOOKS, ""], ids=[*BOOKS, "any"])
def test_every_clause_that_the_core_cites_is_on_the_page(book):
    listed = {clause for clauses, *_ in rows(book) for clause in clauses.split(", ")}
    cited = set(cited_in_core(book))
    assert cited
    assert sorted(each for each in cited if each[0] not in listed) == []
