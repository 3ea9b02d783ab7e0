"""Whether a letter that failed is tried again, and what may be kept of the cause."""

from datetime import timedelta

from aiogram import exceptions as telegram

from bot.logs import describe
from bot.runtime.loops import backoff
from core.storage.database import is_outage
from core.storage.outbox import DueLetter
from core.storage.vault import Fault, VaultError

QUERY_ATTEMPTS = 4
# One a minute, for a day.
MESSAGE_ATTEMPTS = 24 * 60

_PASSING = (
    telegram.TelegramNetworkError,
    telegram.TelegramServerError,
    telegram.TelegramUnauthorizedError,
    telegram.ClientDecodeError,
)
_CHAT_CLOSED = ("chat not found", "not enough rights", "administrator rights", "Forbidden")


def retry_delay(letter: DueLetter, error: BaseException, *, to_ops: bool) -> timedelta | None:
    if to_ops and any(words in cause_of(error) for words in _CHAT_CLOSED):
        # Staff can let the bot back in, and must then find every notice.
        return backoff(letter.attempts)
    if letter.attempts >= (MESSAGE_ATTEMPTS if letter.chat_id else QUERY_ATTEMPTS):
        return None
    if isinstance(error, telegram.TelegramRetryAfter):
        return timedelta(seconds=error.retry_after)
    return backoff(letter.attempts) if _is_passing(error) else None


def cause_of(error: BaseException) -> str:
    """A network error may quote the token, and the tail of a refusal the message's own words."""
    if isinstance(error, telegram.TelegramBadRequest | telegram.TelegramForbiddenError):
        return ":".join(error.message.split(":")[:2])
    return str(error.cause) if isinstance(error, VaultError) else describe(error)


def _is_passing(error: BaseException) -> bool:
    if isinstance(error, VaultError):
        return error.cause is Fault.UNAVAILABLE
    if isinstance(error, telegram.TelegramEntityTooLarge):
        return False
    return isinstance(error, _PASSING) or is_outage(error)
