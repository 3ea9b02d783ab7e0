"""All that goes wrong. Each kind of trouble has its own stream of chance, made from the seed."""

import asyncio
import os
import signal
from collections import Counter, deque
from random import Random

from tests.support.process import postgres_pid

SENDING = ("sendMessage", "editMessageText", "sendDocument", "sendInvoice")
OTHERS = ("getUpdates", "getFile", "download", "answerPreCheckoutQuery", "answerCallbackQuery")


async def until(condition):
    while not condition():  # noqa: ASYNC110
        await asyncio.sleep(0.01)


class Havoc:
    def __init__(self, seed, sandbox, copies, postgres, folder):
        self._seed = seed
        self._sandbox = sandbox
        self._copies = copies
        self._postgres = postgres
        self._folder = folder
        self._done = Counter()
        self._faults = []
        self._updates = deque(maxlen=50)
        self._charged = asyncio.Event()

    @property
    def tally(self):
        return self._done + Counter(name for name, fault in self._faults if fault.reached.is_set())

    def are_both_up(self):
        return all(copy.ready_since for copy in self._copies)

    def on_charge(self, update):
        self._updates.append(update)
        self._charged.set()

    async def run(self):
        troubles = {
            self._kill_a_copy: (8, 16),
            self._kill_on_a_payment: (20, 40),
            self._restart_postgres: (12, 28),
            self._repeat_an_update: (0.1, 0.5),
            self._delay_updates: (3, 9),
            self._fail_a_call: (0.2, 1),
            self._leave_a_call_unanswered: (3, 9),
        }
        try:
            async with asyncio.TaskGroup() as group:
                for trouble, pause in troubles.items():
                    group.create_task(self._now_and_then(trouble, pause))
        finally:
            self._sandbox.faults.clear()

    async def _now_and_then(self, trouble, pause):
        chance = Random(f"{self._seed} {trouble.__name__}")
        await asyncio.sleep(chance.uniform(0, pause[0]))
        while True:
            await trouble(chance)
            await asyncio.sleep(chance.uniform(*pause))

    async def _kill_a_copy(self, _chance):
        """The older one, which most often leads."""
        await until(self.are_both_up)
        await self._kill(min(self._copies, key=lambda copy: copy.ready_since))

    async def _kill_on_a_payment(self, _chance):
        """Both, as soon as Telegram has forgotten the charge and only the bot can know of it."""
        self._charged.clear()
        await self._charged.wait()
        payment, updates = self._updates[-1], self._sandbox.world.updates
        await until(lambda: not updates.is_pending(payment))
        self._updates.clear()
        await self._kill(*self._copies)

    async def _kill(self, *copies):
        for copy in copies:
            self._done["bot killed"] += bool(copy.ready_since)
            copy.kill()
        # The next pause starts then, or on a slow machine the bot would hardly ever be up.
        await until(self.are_both_up)

    async def _restart_postgres(self, chance):
        await until(self.are_both_up)
        is_crash = self._done["PostgreSQL killed"] <= self._done["PostgreSQL stopped"]
        self._done["PostgreSQL killed" if is_crash else "PostgreSQL stopped"] += 1
        os.kill(postgres_pid(self._folder), signal.SIGKILL if is_crash else signal.SIGINT)
        try:
            await asyncio.sleep(chance.uniform(0.5, 2))
        finally:
            await asyncio.to_thread(self._postgres.start)

    async def _repeat_an_update(self, chance):
        # A payment is not taken from here, or its repeat could make good a loss after a kill.
        last = self._sandbox.world.updates.last
        if last and "successful_payment" not in last.get("message", {}):
            self._updates.append(last)
        if self._updates:
            self._sandbox.redeliver(chance.choice(self._updates), times=chance.randint(1, 3))
            self._done["update repeated"] += 1

    async def _delay_updates(self, chance):
        self._done["updates delayed"] += 1
        with self._sandbox.hold_updates():
            await asyncio.sleep(chance.uniform(0.2, 2))

    async def _fail_a_call(self, chance):
        faults, method = self._sandbox.faults, chance.choice(SENDING + OTHERS)
        name, fail = chance.choice([("429", faults.flood), ("502", faults.bad_gateway)])
        self._set(name, method, fail)

    async def _leave_a_call_unanswered(self, chance):
        faults, method = self._sandbox.faults, chance.choice(SENDING + OTHERS[1:])
        if method in SENDING:
            self._set("timeout, message sent", method, faults.lose_answer)
        else:
            self._set("timeout", method, faults.hang)

    def _set(self, name, method, make):
        """Faults do not pile up for a method that is seldom called."""
        if not any(fault.method == method and fault.times for _, fault in self._faults):
            self._faults.append((name, make(method, times=1)))
