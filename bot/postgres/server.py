"""Starting and stopping one server that any number of processes may share.

Three locks say who is there. Starts and stops take turns at the control lock, every user of the
server shares the clients lock, and PostgreSQL's own processes inherit the server lock.
"""

import shutil
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO
from urllib.parse import quote

from bot.postgres import cluster, locks
from bot.postgres.account import Account
from bot.postgres.errors import PostgresError, complaint, unusable_folder
from bot.postgres.folder import Folder
from bot.postgres.programs import programs_for

PATIENCE_SECONDS = 120
SETTINGS = {
    "listen_addresses": "",
    "unix_socket_permissions": "0700",
    "max_connections": "100",
    "shared_buffers": "32MB",
    "maintenance_work_mem": "32MB",
    "max_wal_size": "256MB",
    "io_method": "sync",
    "log_checkpoints": "off",
    # The details of an error and the failed statement may quote personal data.
    "log_error_verbosity": "terse",
    "log_min_error_statement": "panic",
}
NOT_DURABLE = {"fsync": "off", "full_page_writes": "off"}


class EmbeddedPostgres:
    def __init__(self, folder: Path, *, durable: bool = True) -> None:
        self._folder = Folder(folder.resolve())
        self._durable = durable
        self._client_lock: BinaryIO | None = None

    def url(self, database: str = "postgres") -> str:
        host = quote(str(self._folder.socket.parent))
        return f"postgresql+asyncpg://{cluster.SUPERUSER}@/{database}?host={host}&port=5432"

    def start(self) -> None:
        """Return once the server takes connections, having made, launched or adopted it."""
        folder = self._folder
        with self._clear_errors():
            folder.create()
            with locks.hold(folder.control_lock):
                self._wait(lambda: cluster.is_ready(folder) or self._is_down(), "become ready")
                if self._is_down():
                    self._launch()
                if self._client_lock is None:
                    self._client_lock = locks.hold(folder.clients_lock, shared=True)

    def stop(self) -> None:
        """Stop the server, unless somebody else still uses it."""
        folder = self._folder
        if self._client_lock is None:
            return
        with self._clear_errors(), locks.hold(folder.control_lock):
            self._client_lock.close()
            self._client_lock = None
            if locks.is_held(folder.clients_lock):
                return
            if cluster.is_served(folder):
                cluster.request_shutdown(folder)
            self._wait(self._is_down, "stop")
            shutil.rmtree(folder.socket.parent, ignore_errors=True)

    def _launch(self) -> None:
        folder = self._folder
        account = Account.for_cluster(folder.cluster)
        folder.admit(account)
        programs = programs_for(account, folder.programs)
        if not folder.cluster.exists():
            cluster.create(folder, account, programs, durable=self._durable)
        cluster.check_version(folder)
        folder.make_private(folder.cluster, account)
        folder.make_private(folder.socket.parent, account)
        cluster.forget_dead_server(folder)

        with locks.open_private(folder.log) as log:
            earlier_output = log.tell()
            with locks.hold(folder.server_lock) as lock:
                server = account.spawn(programs / "postgres", *self._options(), log=log, lock=lock)
            # A server that ends before this process does must not linger as a zombie.
            threading.Thread(target=server.wait, daemon=True).start()
            self._wait(lambda: cluster.is_ready(folder) or self._is_down(), "start")
            if self._is_down():
                log.seek(earlier_output)
                raise unusable_folder(folder.path, complaint(log.read().decode(errors="replace")))

    def _options(self) -> list[str]:
        settings = SETTINGS if self._durable else SETTINGS | NOT_DURABLE
        return [
            *("-D", str(self._folder.cluster)),
            *("-k", str(self._folder.socket.parent)),
            *(f"--{name}={value}" for name, value in settings.items()),
        ]

    def _is_down(self) -> bool:
        return not locks.is_held(self._folder.server_lock) and not cluster.is_served(self._folder)

    def _wait(self, done: Callable[[], bool], goal: str) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not done():
            if time.monotonic() > deadline:
                raise PostgresError(
                    f"PostgreSQL did not {goal} in {PATIENCE_SECONDS} s. See {self._folder.log}."
                )
            time.sleep(0.005)

    @contextmanager
    def _clear_errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            cause = f"{error.strerror} ({error.filename})" if error.filename else str(error)
            raise unusable_folder(self._folder.path, cause) from error
