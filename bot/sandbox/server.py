"""The sandbox as the rest of the program and the tests see it."""

from collections.abc import Awaitable, Callable, Iterable
from contextlib import AbstractContextManager
from datetime import datetime, timedelta
from pathlib import Path

from aiohttp import web
from yarl import URL

from bot.sandbox.api.endpoint import BotApi
from bot.sandbox.loopback import is_loopback, refuse_other_sites
from bot.sandbox.page.routes import Page, add_security_headers
from bot.sandbox.rates import Rates
from bot.sandbox.telegram.model import BOT, Access, Json, User
from bot.sandbox.telegram.world import PROVIDER_TOKEN, STAFF, TOKEN, OpsType, World
from core.dates import Clock, system_clock

MAX_REQUEST_BYTES = 64 * 2**20


class Sandbox:
    token = TOKEN
    provider_token = PROVIDER_TOKEN
    bot_username = BOT.username
    staff_ids = tuple(member.id for member in STAFF)

    def __init__(
        self,
        state_dir: Path | None = None,
        rate_limits: bool = True,
        clock: Clock = system_clock,
        ready_made: Callable[[User], Awaitable[None]] | None = None,
        ops_type: OpsType = "group",
    ) -> None:
        self.world = World(state_dir, clock, rate_limits, ops_type)
        self.rates = Rates(self.now)
        self.ready_made = ready_made
        self.on_date_moved: list[Callable[[], None]] = []
        # Like an operator's setting, it keeps the old id when the group becomes a supergroup.
        self.ops_chat_id = self.world.first_ops_id
        self.url = ""
        self._api = BotApi(self.world)
        self.faults = self._api.faults
        self.calls = self._api.calls
        self.failed_calls = self._api.failed_calls
        self._runner: web.AppRunner | None = None

    async def start(
        self, host: str = "127.0.0.1", port: int = 0, routes: Iterable[web.RouteDef] = ()
    ) -> None:
        if not is_loopback(host):
            raise ValueError(
                f"The sandbox has no sign-in, so it listens only on loopback, not on {host!r}."
            )
        app = web.Application(middlewares=[refuse_other_sites], client_max_size=MAX_REQUEST_BYTES)
        app.add_routes([*self._api.routes(), *self.rates.routes(), *Page(self).routes(), *routes])
        app.on_response_prepare.append(add_security_headers)
        # Long polls never end by themselves: drop them when the client leaves or the server stops.
        runner = web.AppRunner(
            app, access_log=None, handler_cancellation=True, shutdown_timeout=0.01
        )
        await runner.setup()
        try:
            await web.TCPSite(runner, host, port).start()
        except OSError:
            await runner.cleanup()
            raise
        self._runner = runner
        address, bound_port = runner.addresses[0][:2]
        self.url = str(URL.build(scheme="http", host=address, port=bound_port))

    async def stop(self) -> None:
        runner, self._runner = self._runner, None
        if runner:
            await runner.cleanup()
        await self.world.close()

    def now(self) -> datetime:
        return self.world.now()

    def move_date(self, delta: timedelta) -> None:
        self.world.move_date(delta)
        for listener in self.on_date_moved:
            listener()

    @property
    def pending_updates(self) -> int:
        """How many the bot has yet to confirm, not counting those held back."""
        return len(self.world.updates.waiting())

    @property
    def last_update(self) -> Json:
        if self.world.updates.last is None:
            raise LookupError("There has been no update yet.")
        return self.world.updates.last

    def push_update(self, content: Json) -> Json:
        """Queue any object, however malformed, under the next `update_id`."""
        return self.world.updates.push(content)

    def redeliver(self, update: Json | None = None, times: int = 1) -> None:
        """Deliver an update, by default the last, `times` more times, each in its own batch."""
        self.world.updates.repeat(update or self.last_update, times)

    def hold_updates(self) -> AbstractContextManager[None]:
        """What happens inside the `with` block reaches the bot after it, as one batch."""
        return self.world.updates.held()

    def set_access(self, chat_id: int, access: Access) -> None:
        chat = self.world.chats.find(chat_id)
        chat.access = access
        self.world.chats.save(chat)
