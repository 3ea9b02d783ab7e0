"""Cutting a text that is too long for one message."""

import re
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from dialogs.kit.voice import plain

MESSAGE_LIMIT = 4096

_LINE = re.compile(r".*\n?")
_WORD = re.compile(r"(?:<[^>]*>|[^ <])* ?")
_CHARACTER = re.compile(r"<[^>]*>|&#?\w+;|.", re.DOTALL)
_TAG = re.compile(r"<(?P<closes>/?)(?P<name>[\w-]+)[^>]*>")


def length(html: str) -> int:
    """As Telegram counts: without the tags, in UTF-16 units."""
    return len(plain(Markup(html)).encode("utf-16-le")) // 2


def split(text: Markup) -> list[Markup]:
    """Between lines where it can, else between words, else anywhere."""
    if len(text) <= MESSAGE_LIMIT // 2:
        return [text]
    parts, room = [""], MESSAGE_LIMIT
    for piece in _pieces(str(text), (_LINE, _WORD, _CHARACTER)):
        if (size := length(piece)) > room:
            parts.append("")
            room = MESSAGE_LIMIT
        parts[-1] += piece
        room -= size
    return [part for part in _balanced(parts) if plain(part).strip()]


def _pieces(html: str, grains: Sequence[re.Pattern[str]]) -> Iterator[str]:
    if length(html) <= MESSAGE_LIMIT:
        yield html
        return
    for piece in grains[0].findall(html):
        yield from _pieces(piece, grains[1:])


def _balanced(parts: Sequence[str]) -> Iterator[Markup]:
    """A tag that spans a cut is closed before it and opened again after it."""
    unclosed: list[re.Match[str]] = []
    for part in parts:
        opening = "".join(tag[0] for tag in unclosed)
        for tag in _TAG.finditer(part):
            unclosed = unclosed[:-1] if tag["closes"] else [*unclosed, tag]
        yield Markup(opening + part + "".join(f"</{tag['name']}>" for tag in reversed(unclosed)))
