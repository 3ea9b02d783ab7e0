"""Free text, and the tidying that every short answer gets."""

import re
import unicodedata

from core.inputs.errors import BadInput, Problem

MAX_ANSWER_LENGTH = 100

CONTROLS = r"\x00-\x08\x0b-\x1f\x7f-\x9f"
SURROGATES = r"\ud800-\udfff"
DIRECTION_MARKS = r"\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069"
NON_CHARACTERS = r"\ufffe\uffff"
UNSAFE = re.compile(f"[{CONTROLS}{SURROGATES}{DIRECTION_MARKS}{NON_CHARACTERS}]")
INVISIBLE = re.compile(r"[\u00ad\u200b-\u200d\u2060\u2800\u3164\ufe0f\ufeff]")
DASHES = re.compile(r"[\u2010-\u2015\u2212]")
APOSTROPHES = re.compile("['`´‘‛′ʹʻʼ]")
SPELLING_VARIANTS = str.maketrans("ёўіi", "еуии")


def parse_text(text: str, *, max_length: int) -> str:
    text = UNSAFE.sub("", text).strip()
    if not INVISIBLE.sub("", text).strip():
        raise BadInput(Problem.EMPTY)
    if len(text) > max_length:
        raise BadInput(Problem.TOO_LONG)
    return text


def tidy(text: str) -> str:
    """One line, with one kind of space, dash and apostrophe."""
    visible = UNSAFE.sub("", INVISIBLE.sub("", text))
    line = parse_text(" ".join(visible.split()), max_length=MAX_ANSWER_LENGTH)
    return APOSTROPHES.sub("’", DASHES.sub("-", unicodedata.normalize("NFC", line)))


def fold(word: str) -> str:
    """A key that is the same whichever keyboard a Russian or Belarusian word was typed on."""
    return word.lower().translate(SPELLING_VARIANTS)
