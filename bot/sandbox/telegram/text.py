"""Text with entities. Telegram counts lengths and offsets in UTF-16 units."""

import re
from collections.abc import Iterator, Sequence

from bot.sandbox.telegram.model import Json

MAX_TEXT = 4096
MAX_CAPTION = 1024
MAX_ENTITIES = 100
BLANKS = " \n\r\t"
RECOGNISED = re.compile(
    r"(?P<url>\b(?:https?://|t\.me/)[^\s<>«»\"]*[^\s<>«»\".,:;!?)])"
    r"|(?P<bot_command>(?<![\w/<>])/[A-Za-z0-9_]{1,64}(?:@\w{3,32})?(?![\w/<>]))"
)
OPAQUE = {"code", "pre", "text_link", "text_mention", "url", "bot_command"}


def units(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def finish(text: str, entities: Sequence[Json] = ()) -> tuple[str, list[Json]]:
    """Trim the text, and mark the links and commands that Telegram finds by itself."""
    cut = len(text) - len(text.lstrip(BLANKS))
    text = text.strip(BLANKS)
    kept = list(_clipped(entities, cut, units(text)))[:MAX_ENTITIES]
    opaque = [entity for entity in kept if entity["type"] in OPAQUE]
    for match in RECOGNISED.finditer(text):
        start, end = units(text[: match.start()]), units(text[: match.end()])
        if not any(e["offset"] < end and start < e["offset"] + e["length"] for e in opaque):
            kept.append({"type": match.lastgroup, "offset": start, "length": end - start})
    return text, sorted(kept, key=lambda entity: (entity["offset"], -entity["length"]))


def _clipped(entities: Sequence[Json], cut: int, length: int) -> Iterator[Json]:
    for entity in entities:
        start = max(entity["offset"] - cut, 0)
        end = min(entity["offset"] + entity["length"] - cut, length)
        if start < end:
            yield entity | {"offset": start, "length": end - start}
