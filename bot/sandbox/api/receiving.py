"""Methods by which the bot gets updates and files, and answers a press."""

import re

from bot.sandbox.api.params import Params
from bot.sandbox.loopback import is_loopback_url
from bot.sandbox.telegram.errors import bad_request, conflict
from bot.sandbox.telegram.model import Json
from bot.sandbox.telegram.text import units
from bot.sandbox.telegram.world import World

MAX_BATCH = 100
MAX_POLL_SECONDS = 50
MAX_DOWNLOAD_BYTES = 20 * 2**20
MAX_CALLBACK_ANSWER = 200
SECRET = re.compile(r"[A-Za-z0-9_-]{0,256}")


async def get_updates(world: World, params: Params) -> list[Json]:
    if world.webhook.is_set:
        raise conflict(
            "can't use getUpdates method while webhook is active; "
            "use deleteWebhook to delete the webhook first"
        )
    world.updates.allow(params.parsed("allowed_updates", list[str]))
    return await world.updates.poll(
        offset=params.integer("offset"),
        limit=min(max(params.integer("limit", MAX_BATCH), 1), MAX_BATCH),
        seconds=min(params.integer("timeout"), MAX_POLL_SECONDS),
    )


async def set_webhook(world: World, params: Params) -> bool:
    url, secret = params.text("url"), params.text("secret_token")
    if url and not is_loopback_url(url):
        raise bad_request("bad webhook: the sandbox delivers only to loopback addresses")
    if not SECRET.fullmatch(secret):
        raise bad_request("secret token contains unallowed characters")
    connections = max(params.integer("max_connections", 40), 1)
    world.updates.allow(params.parsed("allowed_updates", list[str]))
    await delete_webhook(world, params)
    if url:
        await world.webhook.set(url, secret, connections)
    return True


async def delete_webhook(world: World, params: Params) -> bool:
    await world.webhook.delete()
    if params.flag("drop_pending_updates"):
        world.updates.drop_all()
    return True


async def get_file(world: World, params: Params) -> Json:
    file = world.files.find(params.text("file_id"))
    found = {name: file.description[name] for name in ("file_id", "file_unique_id", "file_size")}
    if found["file_size"] > MAX_DOWNLOAD_BYTES:
        raise bad_request("file is too big")
    return found | {"file_path": f"{file.kind}s/{found['file_id']}"}


async def answer_callback_query(world: World, params: Params) -> bool:
    if units(params.text("text")) > MAX_CALLBACK_ANSWER:
        raise bad_request("MESSAGE_TOO_LONG")
    answer = {"text": params.text("text"), "alert": params.flag("show_alert")}
    world.queries.answer("callback_query", params.text("callback_query_id"), answer)
    return True
