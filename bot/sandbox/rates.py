"""Invented exchange rates, served the way the National Bank serves real ones."""

from datetime import date
from decimal import Decimal
from typing import Literal

from aiohttp import web

from core.dates import DAY, Clock, minsk_date

Mode = Literal["normal", "outage", "not_found", "empty_list", "null", "other_date"]

# Currency: the bank's id, the units that it quotes, and the lowest price of those units.
CURRENCIES = {
    "USD": (431, 1, Decimal("2.9000")),
    "EUR": (451, 1, Decimal("3.4000")),
    "RUB": (456, 100, Decimal("3.6000")),
}


class Rates:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self.mode: Mode = "normal"

    def routes(self) -> list[web.RouteDef]:
        return [web.get("/exrates/rates/{currency}", self._serve)]

    def rate(self, currency: str, day: date) -> Decimal:
        """Roubles for one unit. No two days running have the same rate."""
        _, scale, lowest = CURRENCIES[currency]
        return (lowest + Decimal(day.toordinal() * 137 % 1000).scaleb(-4)) / scale

    async def _serve(self, request: web.Request) -> web.Response:
        currency, today = request.match_info["currency"].upper(), minsk_date(self._clock())
        try:
            day = date.fromisoformat(request.query.get("ondate", today.isoformat()))
        except ValueError:
            raise web.HTTPBadRequest(text="ondate must look like 2030-05-12") from None
        if self.mode == "outage":
            raise web.HTTPServiceUnavailable
        known = currency in CURRENCIES and request.query.get("parammode") == "2"
        if self.mode == "not_found" or not known or day > today + DAY:
            raise web.HTTPNotFound
        if self.mode in {"empty_list", "null"}:
            return web.json_response([] if self.mode == "empty_list" else None)
        if self.mode == "other_date":
            day -= DAY
        bank_id, scale, _ = CURRENCIES[currency]
        return web.json_response(
            {
                "Cur_ID": bank_id,
                "Date": f"{day}T00:00:00",
                "Cur_Abbreviation": currency,
                "Cur_Scale": scale,
                "Cur_OfficialRate": float(self.rate(currency, day) * scale),
            }
        )
