import json
from datetime import timedelta
from decimal import Decimal

import pytest

from tests.bot.sandbox.bots import NOON


@pytest.fixture
def ask(sandbox, http):
    async def ask(currency="USD", day="2030-05-14"):
        url = f"{sandbox.url}/exrates/rates/{currency}?parammode=2&ondate={day}"
        async with http.get(url) as response:
            body = await response.text()
        return json.loads(body, parse_float=Decimal) if response.ok else response.status

    return ask


@pytest.mark.parametrize(("currency", "scale"), [("USD", 1), ("EUR", 1), ("RUB", 100)])
async def test_a_rate_depends_on_the_date_alone(sandbox, ask, currency, scale):
    today = await ask(currency)
    assert (today["Date"], today["Cur_Abbreviation"]) == ("2030-05-14T00:00:00", currency)
    assert today["Cur_Scale"] == scale
    assert today["Cur_OfficialRate"] / scale == sandbox.rates.rate(currency, NOON.date())
    assert (await ask(currency, "2030-05-15"))["Cur_OfficialRate"] != today["Cur_OfficialRate"]
    sandbox.move_date(timedelta(days=3))
    assert await ask(currency) == today


async def test_what_has_no_rate(sandbox, ask):
    assert [await ask("XXX"), await ask(day="2030-05-16"), await ask(day="soon")] == [404, 404, 400]
    sandbox.move_date(timedelta(days=1))
    assert (await ask(day="2030-05-16"))["Date"] == "2030-05-16T00:00:00"


async def test_the_ways_to_fail(sandbox, ask):
    for mode, answer in {"outage": 503, "not_found": 404, "empty_list": [], "null": None}.items():
        sandbox.rates.mode = mode
        assert await ask() == answer
    sandbox.rates.mode = "other_date"
    assert (await ask())["Date"] == "2030-05-13T00:00:00"
