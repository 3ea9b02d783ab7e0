"""Strangers' files are opened in a short-lived process with limits on its time and memory.

A file that hangs, bloats or crashes a decoder then costs the bot nothing but that process.
"""

import os
import signal
import subprocess
import sys
from pathlib import Path

from core.uploads.formats import MAX_BYTES, identify
from core.uploads.verdicts import Cause, Hint, Inspection, Unusable

CPU_SECONDS = 15
WALL_SECONDS = 120
BROKEN_BY_THE_FILE = {-signal.SIGXCPU, -signal.SIGSEGV, -signal.SIGBUS, -signal.SIGABRT}
IMPORT_ROOT = Path(__file__).parents[2]


def inspect_upload(content: bytes) -> Inspection:
    """Blocks, so call it from a thread. Any error but Unusable is no fault of the file: retry."""
    if not content:
        raise Unusable(Cause.EMPTY)
    if len(content) > MAX_BYTES:
        raise Unusable(Cause.TOO_BIG)
    kind = identify(content)
    match _examine_apart(content).split():
        case ["unusable", cause]:
            raise Unusable(Cause(cause))
        case ["usable", *hints]:
            return Inspection(kind.media_type, kind.extension, tuple(map(Hint, hints)))
        case answer:
            raise RuntimeError(f"The file examiner answered {answer}")


def _examine_apart(content: bytes) -> str:
    search_path = os.pathsep.join(filter(None, [str(IMPORT_ROOT), os.environ.get("PYTHONPATH")]))
    examiner = subprocess.run(
        [sys.executable, "-P", "-m", "core.uploads.examiner", str(CPU_SECONDS)],
        input=content,
        capture_output=True,
        env=os.environ | {"PYTHONPATH": search_path},
        timeout=WALL_SECONDS,
        start_new_session=True,
    )
    if examiner.returncode in BROKEN_BY_THE_FILE:
        raise Unusable(Cause.CORRUPT)
    if examiner.returncode:
        last_words = examiner.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise RuntimeError(f"The file examiner ended with {examiner.returncode}: {last_words}")
    return examiner.stdout.decode()
