"""`polisbot restore`."""

import asyncio
from collections import deque
from pathlib import Path

import migrations
from bot.commands.installation import describe_holdings, untouched_database
from bot.errors import CannotStart
from bot.settings import PREFIX, Settings, load_settings
from bot.vaults import KEY_FILE, find_key, save_key, vault_with
from core.dates import MINSK
from core.services import backups
from core.storage import dump, holdings
from core.storage.archive import BadArchive, Manifest, Reader
from core.storage.vault_key import VaultKey


def restore(source: Path, key_file: Path | None, *, dry_run: bool) -> int:
    settings = load_settings().kept_apart()
    try:
        with source.open("rb") as file:
            archive = Reader(file)
            manifest = archive.manifest
            if manifest.revision not in migrations.revisions():
                raise BadArchive("a newer polisbot made it, or its manifest is damaged")
            key = _key_for(manifest, key_file, settings)
            # Read to the end first: nothing is touched for a backup that will not open.
            deque(archive.parts(VaultKey(key)), maxlen=0)
            made_at = f"{manifest.made_at.astimezone(MINSK):%Y-%m-%d %H:%M}"
            print(f"The backup is whole: {manifest.mode} data as of {made_at}, Minsk time.")
            if not dry_run:
                _require_mode(manifest, settings)
                asyncio.run(_load(settings, archive, key))
    except BadArchive as error:
        raise CannotStart(f"{source} cannot be restored: {error}.") from None
    except BrokenPipeError:
        raise
    except OSError as error:
        raise CannotStart(f"{error.filename or source}: {error.strerror}.") from None
    return 0


def _key_for(manifest: Manifest, key_file: Path | None, settings: Settings) -> str:
    """A key that is in place already must fit too: the bot would start with that one."""
    in_place = f"{PREFIX}DOCUMENTS_KEY" if settings.documents_key else settings.home / KEY_FILE
    given = key_file.read_text(errors="replace").strip() if key_file else None
    keys = {key_file: given, in_place: find_key(settings)}
    for place, key in keys.items():
        try:
            if key is not None and VaultKey(key).fingerprint != manifest.key_fingerprint:
                raise CannotStart(f"{place} is not the key that this backup was made with.")
        except ValueError as error:
            raise CannotStart(f"{place}: {error}") from None
    if found := next(filter(None, keys.values()), None):
        return found
    raise CannotStart(
        f"The backup opens only with its installation's documents key: pass your copy of "
        f"{KEY_FILE} as --key FILE, or set {PREFIX}DOCUMENTS_KEY."
    )


def _require_mode(manifest: Manifest, settings: Settings) -> None:
    if manifest.mode != settings.mode:
        advice = "Unset" if settings.bot_token else "Set"
        raise CannotStart(
            f"The backup holds {manifest.mode} data, which is never restored in {settings.mode} "
            f"mode. {advice} {PREFIX}BOT_TOKEN; restoring does not call Telegram."
        )


async def _load(settings: Settings, archive: Reader, key: str) -> None:
    async with untouched_database(settings) as engine, engine.begin() as db:
        await migrations.take_turn(db)
        if await dump.tables(db):
            raise CannotStart(
                "This database is not empty, and nothing in it was changed. Restore into a new "
                f"{PREFIX}DATA_DIR or a new database, before the bot first starts there."
            )
        vault = vault_with(settings, key)
        await migrations.upgrade_to(db, archive.manifest.revision)
        restored = await backups.load(db, vault, archive.manifest, archive.parts(vault.key))
        await migrations.upgrade_to(db, "head")
        for sha256 in restored.erased:
            await holdings.forget_file(db, sha256)
        if find_key(settings) is None:
            save_key(settings, key)
        held = await describe_holdings(db)
    for table in sorted(restored.foreign_tables):
        print(f"The table {table} is not polisbot's, and was left out.")
    print(f"Restored: {held}. Now run polisbot verify.")
