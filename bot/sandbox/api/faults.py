"""Trouble to order, for tests. A method is named as in the Bot API; a download is "download"."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
from math import inf

from bot.sandbox.telegram.errors import ApiError, too_many_requests

CODES = {"Bad Request": 400, "Unauthorized": 401, "Forbidden": 403, "Conflict": 409}


@dataclass
class Fault:
    method: str
    times: float
    chat_id: int | None
    error: ApiError | None = None
    seconds: float | None = None
    once_done: bool = False
    reached: asyncio.Event = field(default_factory=asyncio.Event)
    _released: asyncio.Event = field(default_factory=asyncio.Event)

    def release(self) -> None:
        """Let the waiting calls go on, and leave later ones alone."""
        self.times = 0
        self._released.set()

    async def strike(self) -> None:
        self.times -= 1
        self.reached.set()
        if self.error:
            raise self.error
        with suppress(TimeoutError):
            await asyncio.wait_for(self._released.wait(), self.seconds)


class Faults:
    """Each fault strikes the next `times` calls, in one chat if `chat_id` is given."""

    def __init__(self) -> None:
        self._faults: list[Fault] = []

    def fail(
        self, method: str, description: str, times: float = 1, chat_id: int | None = None
    ) -> Fault:
        """The code follows from the description, such as "Bad Request: chat not found"."""
        error = ApiError(CODES.get(description.partition(":")[0], 500), description)
        return self._add(Fault(method, times, chat_id, error))

    def flood(
        self, method: str, retry_after: int = 1, times: float = 1, chat_id: int | None = None
    ) -> Fault:
        return self._add(Fault(method, times, chat_id, too_many_requests(retry_after)))

    def bad_gateway(self, method: str, times: float = 1, chat_id: int | None = None) -> Fault:
        return self._add(Fault(method, times, chat_id, ApiError(502, "Bad Gateway")))

    def hang(
        self,
        method: str,
        seconds: float | None = None,
        times: float = inf,
        chat_id: int | None = None,
    ) -> Fault:
        """Calls wait for `seconds`, or until the fault is released, and then succeed."""
        return self._add(Fault(method, times, chat_id, seconds=seconds))

    def lose_answer(self, method: str, times: float = 1, chat_id: int | None = None) -> Fault:
        """The call takes effect, and its answer never comes."""
        return self._add(Fault(method, times, chat_id, once_done=True))

    def clear(self) -> None:
        while self._faults:
            self._faults.pop().release()

    async def meet(self, method: str, chat_id: str = "", *, done: bool = False) -> None:
        for fault in self._faults:
            in_chat = fault.chat_id is None or str(fault.chat_id) == chat_id
            is_due = fault.times > 0 and fault.once_done == done
            if is_due and fault.method.lower() == method.lower() and in_chat:
                return await fault.strike()
        return None

    def _add(self, fault: Fault) -> Fault:
        self._faults.append(fault)
        return fault
