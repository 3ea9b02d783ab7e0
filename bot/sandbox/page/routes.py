"""The page's files, its long poll, and its actions."""

import logging
from collections.abc import Awaitable, Callable
from datetime import date, timedelta
from pathlib import Path
from typing import Protocol

from aiohttp import web
from aiohttp.typedefs import Handler
from pydantic import BaseModel, Field, ValidationError

from bot.sandbox.page.actions import ACTIONS, Act, Refused
from bot.sandbox.page.clients import add_client
from bot.sandbox.page.view import snapshot
from bot.sandbox.telegram.errors import ApiError
from bot.sandbox.telegram.model import Json, User
from bot.sandbox.telegram.person import Person
from bot.sandbox.telegram.world import World
from core.dates import minsk_date

log = logging.getLogger(__name__)

STATIC = Path(__file__).with_name("static")
POLL_SECONDS = 25
POLICY = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
# A browser opens only these; any other file, whatever it is called, is downloaded.
VIEWABLE = {b"%PDF-": "application/pdf", b"\xff\xd8\xff": "image/jpeg", b"\x89PNG": "image/png"}


class Host(Protocol):
    world: World
    ready_made: Callable[[User], Awaitable[None]] | None

    def move_date(self, delta: timedelta) -> None: ...


class DateMove(BaseModel):
    to: date = Field(le=date(2199, 12, 31))


class Page:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._world = host.world

    def routes(self) -> list[web.AbstractRouteDef]:
        return [
            web.get("/", self._index),
            web.static("/static", STATIC),
            web.get("/page/state", self._state),
            web.get("/page/files/{file_id}/{name}", self._file),
            web.post("/page/new-client", _answering(self._new_client)),
            web.post("/page/ready-made", _answering(self._ready_made)),
            web.post("/page/date", _answering(self._move_date)),
            web.post("/page/upload", _answering(self._upload)),
            web.post(f"/page/{{action:{'|'.join(ACTIONS)}}}", _answering(self._act)),
        ]

    async def _index(self, request: web.Request) -> web.FileResponse:
        return web.FileResponse(STATIC / "index.html")

    async def _state(self, request: web.Request) -> web.Response:
        query = request.query
        if query.get("seen") == str(self._world.changes.version):
            await self._world.changes.wait(POLL_SECONDS)
        state = snapshot(self._world, query.get("client", ""), query.get("staff", ""))
        return web.json_response(state | {"readyMade": self._host.ready_made is not None})

    async def _file(self, request: web.Request) -> web.Response:
        content = self._world.files.content(request.match_info["file_id"])
        if content is None:
            raise web.HTTPNotFound
        for signature, content_type in VIEWABLE.items():
            if content.startswith(signature):
                return web.Response(body=content, content_type=content_type)
        return web.Response(body=content, headers={"Content-Disposition": "attachment"})

    async def _new_client(self, request: web.Request) -> Json:
        return {"id": add_client(self._world).id}

    async def _ready_made(self, request: web.Request) -> Json:
        if not self._host.ready_made:
            raise Refused("В этой песочнице нет готовых клиентов.")
        user = add_client(self._world)
        try:
            await self._host.ready_made(user)
        except Exception:
            log.exception("Could not prepare a ready-made client")
            raise Refused("Не удалось подготовить клиента. Причина — в журнале бота.") from None
        Person(self._world, user).send_text("/start")
        return {"id": user.id}

    async def _move_date(self, request: web.Request) -> None:
        delta = DateMove.model_validate_json(await request.read()).to - minsk_date(
            self._world.now()
        )
        if delta.days < 1:
            raise Refused("Дату можно перевести только вперёд.")
        self._host.move_date(delta)

    async def _upload(self, request: web.Request) -> None:
        person = Act.model_validate(dict(request.query)).person(self._world)
        photos, documents = [], []
        for field, upload in (await request.post()).items():
            if isinstance(upload, web.FileField):
                with upload.file:
                    content = upload.file.read()
                if not content:
                    raise Refused(f"Файл «{upload.filename}» пуст.")
                if field == "photo":
                    photos.append(content)
                else:
                    documents.append((content, upload.filename, upload.content_type))
        try:
            person.send_photos(photos)
        except ApiError:
            raise Refused("Это не похоже на фото. Отправьте его как файл.") from None
        for document in documents:
            person.send_file(*document)

    async def _act(self, request: web.Request) -> Json | None:
        act = Act.model_validate_json(await request.read())
        return await ACTIONS[request.match_info["action"]](self._world, act)


def _answering(action: Callable[[web.Request], Awaitable[Json | None]]) -> Handler:
    async def handle(request: web.Request) -> web.Response:
        try:
            return web.json_response(await action(request) or {})
        except Refused as refusal:
            reason = str(refusal)
        except ValidationError as error:
            problem = error.errors()[0]
            reason = f"Неверный запрос: {'.'.join(map(str, problem['loc']))} — {problem['msg']}"
        except web.HTTPRequestEntityTooLarge:
            reason = f"Песочница принимает за раз не больше {request.client_max_size // 2**20} МБ."
        return web.json_response({"refused": reason})

    return handle


async def add_security_headers(request: web.Request, response: web.StreamResponse) -> None:
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    if not request.path.startswith("/page/files/"):
        response.headers["Content-Security-Policy"] = POLICY
        response.headers["Cache-Control"] = "no-cache"
