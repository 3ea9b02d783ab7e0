"""The bytes of a document: drawn and stored when first read, and the same ever after."""

import asyncio
import hashlib

from sqlalchemy.ext.asyncio import AsyncEngine

from core.storage import documents, shredding
from core.storage.vault import Vault
from dialogs.papers.drawing import draw

DRAWN_AT_ONCE = 2


class Library:
    def __init__(self, engine: AsyncEngine, vault: Vault) -> None:
        self._engine = engine
        self._vault = vault
        self._drawing = asyncio.Semaphore(DRAWN_AT_ONCE)

    async def read(self, document_id: int) -> tuple[str, bytes]:
        """The file's name and content."""
        async with self._engine.connect() as db:
            document = await documents.get(db, document_id)
        sha256 = document.sha256
        if sha256 is None:
            async with self._drawing:
                content = await asyncio.to_thread(
                    draw, document.template or "", document.data or {}, document.filename
                )
                if document.is_sketch:
                    return document.filename, content
                drawn = hashlib.sha256(content).hexdigest()
                if (sha256 := await self._seal(document_id, drawn, content)) == drawn:
                    return document.filename, content
        return document.filename, await self._vault.get(sha256)

    async def _seal(self, document_id: int, drawn: str, content: bytes) -> str:
        """Under locks, so that an erasure neither takes these bytes nor leaves them behind."""
        async with self._engine.begin() as db:
            await shredding.lock(db, drawn)
            if (sealed := await documents.seal(db, document_id, drawn)) == drawn:
                await self._vault.put(content)
        return sealed
