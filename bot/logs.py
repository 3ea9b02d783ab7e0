"""Logging that cannot leak: an exception's own message may quote a token or a client's words."""

import json
import logging
import re
import sys
import traceback
from contextvars import ContextVar
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal

LogFormat = Literal["auto", "json", "text"]

current_update = ContextVar[int | None]("current_update", default=None)

# The further lines of these quote a task with its result, or the value that was warned of.
_FIRST_LINE_ONLY = ("asyncio", "py.warnings")
_BOT_TOKEN = re.compile(r"\d+(:|%3A)[\w-]{30,}")


def describe(error: BaseException) -> str:
    """An exception's type and where it was raised."""
    name = type(error).__name__
    if not (frames := traceback.extract_tb(error.__traceback__)):
        return name
    return f"{name} at {Path(frames[-1].filename).name}:{frames[-1].lineno}"


class TextFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = f"{self.formatTime(record, '%H:%M:%S')} {record.levelname:7} {_words(record)}"
        error = _error(record)
        return f"{line}\n{_trace(error)}" if error else line


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        error = _error(record)
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": _words(record),
            "update_id": getattr(record, "update_id", current_update.get()),
            "message_id": getattr(record, "message_id", None),
            "error": describe(error) if error else None,
            "trace": _trace(error) if error else None,
        }
        return json.dumps({name: value for name, value in entry.items() if value is not None})


def configure_logging(style: LogFormat = "auto") -> None:
    is_text = style == "text" or (style == "auto" and sys.stderr.isatty())
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(TextFormatter() if is_text else JsonFormatter())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    for ours in ("bot", "core", "dialogs"):
        logging.getLogger(ours).setLevel(logging.INFO)
    sys.excepthook = lambda *crash: logging.critical("The bot has crashed", exc_info=crash)


def _words(record: logging.LogRecord) -> str:
    words = record.getMessage()
    if record.name in _FIRST_LINE_ONLY:
        words = words.partition("\n")[0]
    return _BOT_TOKEN.sub("<token>", words)


def _error(record: logging.LogRecord) -> BaseException | None:
    return record.exc_info[1] if record.exc_info else None


def _trace(error: BaseException) -> str:
    frames = "".join(traceback.format_tb(error.__traceback__))
    safe_words = f": {error}" if isinstance(error, ImportError | NameError) else ""
    cause = f"\ncaused by\n{_trace(error.__cause__)}" if error.__cause__ else ""
    return f"{frames}{type(error).__name__}{safe_words}{cause}"
