import pytest

from core.inputs import BadInput, Problem, parse_text


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("  Упал с велосипеда \n", "Упал с велосипеда"),
        ("раз\r\n\n\tдва  три", "раз\n\n\tдва  три"),
        ("<b>'a' — 10²</b>", "<b>'a' — 10²</b>"),
        ("👨\u200d👩\u200d👧", "👨\u200d👩\u200d👧"),
        ("\x00 a\x1bb\ud83dc\u202ed\u2066", "abcd"),
        ("я" * 20 + "\x00 ", "я" * 20),
    ],
    ids=ascii,
)
def test_text_stays_as_typed(text, kept):
    assert parse_text(text, max_length=20) == kept


@pytest.mark.parametrize(
    ("text", "problem"),
    [("", Problem.EMPTY), ("\x00 \u200b\u3164", Problem.EMPTY), ("я" * 21, Problem.TOO_LONG)],
    ids=ascii,
)
def test_bad_text(text, problem):
    with pytest.raises(BadInput) as caught:
        parse_text(text, max_length=20)
    assert caught.value.problem is problem
