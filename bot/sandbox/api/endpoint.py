"""The Bot API's two routes, and the log of what was called."""

from collections import deque
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from aiohttp import web

from bot.sandbox.api import editing, payments, profile, receiving, sending
from bot.sandbox.api.faults import Faults
from bot.sandbox.api.params import Params
from bot.sandbox.telegram.errors import ApiError
from bot.sandbox.telegram.world import TOKEN, World

Method = Callable[[World, Params], Awaitable[object]]
IMPLEMENTED: list[Method] = [
    editing.delete_message,
    editing.edit_message_caption,
    editing.edit_message_reply_markup,
    editing.edit_message_text,
    payments.answer_pre_checkout_query,
    payments.send_invoice,
    profile.get_chat,
    profile.get_me,
    profile.set_my_commands,
    receiving.answer_callback_query,
    receiving.delete_webhook,
    receiving.get_file,
    receiving.get_updates,
    receiving.set_webhook,
    sending.copy_message,
    sending.send_document,
    sending.send_message,
    sending.send_photo,
]
METHODS = {method.__name__.replace("_", ""): method for method in IMPLEMENTED}
LOG_LENGTH = 5000


@dataclass(frozen=True, slots=True)
class Call:
    method: str
    params: dict[str, str]
    status: int = 200
    description: str = ""


class BotApi:
    def __init__(self, world: World) -> None:
        self._world = world
        self.faults = Faults()
        self.calls: deque[Call] = deque(maxlen=LOG_LENGTH)
        self.failed_calls: deque[Call] = deque(maxlen=LOG_LENGTH)

    def routes(self) -> list[web.RouteDef]:
        return [
            web.route("*", "/bot{token}/{method}", self._call),
            web.get("/file/bot{token}/{folder}/{file_id}", self._download),
        ]

    async def _call(self, request: web.Request) -> web.Response:
        name, params = request.match_info["method"], Params()
        try:
            params = await Params.read(request)
            _check_token(request)
            if name.lower() not in METHODS:
                raise ApiError(404, "Not Found")
            await self.faults.meet(name, params.text("chat_id"))
            result = await METHODS[name.lower()](self._world, params)
            await self.faults.meet(name, params.text("chat_id"), done=True)
        except ApiError as error:
            return self._refuse(name, params.values, error)
        self.calls.append(Call(name, params.values))
        return web.json_response({"ok": True, "result": result})

    async def _download(self, request: web.Request) -> web.Response:
        file_id = request.match_info["file_id"]
        try:
            _check_token(request)
            await self.faults.meet("download")
            content = self._world.files.content(file_id)
            if content is None or len(content) > receiving.MAX_DOWNLOAD_BYTES:
                raise ApiError(404, "Not Found")
        except ApiError as error:
            return self._refuse("download", {"file_id": file_id}, error)
        self.calls.append(Call("download", {"file_id": file_id}))
        return web.Response(body=content)

    def _refuse(self, method: str, params: dict[str, str], error: ApiError) -> web.Response:
        call = Call(method, params, error.code, error.description)
        self.calls.append(call)
        self.failed_calls.append(call)
        if error.code == 502:
            # It comes from the proxy in front of Telegram, which knows nothing of JSON.
            page = "<html><body><h1>502 Bad Gateway</h1></body></html>"
            return web.Response(status=502, text=page, content_type="text/html")
        return web.json_response(error.as_json(), status=error.code)


def _check_token(request: web.Request) -> None:
    if request.match_info["token"] != TOKEN:
        raise ApiError(401, "Unauthorized")
