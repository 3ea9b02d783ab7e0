from contextlib import asynccontextmanager
from datetime import timedelta

import pytest
from sqlalchemy import text

from bot.sandbox.telegram.model import Access
from core.storage.outbox import Priority
from dialogs.kit.screen import Screen


@pytest.fixture
def post(world):
    """Puts letters in the outbox, in one transaction."""

    async def post(chats, *texts, priority=Priority.REPLY, slot=None):
        async with world.bot.office.transaction(priority) as context:
            for words in texts:
                for chat in chats:
                    context.mail.send(chat.id, Screen(words), slot=slot)

    return post


@pytest.fixture
def readers(world):
    """People whom the bot may write to, with nothing in their chats."""

    def readers(count):
        chats = [world.client() for _ in range(count)]
        for chat in chats:
            world.sandbox.set_access(chat.id, Access.OPEN)
        return chats

    return readers


@pytest.fixture
def stalled(world):
    """Inside the block, a worker that takes an update of one of these clients waits."""

    @asynccontextmanager
    async def stalled(chats):
        async with world.engine.begin() as db:
            lock = text("SELECT FROM clients WHERE id = ANY(:ids) FOR NO KEY UPDATE")
            await db.execute(lock, {"ids": [chat.id for chat in chats]})
            yield

    return stalled


@pytest.fixture
def quick_retries(monkeypatch):
    monkeypatch.setattr("bot.runtime.retries.backoff", lambda _: timedelta(milliseconds=10))


@pytest.fixture
def rows_read():
    """A running count of the rows and index entries that this connection has read."""
    return lambda db: db.scalar(
        text("""
            SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class
            WHERE relnamespace = 'public'::regnamespace
        """)
    )
