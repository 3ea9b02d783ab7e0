"""Methods that put a new message into a chat."""

from mimetypes import guess_type

from pydantic import BaseModel

from bot.sandbox.api.content import read_caption, read_text, without
from bot.sandbox.api.keyboards import Markup, read_markup
from bot.sandbox.api.params import Params, Upload
from bot.sandbox.telegram.errors import ApiError, bad_request
from bot.sandbox.telegram.files import open_image
from bot.sandbox.telegram.model import BOT, Chat, Json
from bot.sandbox.telegram.world import World

MAX_DOCUMENT_BYTES = 50 * 2**20
MAX_PHOTO_BYTES = 10 * 2**20
MAX_PHOTO_SIDES = 10_000
MAX_PHOTO_RATIO = 20
CAPTIONED = {"photo", "document", "voice"}
COPIED = {"text", "entities", "caption", "caption_entities", "sticker", "contact", *CAPTIONED}


class Reply(BaseModel):
    message_id: int
    allow_sending_without_reply: bool = False


async def send_message(world: World, params: Params) -> Json:
    chat = world.chats.writable(params.chat_id())
    return send(world, params, chat, read_text(params), read_markup(params, chat))


async def send_document(world: World, params: Params) -> Json:
    chat = world.chats.writable(params.chat_id())
    caption, markup = read_caption(params), read_markup(params, chat)
    if upload := _upload(params, "document", MAX_DOCUMENT_BYTES):
        mime = guess_type(upload.name)[0] or "application/octet-stream"
        document = world.files.add(
            "document", upload.content, file_name=upload.name, mime_type=mime
        )
    else:
        document = _sent_before(world, params, "document")
    return send(world, params, chat, {"document": document} | caption, markup)


async def send_photo(world: World, params: Params) -> Json:
    chat = world.chats.writable(params.chat_id())
    caption, markup = read_caption(params), read_markup(params, chat)
    if upload := _upload(params, "photo", MAX_PHOTO_BYTES):
        short, long = sorted(open_image(upload.content).size)
        if short + long > MAX_PHOTO_SIDES or long > short * MAX_PHOTO_RATIO:
            raise bad_request("PHOTO_INVALID_DIMENSIONS")
        sizes = world.files.add_photo(upload.content)
    else:
        sizes = [_sent_before(world, params, "photo")]
    return send(world, params, chat, {"photo": sizes} | caption, markup)


async def copy_message(world: World, params: Params) -> Json:
    chat = world.chats.writable(params.chat_id())
    source = world.chats.find(params.chat_id("from_chat_id"))
    if not (original := source.messages.get(params.integer("message_id"))):
        raise bad_request("message to copy not found")
    content = {name: value for name, value in original.body.items() if name in COPIED}
    if not content:
        raise bad_request("the message can't be copied")
    if "caption" in params.values and content.keys() & CAPTIONED:
        content = without(content, "caption", "caption_entities") | read_caption(params)
    copy = send(world, params, chat, content, read_markup(params, chat))
    return {"message_id": copy["message_id"]}


def send(
    world: World, params: Params, chat: Chat, content: Json, markup: Markup, payload: str = ""
) -> Json:
    content = content | _replied_to(params, chat) | markup.under_message()
    world.pacing.admit(chat)
    editable = not (markup.changes_keyboard or payload)
    message = world.chats.post(chat, BOT, content, editable=editable, payload=payload)
    if markup.changes_keyboard:
        world.chats.show_keyboard(chat, markup.as_json() if markup.keyboard else None)
    return message.body


def _replied_to(params: Params, chat: Chat) -> Json:
    if not (reply := params.parsed("reply_parameters", Reply)):
        return {}
    if original := chat.messages.get(reply.message_id):
        return {"reply_to_message": without(original.body, "reply_to_message")}
    if reply.allow_sending_without_reply:
        return {}
    raise bad_request("message to be replied not found")


def _upload(params: Params, name: str, max_bytes: int) -> Upload | None:
    upload = params.upload(name)
    if upload and not upload.content:
        raise bad_request("file must be non-empty")
    if upload and len(upload.content) > max_bytes:
        raise ApiError(413, "Request Entity Too Large")
    return upload


def _sent_before(world: World, params: Params, kind: str) -> Json:
    if not params.text(kind):
        raise bad_request(f"there is no {kind} in the request")
    if params.text(kind).startswith(("http://", "https://")):
        raise bad_request("failed to get HTTP URL content")
    file = world.files.find(params.text(kind))
    if file.kind != kind:
        raise bad_request(f"can't use file of type {file.kind.title()} as {kind.title()}")
    return file.description
