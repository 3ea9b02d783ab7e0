"""A local stand-in for Telegram: a strict Bot API server and a chat page."""

from bot.sandbox.server import Sandbox
from bot.sandbox.telegram.model import Access, User

__all__ = ["Access", "Sandbox", "User"]
