"""What the server keeps in its folder, and who may reach it."""

import hashlib
import os
import re
import stat
from pathlib import Path

from bot.postgres.account import Account, is_root
from bot.postgres.errors import unusable_folder

SOCKET_NAME = ".s.PGSQL.5432"
MAX_SOCKET_PATH_BYTES = 103
# PostgreSQL silently cuts paths at 1024 bytes, and needs room for its own names.
MAX_PATH_BYTES = 850
# Drivers split a host at commas and colons, so only plain names can hold the socket.
PLAIN_PATH = re.compile(r"[\w/. -]+")
ANYONE_MAY_PASS = stat.S_IXGRP | stat.S_IXOTH


def default_data_dir() -> Path:
    return Path("/var/lib/polisbot") if is_root() else Path("data")


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.cluster = path / "cluster"
        self.unfinished_cluster = path / "cluster.unfinished"
        self.programs = path / "programs"
        self.log = path / "postgres.log"
        self.control_lock = path / "control.lock"
        self.clients_lock = path / "clients.lock"
        self.server_lock = path / "server.lock"
        self.socket = _socket_folder(path) / SOCKET_NAME

    def create(self) -> None:
        if len(os.fsencode(self.path)) > MAX_PATH_BYTES:
            raise unusable_folder(self.path, f"the path is longer than {MAX_PATH_BYTES} bytes")
        if "\n" in str(self.path):
            raise unusable_folder(self.path, "the path has a line break")
        for path in [*reversed(self.path.parents), self.path]:
            if not path.is_dir():
                path.mkdir(exist_ok=True)
                path.chmod(stat.S_IRWXU | ANYONE_MAY_PASS)

    def admit(self, account: Account) -> None:
        if not is_root():
            return
        self.path.chmod(self.path.stat().st_mode | ANYONE_MAY_PASS)
        if not account.can_run("test", "-x", self.path):
            raise unusable_folder(
                self.path,
                f"under root it runs as an unprivileged account (uid {account.uid}), "
                f"which cannot enter the folders above; {default_data_dir()} would do",
            )

    def make_private(self, path: Path, account: Account) -> None:
        """Have a folder at `path` that only the account can enter."""
        path.mkdir(mode=stat.S_IRWXU, exist_ok=True)
        if path.is_symlink() or path.stat().st_uid not in (account.uid, os.geteuid()):
            raise unusable_folder(self.path, f"{path} belongs to somebody else")
        path.chmod(stat.S_IRWXU)
        account.take_over(path)


def _socket_folder(folder: Path) -> Path:
    inside = folder / "socket"
    fits = len(os.fsencode(inside / SOCKET_NAME)) <= MAX_SOCKET_PATH_BYTES
    if fits and PLAIN_PATH.fullmatch(str(inside)):
        return inside
    # Not $TMPDIR: it may be long too, and every process must arrive at the same place.
    return Path("/tmp", f"polisbot-{hashlib.sha256(os.fsencode(folder)).hexdigest()[:16]}")
