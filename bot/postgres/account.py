"""The system account that the server runs as. PostgreSQL refuses to run as root."""

import os
import pwd
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Self

from bot.postgres.errors import PostgresError

STAND_INS_FOR_ROOT = ("polisbot", "postgres", "nobody")


def is_root() -> bool:
    return os.geteuid() == 0


@dataclass(frozen=True, slots=True)
class Account:
    uid: int
    gid: int

    @classmethod
    def for_cluster(cls, cluster: Path) -> Self:
        if not is_root():
            return cls(os.geteuid(), os.getegid())
        if cluster.exists() and (owner := cluster.stat()).st_uid != 0:
            return cls(owner.st_uid, owner.st_gid)
        for name in STAND_INS_FOR_ROOT:
            with suppress(KeyError):
                entry = pwd.getpwnam(name)
                return cls(entry.pw_uid, entry.pw_gid)
        raise PostgresError(
            f"PostgreSQL cannot run as root and no account {' or '.join(STAND_INS_FOR_ROOT)} "
            "exists. Run as an ordinary user, or set POLISBOT_DATABASE_URL."
        )

    def take_over(self, folder: Path) -> None:
        """Become the owner of a folder that root has made, or restored from a backup."""
        if is_root() and folder.lstat().st_uid == 0:
            for path in [*folder.rglob("*"), folder]:
                os.lchown(path, self.uid, self.gid)

    def spawn(
        self, *command: str | Path, log: IO[bytes] | None = None, lock: IO[bytes] | None = None
    ) -> subprocess.Popen[bytes]:
        """Start a program out of reach of Ctrl-C, the locale and the PG* variables."""
        return subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=log or subprocess.DEVNULL,
            stderr=subprocess.STDOUT,
            pass_fds=[lock.fileno()] if lock else [],
            cwd="/",
            env={"PATH": os.defpath, "LC_ALL": "C", "TZ": "UTC"},
            start_new_session=True,
            user=self.uid if is_root() else None,
            group=self.gid if is_root() else None,
            extra_groups=[] if is_root() else None,
        )

    def can_run(self, *command: str | Path) -> bool:
        try:
            return self.spawn(*command).wait() == 0
        except PermissionError:
            return False
