"""The text or caption of a message that the bot sends."""

from pydantic import BaseModel, NonNegativeInt

from bot.sandbox.api.html_mode import parse_html
from bot.sandbox.api.params import Params
from bot.sandbox.telegram.errors import bad_request
from bot.sandbox.telegram.model import Json, present
from bot.sandbox.telegram.text import MAX_CAPTION, MAX_TEXT, finish, units


class Entity(BaseModel, extra="allow"):
    type: str
    offset: NonNegativeInt
    length: NonNegativeInt


def read_text(params: Params) -> Json:
    text, entities = _formatted(params, "text", "entities")
    if not text.strip():
        raise bad_request("message text is empty")
    if units(text) > MAX_TEXT:
        raise bad_request("message is too long")
    return present(text=text, entities=entities)


def read_caption(params: Params) -> Json:
    caption, entities = _formatted(params, "caption", "caption_entities")
    if units(caption) > MAX_CAPTION:
        raise bad_request("message caption is too long")
    return present(caption=caption, caption_entities=entities)


def without(body: Json, *names: str) -> Json:
    return {name: value for name, value in body.items() if name not in names}


def _formatted(params: Params, text_name: str, entities_name: str) -> tuple[str, list[Json]]:
    source, mode = params.text(text_name), params.text("parse_mode")
    if mode.lower() == "html":
        return finish(*parse_html(source))
    if mode:
        raise bad_request("unsupported parse_mode: the sandbox reads only HTML")
    entities = params.parsed(entities_name, list[Entity]) or []
    return finish(source, [entity.model_dump() for entity in entities])
