"""Every check, on one snapshot, so that the bot may go on working."""

from collections.abc import AsyncIterator

from core.services import stored_files
from core.services.verifying import limits, money
from core.storage.schema import Db
from core.storage.vault import Vault


async def faults(snapshot: Db, vault: Vault) -> AsyncIterator[str]:
    for check in (money.unrecorded_charges, money.contradictions, limits.excesses):
        async for fault in check(snapshot):
            yield fault
    async for file in stored_files.read_all(snapshot, vault):
        if file.fault:
            yield file.fault
