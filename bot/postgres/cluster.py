"""The database files: how they are first made, and what they say of their server."""

import os
import shutil
import signal
import socket
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile

from bot.postgres import locks
from bot.postgres.account import Account
from bot.postgres.errors import complaint, unusable_folder
from bot.postgres.folder import Folder
from bot.postgres.programs import MAJOR_VERSION

SUPERUSER = "postgres"
INITDB_OPTIONS = (
    f"--username={SUPERUSER}",
    "--auth-local=trust",
    "--auth-host=reject",
    "--encoding=UTF8",
    "--locale=C",
    # Knows the case of Cyrillic letters with no help from the system's locales.
    "--locale-provider=builtin",
    "--builtin-locale=C.UTF-8",
)


def create(folder: Folder, account: Account, programs: Path, *, durable: bool) -> None:
    """Build the cluster aside, so that it gets its name only when it is whole."""
    unfinished = folder.unfinished_cluster
    shutil.rmtree(unfinished, ignore_errors=True)
    folder.make_private(unfinished, account)
    options = INITDB_OPTIONS if durable else (*INITDB_OPTIONS, "--no-sync")
    with locks.hold(folder.server_lock) as lock, TemporaryFile(dir=folder.path) as log:
        if account.spawn(programs / "initdb", *options, unfinished, log=log, lock=lock).wait():
            log.seek(0)
            raise unusable_folder(folder.path, complaint(log.read().decode(errors="replace")))
    unfinished.rename(folder.cluster)
    descriptor = os.open(folder.path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def check_version(folder: Folder) -> None:
    version = (folder.cluster / "PG_VERSION").read_text().strip()
    if version != MAJOR_VERSION:
        raise unusable_folder(
            folder.path, f"its data is from version {version}, and this is {MAJOR_VERSION}"
        )


def is_served(folder: Folder) -> bool:
    """Whether a server listens at the socket named in the pid file, whoever started it."""
    match _pid_file(folder):
        case [_, _, _, port, socket_folder, *_]:
            with socket.socket(socket.AF_UNIX) as probe:
                return probe.connect_ex(b"%s/.s.PGSQL.%s" % (socket_folder, port)) == 0
    return False


def is_ready(folder: Folder) -> bool:
    return _pid_file(folder)[-1:] == [b"ready"] and folder.socket.exists() and is_served(folder)


def request_shutdown(folder: Folder) -> None:
    """Ask for a fast shutdown: open transactions roll back, and everything else is saved."""
    with suppress(ProcessLookupError):
        os.kill(int(_pid_file(folder)[0]), signal.SIGINT)


def forget_dead_server(folder: Folder) -> None:
    """PostgreSQL would take any process that has since got the same pid for a live server."""
    (folder.cluster / "postmaster.pid").unlink(missing_ok=True)
    folder.socket.with_name(f"{folder.socket.name}.lock").unlink(missing_ok=True)


def _pid_file(folder: Folder) -> list[bytes]:
    try:
        return (folder.cluster / "postmaster.pid").read_bytes().rstrip().splitlines()
    except FileNotFoundError:
        return []
