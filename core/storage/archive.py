"""A backup's file: a tar of a readable manifest and then sealed parts.

A part is sealed under a key made from the documents key and the manifest, together with its name
and its place. So no change, swap or loss goes unnoticed, and the last part proves the file whole.
"""

import tarfile
import zlib
from collections.abc import Iterator
from io import BytesIO
from itertools import count
from secrets import token_hex
from typing import IO, Any

from cryptography.exceptions import InvalidTag
from pydantic import AwareDatetime, BaseModel, Field, ValidationError

from core.storage.vault_key import VaultKey

FORMAT = 1
MANIFEST, END = "manifest.json", "end"
MOST_MANIFEST_BYTES = 2**20


class BadArchive(Exception):
    """Why a file cannot be restored, in a line for the operator."""


class Manifest(BaseModel, frozen=True):
    format: int = FORMAT
    made_at: AwareDatetime
    mode: str
    revision: str
    key_fingerprint: str
    tables: dict[str, list[str]]
    salt: str = Field(default_factory=token_hex)


class Writer:
    def __init__(self, file: IO[bytes], manifest: Manifest, key: VaultKey) -> None:
        self._tar = tarfile.TarFile(mode="w", fileobj=file)
        self._places = count(1)
        self._made_at = int(manifest.made_at.timestamp())
        head = manifest.model_dump_json().encode()
        self._key = key.derived(head)
        self._append(MANIFEST, head)

    def add(self, name: str, content: bytes, *, compress: bool = True) -> None:
        name = f"{name}.{next(self._places)}"
        self._append(name, self._key.seal(zlib.compress(content, int(compress)), name))

    def finish(self) -> None:
        self.add(END, b"")
        self._tar.close()

    def _append(self, name: str, content: bytes | memoryview) -> None:
        member = tarfile.TarInfo(name)
        member.size, member.mtime, member.mode = len(content), self._made_at, 0o600
        self._tar.addfile(member, BytesIO(content))
        _forget_members(self._tar)


class Reader:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        name, self._head = next(self._members(MOST_MANIFEST_BYTES), ("", b""))
        if name != MANIFEST:
            raise BadArchive("it is not a polisbot backup, or its start is damaged")
        try:
            self.manifest = Manifest.model_validate_json(self._head)
        except ValidationError:
            raise BadArchive("it is damaged: its manifest cannot be read") from None
        if self.manifest.format > FORMAT:
            raise BadArchive("a newer polisbot made it")

    def parts(self, key: VaultKey) -> Iterator[tuple[str, bytes]]:
        own_key, members, sound = key.derived(self._head), self._members(), MANIFEST
        next(members)
        for place, (name, sealed) in enumerate(members, 1):
            if not name.endswith(f".{place}"):
                raise BadArchive(f"it is damaged: the part after {sound} is missing")
            try:
                content = zlib.decompress(own_key.unseal(memoryview(sealed), name))
            except InvalidTag:
                changed = name if place > 1 else f"{MANIFEST} or {name}"
                raise BadArchive(f"it is damaged: {changed} has been changed") from None
            if name == f"{END}.{place}":
                return
            yield name.rpartition(".")[0], content
            sound = name
        raise BadArchive(f"it is cut short or damaged: nothing can be read after {sound}")

    def _members(self, most_bytes: int | None = None) -> Iterator[tuple[str, bytes]]:
        """As far as they can be read."""
        self._file.seek(0)
        try:
            tar = tarfile.TarFile(fileobj=self._file)
            while (member := tar.next()) and member.isfile():
                content: Any = tar.extractfile(member)
                yield member.name, content.read(most_bytes)
                _forget_members(tar)
        except tarfile.TarError:
            return


def _forget_members(tar: Any) -> None:
    """tarfile would remember each of a million."""
    tar.members.clear()
