"""The quick ways of reading a name and a phone agree with the chat's."""

from contextlib import suppress

from hypothesis import given
from hypothesis.strategies import from_regex

from core.inputs import BadInput, parse_name, parse_phone
from core.services.importing import cells
from core.tables import CellError


def read(parse, written):
    with suppress(BadInput, CellError):
        return parse(written)
    return None


@given(from_regex(r"[А-ЯЁ][а-яё]{0,6}( [А-Яа-я][а-яё]{0,6}){0,3}", fullmatch=True))
def test_names(written):
    assert read(cells.name, written) == read(parse_name, written)


@given(from_regex(r"(\+375 |375|8-0)(25|29|33|44|17)[0-9]{3}-[0-9]{3,4}", fullmatch=True))
def test_phones(written):
    assert read(cells.phone, written) == read(parse_phone, written)
