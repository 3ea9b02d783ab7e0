"""Opening the document store that the settings name."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy.ext.asyncio import AsyncEngine

from bot.errors import CannotStart
from bot.settings import PREFIX, Settings
from core.storage import facts
from core.storage.vault import Vault, VaultError, generate_key

KEY_FILE = "documents.key"

_ANOTHER_KEY = (
    f"{PREFIX}DOCUMENTS_KEY is not the key that this database's documents were stored with. "
    f"Give that key: unless you set it, it is in {KEY_FILE} in the first data folder."
)


async def open_vault(settings: Settings, engine: AsyncEngine) -> Vault:
    async with engine.begin() as db:
        await facts.lock(db)
        with _explaining_settings():
            if (key := find_key(settings)) is None:
                if await facts.find(db, "documents_key"):
                    raise CannotStart(_ANOTHER_KEY)
                save_key(settings, key := generate_key())
        vault = vault_with(settings, key)
        if await facts.establish(db, "documents_key", vault.fingerprint) != vault.fingerprint:
            raise CannotStart(_ANOTHER_KEY)
    return vault


def vault_with(settings: Settings, key: str) -> Vault:
    with _explaining_settings():
        return Vault(settings.documents_url or settings.home / "documents", key)


def find_key(settings: Settings) -> str | None:
    if settings.documents_key:
        return settings.documents_key.get_secret_value()
    path = settings.home / KEY_FILE
    return path.read_text().strip() if path.exists() else None


def save_key(settings: Settings, key: str) -> None:
    path = settings.home / KEY_FILE
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".new")
    draft.touch(mode=0o600)
    with draft.open("w") as file:
        file.write(key)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


@contextmanager
def _explaining_settings() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise CannotStart(f"{PREFIX}DOCUMENTS_KEY or {PREFIX}DOCUMENTS_URL: {error}") from None
    except (VaultError, OSError) as error:
        raise CannotStart(f"{PREFIX}DOCUMENTS_URL or {PREFIX}DATA_DIR: {error}") from None
