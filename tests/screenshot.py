"""`make screenshot` buys a policy in Chromium and retakes the README's picture."""

import asyncio
from functools import partial

import migrations
from bot.demo import make_client
from bot.postgres import EmbeddedPostgres
from tests.support.browser import open_page
from tests.support.journeys import HOLDER, PERSONAL_NUMBER
from tests.support.process import PROJECT, data_folder
from tests.support.world import World


async def buy(client):
    await client.start()
    for label in ("«Стандарт»", "10 000 BYN за 80 BYN", "Даю согласие"):
        await client.press(label)
    for answer in (HOLDER, "1 января 1990", PERSONAL_NUMBER):
        await client.send(answer)
    for label in ("📱", "Только меня", "Даю согласие", "Нет, ничего", "Принять и оплатить"):
        await client.press(label)
    assert await client.pay() is None


async def take(url, folder):
    async with World(url, folder) as world:
        await migrations.upgrade(world.engine)
        await world.start()
        world.sandbox.ready_made = partial(make_client, world.bot.office)
        async with open_page(world.sandbox, world.settle) as page:
            await buy(page.client)
            await page.staff.send("/start")
            await page.screenshot(PROJECT / "docs" / "screenshot.png")


if __name__ == "__main__":
    with data_folder() as folder:
        server = EmbeddedPostgres(folder / "postgres", durable=False)
        server.start()
        try:
            asyncio.run(take(server.url(), folder))
        finally:
            server.stop()
