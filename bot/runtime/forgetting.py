"""The jobs that finish an erasure after its commit."""

from bot.runtime.jobs import Effect, JobKind, do_nothing
from bot.runtime.office import Office
from core.services.privacy import erasure
from core.storage import shredding
from core.storage.jobs import Job
from core.storage.vault import Vault


def forgetting_jobs(office: Office, vault: Vault) -> dict[str, JobKind]:
    async def shred(job: Job) -> Effect:
        # The lock must outlast the deletion, so this transaction does wait for the vault.
        async with office.lines.transaction() as db:
            if sha256 := await shredding.take_unwanted(db, job.subject_id):
                await vault.delete(sha256)
        return do_nothing

    async def forget(job: Job) -> Effect:
        staff_ids = office.setup.staff_ids
        return lambda context: erasure.forget_traces(
            context.tx, job.client_id, staff_ids, job.subject_id
        )

    return {shredding.JOB: JobKind(shred, at_once=2), erasure.FORGET: JobKind(forget, at_once=1)}
