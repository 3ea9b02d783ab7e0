"""Checking a batch on another core. A forked child has the rows already, so none are sent."""

import gc
import multiprocessing
import pickle
from collections import Counter
from contextlib import suppress
from io import BytesIO
from multiprocessing.connection import Connection
from typing import cast

from core.services.importing.job import Check, Job, Store


class ForkedCheck:
    def __init__(self, job: Job, check: Check) -> None:
        self._job, self._check = job, check
        self._results, sender = multiprocessing.Pipe(duplex=False)
        with sender:
            forking = multiprocessing.get_context("fork")
            self._child = forking.Process(target=self._tell, args=[sender], daemon=True)
            self._child.start()

    def result(self) -> Store:
        """Blocks: a thread that waited instead could hold a lock at the next fork."""
        try:
            told = self._results.recv_bytes()
        except (EOFError, OSError):
            # If the fault was not the child's own, it now shows here.
            return self._check()
        finally:
            self.cancel()
        store, outcomes, problems = _Unpickler(told, self._job).load()
        self._job.outcomes.update(outcomes)
        self._job.problems += problems
        return cast(Store, store)

    def cancel(self) -> None:
        self._results.close()
        self._child.kill()
        self._child.join()

    def _tell(self, sender: Connection) -> None:
        # A collection would touch, and so copy, every page of the parent's.
        gc.disable()
        self._results.close()
        job, told = self._job, BytesIO()
        job.outcomes, known = Counter(), len(job.problems)
        with suppress(Exception):
            _Pickler(told, job).dump((self._check(), job.outcomes, job.problems[known:]))
            sender.send_bytes(told.getbuffer())


class _Pickler(pickle.Pickler):
    """The job holds the database connection, so each side keeps its own."""

    def __init__(self, file: BytesIO, job: Job) -> None:
        super().__init__(file)
        self._job = job

    def persistent_id(self, obj: object) -> str | None:
        return "job" if obj is self._job else None


class _Unpickler(pickle.Unpickler):
    def __init__(self, told: bytes, job: Job) -> None:
        super().__init__(BytesIO(told))
        self._job = job

    def persistent_load(self, _id: object) -> Job:
        return self._job
