"""What the process answers over HTTP. With a webhook, all of it may face the internet."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from aiohttp import web
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4
from yarl import URL

from bot.credentials import is_secret
from bot.metrics import exposition
from bot.sandbox.loopback import is_loopback, is_loopback_url
from bot.settings import PREFIX, Settings
from bot.wiring import Running

_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Real-IP", "Via")


class Endpoints:
    """They listen before the bot has started, so that a taken port stops the start early."""

    def __init__(self, settings: Settings) -> None:
        self._metrics_token = settings.metrics_token
        self._webhook_path = URL(settings.webhook_url).path if settings.webhook_url else None
        self._running: Running | None = None

    def routes(self) -> list[web.RouteDef]:
        routes = [
            web.get("/healthz", self._health),
            web.get("/readyz", self._readiness),
            web.get("/metrics", self._metrics),
        ]
        # Matched by hand: the router would read braces in the operator's path as a pattern.
        return [*routes, web.post("/{path:.*}", self._update)] if self._webhook_path else routes

    @asynccontextmanager
    async def serving(self, running: Running) -> AsyncIterator[None]:
        """Entered once `/readyz` would say yes."""
        self._running = running
        try:
            await running.presence.connected.wait()
            yield
        finally:
            self._running = None

    def _bot(self) -> Running:
        if self._running is None:
            raise web.HTTPServiceUnavailable(text="starting or stopping")
        return self._running

    async def _health(self, _request: web.Request) -> web.Response:
        return web.Response(text="ok")

    async def _readiness(self, _request: web.Request) -> web.Response:
        """Goes by the heartbeat, so that no stranger can make the database work."""
        if not self._bot().presence.connected.is_set():
            raise web.HTTPServiceUnavailable(text="no database")
        return web.Response(text="ok")

    async def _metrics(self, request: web.Request) -> web.Response:
        if not self._may_read_metrics(request):
            raise web.HTTPForbidden(text=f"Send {PREFIX}METRICS_TOKEN as a bearer token.")
        page = await exposition(self._bot())
        return web.Response(body=page, headers={"Content-Type": CONTENT_TYPE_PLAIN_0_0_4})

    def _may_read_metrics(self, request: web.Request) -> bool:
        if self._metrics_token:
            expected = f"Bearer {self._metrics_token.get_secret_value()}"
            return is_secret(request.headers.get("Authorization", ""), expected)
        return (
            is_loopback(request.remote or "")
            and is_loopback_url(f"http://{request.host}")
            and not any(header in request.headers for header in _PROXY_HEADERS)
        )

    async def _update(self, request: web.Request) -> web.Response:
        if request.path != self._webhook_path or not (webhook := self._bot().webhook):
            raise web.HTTPNotFound
        return await webhook.receive(request)
