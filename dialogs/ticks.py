"""The mark before an item that can be ticked off."""

from markupsafe import Markup


def ticked(text: str, is_on: bool) -> str:
    return Markup("✅ " if is_on else "⬜ ") + text
