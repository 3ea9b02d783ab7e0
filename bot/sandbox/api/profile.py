"""Methods about the bot itself and its chats."""

import re
from typing import Literal

from pydantic import BaseModel

from bot.sandbox.api.params import Params
from bot.sandbox.telegram.errors import bad_request
from bot.sandbox.telegram.menus import Command
from bot.sandbox.telegram.model import BOT, Access, Json
from bot.sandbox.telegram.world import World

MAX_COMMANDS = 100
GIFT_TYPES = (
    "unlimited_gifts",
    "limited_gifts",
    "unique_gifts",
    "premium_subscription",
    "gifts_from_channels",
)


class Scope(BaseModel):
    type: Literal["default", "all_private_chats", "all_group_chats", "chat"] = "default"
    chat_id: int | None = None


async def get_me(world: World, params: Params) -> Json:
    return BOT.as_json()


async def get_chat(world: World, params: Params) -> Json:
    chat = world.chats.find(params.chat_id())
    if chat.access is Access.NOT_STARTED:
        raise bad_request("chat not found")
    if chat.migrated_to or chat.access is Access.KICKED:
        world.chats.writable(chat.id)
    return chat.as_json() | {
        "accent_color_id": 0,
        "max_reaction_count": 11,
        "accepted_gift_types": dict.fromkeys(GIFT_TYPES, False),
    }


async def set_my_commands(world: World, params: Params) -> bool:
    commands = params.parsed("commands", list[Command]) or []
    scope = params.parsed("scope", Scope) or Scope()
    language = params.text("language_code")
    if len(commands) > MAX_COMMANDS:
        raise bad_request("BOT_COMMANDS_TOO_MUCH")
    if not re.fullmatch(r"([a-z]{2})?", language):
        raise bad_request("invalid language code specified")
    if scope.type == "chat" and world.chats.find(scope.chat_id or 0).access is Access.NOT_STARTED:
        raise bad_request("chat not found")
    world.menus.set(scope.type, scope.chat_id, language, commands)
    return True
