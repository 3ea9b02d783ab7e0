"""`polisbot verify`."""

import asyncio

import migrations
from bot.commands.installation import describe_holdings, existing_database
from bot.errors import CannotStart
from bot.settings import Settings, load_settings
from bot.vaults import open_vault
from core.services.verifying.everything import faults
from core.storage import dump


def verify() -> int:
    return asyncio.run(_verify(load_settings().kept_apart()))


async def _verify(settings: Settings) -> int:
    found = 0
    async with existing_database(settings) as engine, dump.snapshot(engine) as snapshot:
        if await dump.revision(snapshot) != migrations.revisions()[0]:
            raise CannotStart(
                "Another version of polisbot runs this database. "
                "Verify it with that one, or upgrade first."
            )
        async for fault in faults(snapshot, await open_vault(settings, engine)):
            print(fault)
            found += 1
        print(f"Checked: {await describe_holdings(snapshot)}.")
    print(f"Faults: {found}." if found else "No faults.")
    return 1 if found else 0
