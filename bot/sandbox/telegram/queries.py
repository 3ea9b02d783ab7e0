"""Button presses and pre-checkout checks: each takes one answer, and not for long."""

import asyncio
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cached_property
from random import getrandbits
from typing import Literal

from pydantic import BaseModel

from bot.sandbox.telegram.errors import bad_request
from bot.sandbox.telegram.model import Json, User
from bot.sandbox.telegram.store import Store
from bot.sandbox.telegram.updates import Updates
from core.dates import Clock

Kind = Literal["callback_query", "pre_checkout_query"]
QUERY_LIFETIME = timedelta(seconds=150)
CHECKOUT_SECONDS = 10.0


class Query(BaseModel):
    id: str
    kind: Kind
    expires: datetime
    answer: Json | None = None

    @cached_property
    def _answered(self) -> asyncio.Event:
        return asyncio.Event()

    async def wait(self, seconds: float) -> Json | None:
        with suppress(TimeoutError):
            await asyncio.wait_for(self._answered.wait(), seconds)
        return self.answer

    def resolve(self, answer: Json) -> None:
        self.answer = answer
        self._answered.set()


class Queries:
    def __init__(self, store: Store, clock: Clock, updates: Updates) -> None:
        self._store = store
        self._clock = clock
        self._updates = updates
        self._open = {query.id: query for query in store.load_all(Query)}
        self.checkout_seconds = CHECKOUT_SECONDS

    def ask(self, kind: Kind, user: User, fields: Json) -> Query:
        query = Query(id=str(getrandbits(63)), kind=kind, expires=self._clock() + QUERY_LIFETIME)
        self._open[query.id] = query
        self._store.save(query, query.id)
        event = {"id": query.id, "from": user.as_json()} | fields
        self._updates.emit(kind, event, lane=f"{kind} {user.id}", keep=QUERY_LIFETIME)
        return query

    def answer(self, kind: Kind, query_id: str, answer: Json) -> None:
        query = self._open.get(query_id)
        if not query or query.kind != kind or query.expires < self._clock():
            raise bad_request(
                "query is too old and response timeout expired or query ID is invalid"
            )
        self.close(query)
        query.resolve(answer)

    def close(self, query: Query) -> None:
        self._open.pop(query.id, None)
        self._store.forget(query, query.id)
