"""Words that no question asked for are most likely meant for a person."""

import zlib
from enum import auto

from core.inputs import BadInput, parse_text
from core.services.transaction import Outdated
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button
from dialogs.routes import Link, Route, Routes
from dialogs.support.asking import REMARK_LENGTH, tell_staff


class StrayRoute(Routes):
    SEND_WORDS = auto()


def offer_to_send(turn: Turn, text: str) -> bool:
    """Several messages in a row go as one. False if there are no words in it."""
    try:
        words = parse_text(text, max_length=REMARK_LENGTH)
    except BadInput:
        return False
    earlier = turn.conversation.stray_words
    if earlier and len(earlier) + len(words) < REMARK_LENGTH:
        words = f"{earlier}\n{words}"
    turn.conversation.stray_words = words
    turn.way_out = Button(turn.t("📨 Send this to a person"), StrayRoute.SEND_WORDS(_mark(words)))
    return True


async def send_words(turn: Turn, link: Link) -> Link:
    words = turn.conversation.stray_words
    if not words or link.number() != _mark(words):
        raise Outdated
    await tell_staff(turn, words)
    if not turn.conversation.open_form:
        return Route.SUPPORT()
    turn.note(turn.t("✅ I have passed your message on to staff."))
    return turn.conversation.place


def _mark(words: str) -> int:
    return zlib.crc32(words.encode())
