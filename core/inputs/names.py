"""People's full names, in Cyrillic or Latin letters."""

import re
import unicodedata

from core.inputs.errors import BadInput, Problem
from core.inputs.text import tidy

MAX_WORDS = 5
LETTERS = r"[^\W\d_]+"
WORD = re.compile(f"{LETTERS}(?:[-’]{LETTERS})*")
CLOSING_FULL_STOP = re.compile(r"(?<=\w{4})\.$")
BELARUSIAN_I = str.maketrans("iI", "іІ")
VOWELS_AFTER_A_SEPARATING_APOSTROPHE = "еёіїюя"
PARTICLES = frozenset(
    ("оглы", "кызы", "аглы", "угли", "фон", "ван", "дер", "де", "von", "van", "der", "de", "da")
)


def parse_name(text: str) -> str:
    line = CLOSING_FULL_STOP.sub("", re.sub(" ?- ?", "-", tidy(text)))
    if any(character.isdigit() for character in line):
        raise BadInput(Problem.NAME_DIGITS)
    typed = re.findall("[^ ,.]+", line)
    if not typed or not all(WORD.fullmatch(word) for word in typed):
        raise BadInput(Problem.NAME_SYMBOLS)
    words = [_in_one_alphabet(word) for word in typed]
    if "." in line or _has_initials(words):
        raise BadInput(Problem.NAME_INITIALS)
    if len(words) == 1:
        raise BadInput(Problem.NAME_ONE_WORD)
    if len(words) > MAX_WORDS:
        raise BadInput(Problem.TOO_LONG)
    keeps_particles = words[0].istitle()
    return " ".join(
        word if keeps_particles and word in PARTICLES else _proper_case(word) for word in words
    )


def _in_one_alphabet(word: str) -> str:
    for spelling in (word, word.translate(BELARUSIAN_I)):
        if _alphabets(spelling) in ({"LATIN"}, {"CYRILLIC"}):
            return spelling
    mixed = _alphabets(word) == {"LATIN", "CYRILLIC"}
    raise BadInput(Problem.NAME_MIXED_ALPHABETS if mixed else Problem.NAME_SYMBOLS)


def _alphabets(word: str) -> set[str]:
    return {unicodedata.name(letter, "").partition(" ")[0] for letter in word if letter not in "-’"}


def _has_initials(words: list[str]) -> bool:
    """A lone letter, or two capitals after a word in small letters: Иванов ИП."""
    if any(len(word) == 1 for word in words):
        return True
    return len(words) > 1 and len(words[-1]) == 2 and words[-1].isupper() and not words[0].isupper()


def _proper_case(word: str) -> str:
    return "-".join(_capitalise(part) for part in word.split("-"))


def _capitalise(part: str) -> str:
    if _has_deliberate_capital(part):
        return part
    prefix, apostrophe, rest = part.lower().partition("’")
    if len(prefix) == 1 and rest[:1] not in VOWELS_AFTER_A_SEPARATING_APOSTROPHE:
        rest = rest.capitalize()
    return prefix.capitalize() + apostrophe + rest


def _has_deliberate_capital(part: str) -> bool:
    """McDonald and д’Арк, but not ИВанов or иВАНОВ."""
    shape = "".join("’" if c == "’" else "A" if c.isupper() else "a" for c in part)
    return re.fullmatch("(?:[Aa]a+|[Aa]a*’)Aa+", shape) is not None
