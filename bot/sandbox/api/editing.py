"""Methods that change or remove a message."""

from bot.sandbox.api.content import read_caption, read_text, without
from bot.sandbox.api.keyboards import read_markup
from bot.sandbox.api.params import Params
from bot.sandbox.api.sending import CAPTIONED
from bot.sandbox.telegram.errors import bad_request
from bot.sandbox.telegram.model import Json, Message
from bot.sandbox.telegram.world import World

DELETABLE_SECONDS = 48 * 3600


async def edit_message_text(world: World, params: Params) -> Json:
    message = _editable(world, params)
    if "text" not in message.body:
        raise bad_request("there is no text in the message to edit")
    return _edit(world, params, message, without(message.body, "entities") | read_text(params))


async def edit_message_caption(world: World, params: Params) -> Json:
    message = _editable(world, params)
    if not message.body.keys() & CAPTIONED:
        raise bad_request("there is no caption in the message to edit")
    body = without(message.body, "caption", "caption_entities") | read_caption(params)
    return _edit(world, params, message, body)


async def edit_message_reply_markup(world: World, params: Params) -> Json:
    message = _editable(world, params)
    return _edit(world, params, message, message.body)


async def delete_message(world: World, params: Params) -> bool:
    chat = world.chats.writable(params.chat_id())
    if not (message := chat.messages.get(params.integer("message_id"))):
        raise bad_request("message to delete not found")
    if not (message.from_bot or chat.type == "private"):
        raise bad_request("message can't be deleted")
    if world.chats.timestamp() - message.body["date"] >= DELETABLE_SECONDS:
        raise bad_request("message can't be deleted for everyone")
    world.chats.delete(message)
    return True


def _editable(world: World, params: Params) -> Message:
    chat = world.chats.writable(params.chat_id())
    if not (message := chat.messages.get(params.integer("message_id"))):
        raise bad_request("message to edit not found")
    if not (message.from_bot and message.editable):
        raise bad_request("message can't be edited")
    return message


def _edit(world: World, params: Params, message: Message, body: Json) -> Json:
    chat = world.chats.find(message.chat_id)
    markup = read_markup(params, chat, inline_only=True)
    body = without(body, "reply_markup") | markup.under_message()
    if body == message.body:
        raise bad_request(
            "message is not modified: specified new message content and reply markup "
            "are exactly the same as a current content and reply markup of the message"
        )
    world.pacing.admit(chat)
    return world.chats.edit(message, body).body
