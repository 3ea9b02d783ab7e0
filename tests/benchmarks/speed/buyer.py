"""A new client who buys “Standard” in fourteen updates, and times each until it is answered."""

import itertools
import json
import time

from tests.support.journeys import HOLDER, PERSONAL_NUMBER

PRICE_IN_KOPECKS = 8000

_user_ids = itertools.count(1000)


class Buyer:
    def __init__(self, telegram, seconds, wait_for_turn):
        self._telegram = telegram
        self._seconds = seconds
        self._wait_for_turn = wait_for_turn
        self._id = next(_user_ids)
        user = {"id": self._id, "is_bot": False, "first_name": "Тест", "language_code": "ru"}
        self._from = {"from": user}
        self._last = {}

    async def buy(self):
        await self._send(text="/start")
        for label in ("«Стандарт»", "10\N{NBSP}000", "Даю согласие"):
            await self._press(label)
        for text in (HOLDER, "01.01.1990", PERSONAL_NUMBER):
            await self._send(text=text)
        phone = {"phone_number": "+375291234567", "first_name": "Тест", "user_id": self._id}
        await self._send(contact=phone)
        for label in ("Только меня", "Даю согласие", "Нет, ничего"):
            await self._press(label)
        await self._press("Принять и оплатить", "invoice")
        await self._pay(self._last["invoice"])

    async def _pay(self, invoice):
        prices = invoice["prices"]
        [price] = json.loads(prices) if isinstance(prices, str) else prices
        assert price["amount"] == PRICE_IN_KOPECKS
        order = {
            "currency": "BYN",
            "total_amount": price["amount"],
            "invoice_payload": invoice["payload"],
        }
        await self._act({"checkout"}, pre_checkout_query={"id": str(self._id)} | self._from | order)
        assert self._last["checkout"]["ok"] in (True, "true")
        charge = {f"{by}_payment_charge_id": f"{by}-{self._id}" for by in ("telegram", "provider")}
        await self._send("document", successful_payment=order | charge)

    async def _send(self, *awaited, **content):
        message = self._telegram.message(self._id, **self._from, **content)
        await self._act({"screen", *awaited}, message=message)

    async def _press(self, label, *awaited):
        screen = self._last["screen"]
        buttons = itertools.chain(*screen["reply_markup"]["inline_keyboard"])
        data = [button["callback_data"] for button in buttons if label in button["text"]]
        assert data, f"No “{label}” in {screen}"
        press = {"id": str(self._id), "chat_instance": "1", "message": screen, "data": data[0]}
        await self._act({"screen", *awaited}, callback_query=press | self._from)

    async def _act(self, awaited, **update):
        await self._wait_for_turn()
        began = time.perf_counter()
        self._telegram.push(**update)
        while awaited:
            kind, self._last[kind] = await self._telegram.inboxes[self._id].get()
            awaited.discard(kind)
        self._seconds.append(time.perf_counter() - began)
