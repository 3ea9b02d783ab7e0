"""Logging that cannot leak: an exception's own message may quote a token or a client's words."""

import logging
import sys
import traceback
from pathlib import Path
from typing import Any


def describe(error: BaseException) -> str:
    """An exception's type and where it was raised."""
    name = type(error).__name__
    if not (frames := traceback.extract_tb(error.__traceback__)):
        return name
    return f"{name} at {Path(frames[-1].filename).name}:{frames[-1].lineno}"


class DiscreetFormatter(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        if record.name == "asyncio":
            # Its further lines quote the task, with its exception or result.
            record.message = record.message.partition("\n")[0]
        return super().formatMessage(record)

    def format(self, record: logging.LogRecord) -> str:
        # Another handler may have left its own wording of the exception here.
        record.exc_text = None
        return super().format(record)

    def formatException(self, ei: Any) -> str:
        error, parts = ei[1], []
        while error is not None:
            frames = "".join(traceback.format_tb(error.__traceback__))
            safe_words = f": {error}" if isinstance(error, ImportError | NameError) else ""
            parts.append(f"{frames}{type(error).__name__}{safe_words}")
            error = error.__cause__
        return "\ncaused by\n".join(parts)


def configure_logging() -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(DiscreetFormatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    for ours in ("bot", "core", "dialogs"):
        logging.getLogger(ours).setLevel(logging.INFO)
    sys.excepthook = lambda *crash: logging.critical("The bot has crashed", exc_info=crash)
