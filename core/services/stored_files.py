"""Reading back every file that a snapshot of the database refers to."""

import asyncio
from collections.abc import AsyncIterator
from dataclasses import dataclass

from core.storage import holdings
from core.storage.schema import Db
from core.storage.vault import TRANSFERS_AT_ONCE, Fault, Vault, VaultError


@dataclass(frozen=True, slots=True)
class StoredFile:
    sha256: str
    # With neither, the file has been erased since the snapshot.
    content: bytes | None = None
    fault: str | None = None


async def read_all(snapshot: Db, vault: Vault) -> AsyncIterator[StoredFile]:
    """Raises `VaultError` if the storage is away, which says nothing of any one file."""

    async def read(sha256: str, id: int) -> StoredFile:
        try:
            return StoredFile(sha256, await vault.get(sha256))
        except ValueError:
            return StoredFile(sha256, fault=f"Document {id}: its hash is not a SHA-256.")
        except VaultError as error:
            if error.cause is Fault.UNAVAILABLE:
                raise
            async with snapshot.engine.connect() as now:
                is_wanted = await holdings.is_catalogued(now, sha256)
            return StoredFile(sha256, fault=f"Document {id}: {error}." if is_wanted else None)

    async for batch in holdings.stored_files(snapshot):
        for start in range(0, len(batch), TRANSFERS_AT_ONCE):
            rows = batch[start : start + TRANSFERS_AT_ONCE]
            for file in await asyncio.gather(*(read(**row) for row in rows)):
                yield file
