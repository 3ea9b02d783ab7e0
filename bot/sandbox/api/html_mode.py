"""Telegram's HTML parse mode, which refuses much that a forgiving HTML parser would accept."""

import re
from dataclasses import dataclass

from bot.sandbox.telegram.errors import ApiError, bad_request
from bot.sandbox.telegram.model import Json
from bot.sandbox.telegram.text import units

ENTITY_TYPES = {
    **dict.fromkeys(["b", "strong"], "bold"),
    **dict.fromkeys(["i", "em"], "italic"),
    **dict.fromkeys(["u", "ins"], "underline"),
    **dict.fromkeys(["s", "strike", "del"], "strikethrough"),
    **dict.fromkeys(["span", "tg-spoiler"], "spoiler"),
    "a": "text_link",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
}
NAMED_CHARACTERS = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}
CHARACTER = re.compile(r"&(?:(lt|gt|amp|quot)(?![A-Za-z])|#(\d{1,7})|#x([\dA-Fa-f]{1,6}));?")
TAG_NAME = re.compile(r"</?([^\s>]*)")
ATTRIBUTE = re.compile(r"""\s+([^\s=>/"']+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([\w.-]+)))?""")
TAG_END = re.compile(r"\s*>")
LINK = re.compile(r"(?:https?|tg)://\S+", re.IGNORECASE)


@dataclass
class Tag:
    name: str
    offset: int
    attributes: dict[str, str]

    def entity(self, end: int) -> Json | None:
        entity = {
            "type": ENTITY_TYPES[self.name],
            "offset": self.offset,
            "length": end - self.offset,
        }
        if self.name == "blockquote" and "expandable" in self.attributes:
            return entity | {"type": "expandable_blockquote"}
        if self.name == "a":
            url = self.attributes.get("href", "")
            return entity | {"url": url} if LINK.fullmatch(url) else None
        return entity


def parse_html(source: str) -> tuple[str, list[Json]]:
    text, position = "", 0
    entities: list[Json] = []
    open_tags: list[Tag] = []
    while (start := source.find("<", position)) != -1:
        text += _unescape(source[position:start])
        if source.startswith("</", start):
            position = _read_end_tag(source, start, open_tags)
            if entity := open_tags.pop().entity(units(text)):
                entities.append(entity)
        else:
            name, attributes, position = _read_start_tag(source, start)
            open_tags.append(Tag(name, units(text), attributes))
    if open_tags:
        raise _error(f'Can\'t find end tag corresponding to start tag "{open_tags[-1].name}"')
    return text + _unescape(source[position:]), entities


def _read_start_tag(source: str, start: int) -> tuple[str, dict[str, str], int]:
    name, position = _read_name(source, start)
    if position == len(source):
        raise _error(f"Unclosed start tag {_at(source, start)}")
    if name not in ENTITY_TYPES:
        raise _error(f'Unsupported start tag "{name}" {_at(source, start)}')
    attributes = {}
    while attribute := ATTRIBUTE.match(source, position):
        attributes[attribute[1]] = _unescape(attribute[2] or attribute[3] or attribute[4] or "")
        position = attribute.end()
    if not (end := TAG_END.match(source, position)):
        raise _error(f'Unclosed start tag "{name}" {_at(source, start)}')
    if name == "span" and attributes.get("class") != "tg-spoiler":
        raise _error(f'Tag "span" must have class "tg-spoiler" {_at(source, start)}')
    return name, attributes, end.end()


def _read_end_tag(source: str, start: int, open_tags: list[Tag]) -> int:
    if not open_tags:
        raise _error(f"Unexpected end tag {_at(source, start)}")
    name, position = _read_name(source, start)
    if not (end := TAG_END.match(source, position)):
        raise _error(f"Unclosed end tag {_at(source, start)}")
    if name and name != (expected := open_tags[-1].name):
        raise _error(
            f'Unmatched end tag {_at(source, start)}, expected "</{expected}>", found "</{name}>"'
        )
    return end.end()


def _read_name(source: str, start: int) -> tuple[str, int]:
    match = TAG_NAME.match(source, start)
    assert match, "the pattern matches at every '<'"
    return match[1].lower(), match.end()


def _unescape(text: str) -> str:
    return CHARACTER.sub(_character, text)


def _character(match: re.Match[str]) -> str:
    if match[1]:
        return NAMED_CHARACTERS[match[1]]
    code = int(match[2]) if match[2] else int(match[3], 16)
    if 0xD800 <= code <= 0xDFFF:
        raise _error("Text contains invalid Unicode characters after decoding HTML entities")
    return chr(code) if 0 < code < 0x10FFFF else match[0]


def _at(source: str, position: int) -> str:
    return f"at byte offset {len(source[:position].encode())}"


def _error(reason: str) -> ApiError:
    return bad_request(f"can't parse entities: {reason}")
