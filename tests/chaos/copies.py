"""Real `polisbot run` processes, each started again when it ends, as a service manager would."""

import asyncio
import time
from collections import Counter

from tests.support.process import environment


class Copy:
    def __init__(self, command, folder, settings, log):
        self._command = command
        self._options = {"cwd": folder, "env": environment(http_port=0, **settings)}
        self.log = folder / log
        self.ready_since = None
        # Exit statuses of processes that had got ready, and were not killed by us.
        self.deaths = Counter()
        self._process = None

    async def keep_running(self):
        with self.log.open("ab") as log:
            while True:
                await self._run_once(log)
                await asyncio.sleep(0.5)

    def kill(self):
        if self.ready_since:
            self.ready_since = None
            self._process.kill()

    async def _run_once(self, log):
        process = self._process = await asyncio.create_subprocess_exec(
            *self._command, "run", stdout=asyncio.subprocess.PIPE, stderr=log, **self._options
        )
        try:
            if b"is ready" in await process.stdout.readline():
                self.ready_since = time.monotonic()
            status = await process.wait()
            if self.ready_since:
                self.deaths[status] += 1
        finally:
            self.ready_since = None
            if process.returncode is None:
                process.kill()
                await process.wait()
