"""Fetching official exchange rates."""

import asyncio
import json
import logging
from datetime import date, datetime
from decimal import Decimal

import aiohttp
from pydantic import BaseModel, Field

from bot.logs import describe
from bot.runtime.office import Office
from core.dates import minsk_date
from core.money import Currency
from core.services import exchange

log = logging.getLogger(__name__)

TIMEOUT = aiohttp.ClientTimeout(total=10)


class Published(BaseModel):
    day: datetime = Field(alias="Date")
    currency: str = Field(alias="Cur_Abbreviation")
    scale: int = Field(alias="Cur_Scale", gt=0)
    rate: Decimal = Field(alias="Cur_OfficialRate", gt=0)


class NationalBank:
    def __init__(self, office: Office, http: aiohttp.ClientSession, url: str) -> None:
        self._office = office
        self._http = http
        self._url = url

    async def refresh(self) -> None:
        async with self._office.transaction() as context:
            wanted = await exchange.to_fetch(context.tx)
        answers = await asyncio.gather(*(self._fetch(currency, day) for currency, day in wanted))
        fetched = {key: rate for key, rate in zip(wanted, answers, strict=True) if rate}
        async with self._office.transaction() as context:
            await exchange.record_official(context.tx, fetched)

    async def _fetch(self, currency: Currency, day: date) -> Decimal | None:
        """None for anything but this currency's rate for this very day."""
        url, query = f"{self._url}/exrates/rates/{currency}", {"parammode": "2", "ondate": str(day)}
        try:
            async with self._http.get(url, params=query, timeout=TIMEOUT) as response:
                response.raise_for_status()
                body = json.loads(await response.read(), parse_float=Decimal)
            published = Published.model_validate(body)
        except (aiohttp.ClientError, TimeoutError, ValueError) as error:
            # Tomorrow's rate is missing for much of every day.
            if day <= minsk_date(self._office.clock()):
                log.warning("No %s rate for %s: %s", currency, day, describe(error))
            return None
        if (published.currency, published.day.date()) != (currency, day):
            return None
        return published.rate / published.scale
