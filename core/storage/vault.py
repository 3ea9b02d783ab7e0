"""Documents' bytes, encrypted, in a folder or an S3 bucket, addressed by their SHA-256."""

import asyncio
import hashlib
from collections.abc import Callable, Iterator, Sized
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path
from typing import TypeVar

from cryptography.exceptions import InvalidTag
from obstore.exceptions import BaseError

from core.storage.vault_key import FINGERPRINT, VaultKey, generate_key
from core.storage.vault_location import flush_to_disk, folder_of, open_store

__all__ = ["Fault", "Vault", "VaultError", "generate_key"]

# Each transfer holds a second copy of its document in memory.
TRANSFERS_AT_ONCE = 4
# Up to here, hashing or encrypting takes less time than handing the work to a thread.
SMALL_BYTES = 2**18

T = TypeVar("T")


class Fault(StrEnum):
    MISSING = "the document is missing"
    WRONG_KEY = "wrong key: documents were stored here under another one"
    DAMAGED = "the document is damaged"
    UNAVAILABLE = "the storage is unavailable"


class VaultError(Exception):
    def __init__(self, cause: Fault, detail: str) -> None:
        super().__init__(f"{cause} ({detail})")
        self.cause = cause


class Vault:
    def __init__(self, location: str | Path, key: str) -> None:
        self.key = VaultKey(key)
        with _storage_errors():
            self._store = open_store(location)
        self._folder = folder_of(self._store)
        self._transfers = asyncio.Semaphore(TRANSFERS_AT_ONCE)
        self.fingerprint = self.key.fingerprint

    async def put(self, content: bytes) -> str:
        sha256 = await _crunch(_digest, content)
        name = self.key.object_name(sha256)
        async with self._transfers:
            with _storage_errors():
                # A folder's file is replaced before it is synced: never risk a sound one.
                if not (self._folder and await self._is_sound(name, sha256)):
                    sealed = await _crunch(self.key.seal, content, name)
                    await self._store.put_async(name, sealed, use_multipart=False)
                if self._folder:
                    await asyncio.to_thread(flush_to_disk, self._folder, name)
        return sha256

    async def get(self, sha256: str) -> bytes:
        name = self.key.object_name(sha256)
        async with self._transfers:
            with _storage_errors():
                with suppress(FileNotFoundError):
                    return await self._read(name, sha256)
                cause = Fault.WRONG_KEY if await self._has_other_keys() else Fault.MISSING
        raise VaultError(cause, name)

    async def delete(self, sha256: str) -> None:
        with _storage_errors(), suppress(FileNotFoundError):
            await self._store.delete_async(self.key.object_name(sha256))

    async def _read(self, name: str, sha256: str) -> bytes:
        stored = await self._store.get_async(name)
        sealed = memoryview(await stored.bytes_async())
        with suppress(InvalidTag):
            content = await _crunch(self.key.unseal, sealed, name)
            if await _crunch(_digest, content) == sha256:
                return content
        raise VaultError(Fault.DAMAGED, name)

    async def _is_sound(self, name: str, sha256: str) -> bool:
        try:
            await self._read(name, sha256)
        except (FileNotFoundError, VaultError):
            return False
        return True

    async def _has_other_keys(self) -> bool:
        prefixes = (await self._store.list_with_delimiter_async())["common_prefixes"]
        return any(FINGERPRINT.fullmatch(name) and name != self.fingerprint for name in prefixes)


async def _crunch(work: Callable[..., T], content: Sized, *more: str) -> T:
    if len(content) <= SMALL_BYTES:
        return work(content, *more)
    return await asyncio.to_thread(work, content, *more)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@contextmanager
def _storage_errors() -> Iterator[None]:
    try:
        yield
    except (BaseError, OSError) as error:
        raise VaultError(Fault.UNAVAILABLE, str(error).partition("\n")[0]) from error
