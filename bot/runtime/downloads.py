"""The jobs that fetch people's files from Telegram, and answer for them."""

import asyncio
import hashlib
from functools import partial
from io import BytesIO

from aiogram import Bot
from aiogram.exceptions import TelegramBadRequest

from bot.runtime.forgetting import forgetting_jobs
from bot.runtime.jobs import Effect, JobKind, do_nothing
from bot.runtime.office import Office
from core.services import files
from core.storage import shredding, uploads
from core.storage.jobs import Job
from core.storage.schema import NotFound
from core.storage.uploads import Upload
from core.storage.vault import Vault
from core.uploads import MAX_BYTES, Cause, Unusable
from dialogs.files import answering

# Each holds up to 20 MB, and an inspection up to 170 MB more.
DOWNLOADS_AT_ONCE = 4
INSPECTIONS_AT_ONCE = 2
# With the pauses between them, about a quarter of an hour.
ATTEMPTS = 22
# After this many, the sender hears that the file is taking a while.
ATTEMPTS_IN_SILENCE = 3
DOWNLOAD_SECONDS = 120


def file_jobs(office: Office, bot: Bot, vault: Vault) -> dict[str, JobKind]:
    async def answer(job: Job) -> Effect:
        return partial(answering.answer_files, client_id=job.client_id)

    return {
        files.DOWNLOAD: JobKind(Downloader(office, bot, vault).prepare, DOWNLOADS_AT_ONCE),
        files.ANSWER: JobKind(answer, at_once=2),
        **forgetting_jobs(office, vault),
    }


class Downloader:
    def __init__(self, office: Office, bot: Bot, vault: Vault) -> None:
        self._office = office
        self._bot = bot
        self._vault = vault
        self._inspecting = asyncio.Semaphore(INSPECTIONS_AT_ONCE)

    async def prepare(self, job: Job) -> Effect:
        async with self._office.transaction() as context:
            try:
                upload = await uploads.get(context.db, job.subject_id)
            except NotFound:  # erased while it waited
                return do_nothing
            if job.attempts == ATTEMPTS_IN_SILENCE:
                await answering.ask_for_patience(context, upload)
        if job.attempts >= ATTEMPTS:
            return lambda context: files.reject(context.tx, upload, files.Refusal.NOT_DOWNLOADED)
        try:
            content = await self._download(upload)
            inspect = self._office.setup.flow.receivers[upload.purpose].inspect
            async with self._inspecting:
                findings = await asyncio.to_thread(inspect, content)
        except Unusable as unusable:
            cause = unusable.cause
            return lambda context: files.reject(context.tx, upload, cause)
        sha256 = (await asyncio.to_thread(hashlib.sha256, content)).hexdigest()
        async with self._office.lines.transaction() as db:
            await shredding.lock(db, sha256)
            if not await uploads.note_hash(db, upload.id, sha256):
                return do_nothing
        await self._vault.put(content)
        return lambda context: files.keep(context.tx, upload, sha256, findings)

    async def _download(self, upload: Upload) -> bytes:
        content = BytesIO()
        try:
            await self._bot.download(upload.file_id, content, timeout=DOWNLOAD_SECONDS)
        except TelegramBadRequest as error:
            if "file is too big" in error.message:
                raise Unusable(Cause.TOO_BIG) from None
            raise
        if content.getbuffer().nbytes > MAX_BYTES:
            raise Unusable(Cause.TOO_BIG)
        return content.getvalue()
