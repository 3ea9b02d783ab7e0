"""What a person is told when they write faster than the bot will answer."""

from core.storage import clients
from dialogs.kit.context import Context
from dialogs.kit.screen import Screen


async def ask_to_slow_down(context: Context, chat_id: int, app_language: str) -> None:
    client = await clients.find(context.db, chat_id)
    t = context.setup.voice(client.language if client else app_language)
    text = t(
        "⏳ That is a lot of messages at once. None is lost: I will go through them in order, "
        "just a little more slowly."
    )
    context.mail.send(chat_id, Screen(text))
