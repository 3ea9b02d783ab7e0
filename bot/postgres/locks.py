"""File locks, which the kernel releases however their holder ends."""

import fcntl
import os
from pathlib import Path
from typing import BinaryIO


def open_private(path: Path) -> BinaryIO:
    return os.fdopen(os.open(path, os.O_RDWR | os.O_CREAT | os.O_APPEND, 0o600), "a+b")


def hold(path: Path, *, shared: bool = False) -> BinaryIO:
    """Wait for the lock. It lasts until every process that has the returned file closes it."""
    file = open_private(path)
    fcntl.flock(file, fcntl.LOCK_SH if shared else fcntl.LOCK_EX)
    return file


def is_held(path: Path) -> bool:
    with open_private(path) as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
        return False
