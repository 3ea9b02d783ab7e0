"""What goes into a backup, and putting it back."""

import asyncio
import json
from collections.abc import AsyncIterator, Iterable
from dataclasses import dataclass, field
from functools import partial

from core.services import stored_files
from core.storage import dump
from core.storage.archive import Manifest, Writer
from core.storage.schema import Db
from core.storage.vault import Vault

TABLE, COUNTERS, DOCUMENT, ERASED = "table", "counters", "document", "erased"


@dataclass(slots=True)
class Restored:
    # Files that were erased while the backup ran: its tables still name them.
    erased: list[str] = field(default_factory=list)
    foreign_tables: set[str] = field(default_factory=set)


async def write(
    snapshot: Db, vault: Vault, manifest: Manifest, archive: Writer
) -> AsyncIterator[str]:
    """Yields a fault for each file that it had to leave out.

    A file is in the vault before a row names it, so the snapshot names none that is yet to come.
    """

    async def add(name: str, content: bytes, *, compress: bool = True) -> None:
        await asyncio.to_thread(archive.add, name, content, compress=compress)

    for table, columns in manifest.tables.items():
        await dump.copy_out(snapshot, table, columns, partial(add, f"{TABLE}/{table}"))
    await add(COUNTERS, json.dumps(await dump.counters(snapshot)).encode())
    async for file in stored_files.read_all(snapshot, vault):
        if file.content is not None:
            await add(DOCUMENT, file.content, compress=False)
        elif file.fault:
            yield file.fault
        else:
            await add(ERASED, file.sha256.encode())
    archive.finish()


async def load(
    db: Db, vault: Vault, manifest: Manifest, parts: Iterable[tuple[str, bytes]]
) -> Restored:
    """Into empty tables of the manifest's revision."""
    restored, ours = Restored(), await dump.tables(db)
    async with dump.loading(db):
        for name, content in parts:
            kind, _, table = name.partition("/")
            if kind == DOCUMENT:
                await vault.put(content)
            elif kind == ERASED:
                restored.erased.append(content.decode())
            elif kind == COUNTERS:
                await dump.set_counters(db, json.loads(content))
            elif table in ours:
                await dump.copy_in(db, table, manifest.tables[table], content)
            else:
                restored.foreign_tables.add(table)
    return restored
