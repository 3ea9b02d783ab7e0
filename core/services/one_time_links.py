"""What holds for every link that lets a person into a contract: a week, and three tries."""

import secrets
from datetime import datetime, timedelta

from core.services.transaction import Transaction
from core.storage import attempts

LIFETIME = timedelta(days=7)
TRIES = 3


def new_token() -> str:
    return secrets.token_hex(16)


def is_fresh(tx: Transaction, made_at: datetime | None) -> bool:
    return made_at is not None and made_at >= tx.now - LIFETIME


def opens(tx: Transaction, token: str, expected: str, made_at: datetime) -> bool:
    return secrets.compare_digest(token.encode(), expected.encode()) and is_fresh(tx, made_at)


async def may_try(tx: Transaction, token: str) -> bool:
    """Spends one of the tries at proving who one is."""
    key, since = f"link:{token}", tx.now - LIFETIME
    return await attempts.spend(tx.db, key, now=tx.now, since=since, most=TRIES)
