"""Reads a TOML file as an editor on any system may have saved it."""

import io
import re
import tomllib
from decimal import Decimal
from pathlib import Path

from core.book.errors import BookError, Mistake
from core.tables import TableError, detect_encoding

_POSITION = re.compile(r"(?P<cause>.*) \(at (?P<place>line (?P<line>\d+), column \d+)\)")
_HINTS = {
    r"=\s*\d+,\d": "write decimals with a point, like 0.45",
    r"=\s*\d+\s\d": "write numbers without spaces, like 10000 or 10_000",
    r"=\s*\d\d?[./]\d\d?[./]\d": "write dates like 2027-01-31",
    r"=\s*[“”«„]": 'put text in straight quotes, like "this"',
}


def read_toml(file: Path) -> dict[str, object]:
    try:
        data = file.read_bytes()
        source = io.TextIOWrapper(io.BytesIO(data), detect_encoding(data)).read()
    except OSError as error:
        raise BookError([Mistake(file, "", f"cannot be read: {error.strerror}")]) from None
    except TableError as error:
        [problem] = error.problems
        place = f"line {problem.row}" if problem.row else ""
        raise BookError([Mistake(file, place, "unreadable text; save it as UTF-8")]) from None
    # Text pasted from a word processor brings no-break spaces, which look like any other.
    source = source.replace("\xa0", " ")
    try:
        return tomllib.loads(source, parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise BookError([_syntax_mistake(file, source, str(error))]) from None


def _syntax_mistake(file: Path, source: str, message: str) -> Mistake:
    found = _POSITION.fullmatch(message)
    if not found:
        return Mistake(file, "", message)
    line = source.split("\n")[int(found["line"]) - 1]
    hints = (hint for pattern, hint in _HINTS.items() if re.search(pattern, line))
    return Mistake(file, found["place"], next(hints, found["cause"]))
