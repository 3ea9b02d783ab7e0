"""`polisbot backup`."""

import asyncio
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO

from bot.commands.installation import existing_database
from bot.errors import CannotStart
from bot.settings import PREFIX, Settings, load_settings
from bot.vaults import KEY_FILE, open_vault
from core.dates import system_clock
from core.services import backups
from core.storage import dump
from core.storage.archive import Manifest, Writer
from core.storage.vault_location import flush_to_disk


def backup(target: Path) -> int:
    settings = load_settings().kept_apart()
    try:
        if target.is_dir():
            target /= f"polisbot-{settings.mode}-{system_clock():%Y%m%d-%H%M%S}.tar"
        if target.exists():
            raise CannotStart(f"{target} exists already, and no backup is written over.")
        with _appearing_whole(target) as file:
            faults = asyncio.run(_write(settings, file))
    except OSError as error:
        raise CannotStart(f"{target}: {error.strerror}.") from None
    key = f"{PREFIX}DOCUMENTS_KEY" if settings.documents_key else settings.home / KEY_FILE
    print(f"Written: {target}, {target.stat().st_size / 10**6:.1f} MB.")
    print(f"It opens only with the key in {key}. Keep a copy of the key, apart from the backups.")
    if faults:
        print(f"Documents left out: {faults}. All else is in the backup.", file=sys.stderr)
    return 1 if faults else 0


async def _write(settings: Settings, file: IO[bytes]) -> int:
    faults = 0
    async with existing_database(settings) as engine:
        vault = await open_vault(settings, engine)
        async with dump.snapshot(engine) as snapshot:
            tables = await dump.tables(snapshot)
            del tables[dump.REVISIONS]
            manifest = Manifest(
                made_at=system_clock(),
                mode=settings.mode,
                revision=await dump.revision(snapshot) or "",
                key_fingerprint=vault.fingerprint,
                tables=tables,
            )
            archive = Writer(file, manifest, vault.key)
            async for fault in backups.write(snapshot, vault, manifest, archive):
                print(fault, file=sys.stderr)
                faults += 1
    return faults


@contextmanager
def _appearing_whole(target: Path) -> Iterator[IO[bytes]]:
    draft = NamedTemporaryFile(dir=target.parent, suffix=".unfinished", delete=False)  # noqa: SIM115
    try:
        with draft:
            yield draft
            draft.flush()
            os.fsync(draft.fileno())
        Path(draft.name).rename(target)
        flush_to_disk(target.parent, target.name)
    finally:
        Path(draft.name).unlink(missing_ok=True)
