"""The least Bot API that a purchase needs: the sandbox's checks would take a core from the bot."""

import asyncio
import itertools
import json
import time
from collections import defaultdict
from contextlib import asynccontextmanager, suppress
from urllib.parse import parse_qsl

from aiohttp import web

BOT = {"id": 1, "is_bot": True, "first_name": "Benchmark", "username": "benchmark_bot"}
BATCH = 100


class Telegram:
    token = "1:benchmark"
    provider_token = "1:TEST:benchmark"
    ops_chat_id = -1
    staff_ids = (2,)

    def __init__(self):
        self.url = None
        # By chat: what the bot has sent, as (kind, parameters).
        self.inboxes = defaultdict(asyncio.Queue)
        self._ids = itertools.count(1)
        self._updates = []
        self._news = asyncio.Event()

    @asynccontextmanager
    async def serving(self):
        application = web.Application()
        application.router.add_post("/bot{token}/{method}", self._call)
        application.router.add_get("/exrates/rates/{currency}", _rate)
        runner = web.AppRunner(application, access_log=None, shutdown_timeout=0.1)
        await runner.setup()
        await web.TCPSite(runner, "127.0.0.1", 0).start()
        self.url = f"http://127.0.0.1:{runner.addresses[0][1]}"
        try:
            yield self
        finally:
            await runner.cleanup()

    def push(self, **update):
        self._updates.append({"update_id": next(self._ids), **update})
        self._news.set()

    def message(self, chat_id, **content):
        chat = {"id": chat_id, "type": "private" if chat_id > 0 else "group"}
        return {"message_id": next(self._ids), "date": int(time.time()), "chat": chat, **content}

    async def _call(self, request):
        match request.content_type:
            case "application/json":
                params = await request.json()
            case "multipart/form-data":
                params = dict(await request.post())
            case _:
                params = dict(parse_qsl(await request.text()))
        method = request.match_info["method"]
        result = await self._poll(params) if method == "getUpdates" else self._act(method, params)
        return web.json_response({"ok": True, "result": result})

    async def _poll(self, params):
        offset = int(params.get("offset", 0))
        self._updates = [update for update in self._updates if update["update_id"] >= offset]
        if not self._updates:
            self._news.clear()
            with suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), int(params.get("timeout", 0)))
        return self._updates[:BATCH]

    def _act(self, method, params):
        if method == "getMe":
            return BOT
        if method == "answerPreCheckoutQuery":
            self.inboxes[int(params["pre_checkout_query_id"])].put_nowait(("checkout", params))
        if not method.startswith(("send", "edit")):
            return True
        chat_id, markup = int(params["chat_id"]), params.get("reply_markup", {})
        markup = json.loads(markup) if isinstance(markup, str) else markup
        message = self.message(chat_id, text=params.get("text", ""), **{"from": BOT})
        message["message_id"] = int(params.get("message_id", message["message_id"]))
        if markup.get("inline_keyboard"):
            message["reply_markup"] = markup
        if method in ("sendInvoice", "sendDocument"):
            self.inboxes[chat_id].put_nowait((method.removeprefix("send").lower(), params))
        elif markup.get("inline_keyboard") or markup.get("keyboard"):
            self.inboxes[chat_id].put_nowait(("screen", message))
        return message


async def _rate(request):
    published = {"Cur_Abbreviation": request.match_info["currency"], "Cur_Scale": 1}
    return web.json_response(published | {"Date": request.query["ondate"], "Cur_OfficialRate": 3})
