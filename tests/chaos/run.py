"""One fault run, from an empty folder to its verdict."""

import asyncio
import time
from functools import partial
from random import Random

from bot.databases import open_database
from bot.runtime.loops import cancel_all, in_background
from core.dates import system_clock
from tests.chaos import judging
from tests.chaos.copies import Copy
from tests.chaos.havoc import Havoc
from tests.chaos.people import Adjuster, Client, Record
from tests.fixtures.sample import live_world
from tests.support.claiming import insure

ARRIVALS_A_SECOND = 2
CLIENTS_TO_AN_INJURED = 60
# Faults stop if the bot is up and nobody moves for this long. The run ends when the bot is idle.
STALLED_SECONDS = 30
IDLE_SECONDS = 3
PATIENCE_SECONDS = 600

# Not the ops chat's letters: at 20 a minute, a notice of every sale would take half an hour.
BUSY = """
    SELECT EXISTS (SELECT FROM updates WHERE handled_at IS NULL)
        OR EXISTS (SELECT FROM outbox WHERE done_at IS NULL AND chat_id > 0)
        OR EXISTS (SELECT FROM jobs WHERE run_at < now() + interval '2 minutes')
"""


class Run:
    def __init__(self, world, seed, clients):
        self.world, self.record, self._seed = world, Record(), seed
        self.buyers = [self._person(Client, 5 * 10**9 + number) for number in range(clients)]
        injured = range(1 + clients // CLIENTS_TO_AN_INJURED)
        self.injured = [self._person(Client, 6 * 10**9 + number) for number in injured]
        self.staff = [self._person(Adjuster, id_) for id_ in world.sandbox.staff_ids]

    def _person(self, kind, user_id):
        chance = Random(f"{self._seed} {user_id}")
        return kind(self.world.sandbox, self.record, chance, user_id=user_id)

    async def prepare(self):
        """Cover starts the day after a sale, so those who are to be paid were insured before."""
        async with open_database(self.world.settings, self.world.url):
            await self.world.start()
            for client in self.injured:
                await insure(self.world, client, amount=judging.SUM_INSURED)
            await self.world.stop()
        self.world.sandbox.world.pacing.enabled = True

    async def live_through(self, havoc):
        """Yields those who did not get to the end."""
        lives = [partial(self._buy_and_claim, havoc, *each) for each in enumerate(self.buyers)]
        tasks = [asyncio.create_task(life()) for life in (*lives, self._claim_twice_and_settle)]

        async with asyncio.TaskGroup() as group:
            faults = group.create_task(havoc.run())
            await self._until_done_or_stalled(tasks, havoc)
            faults.cancel()
        await self._until_idle()
        for task in tasks:
            if task.done() and task.exception():
                yield f"Somebody could not go on: {task.exception()!r}"
        for person in (*self.buyers, *self.injured, *self.staff):
            if person.awaits:
                seen = person.history[-2:]
                yield f"{person.id} waits in vain for {person.awaits}, after:\n{seen}"
        await cancel_all(tasks)

    async def _buy_and_claim(self, havoc, number, buyer):
        await asyncio.sleep(number / ARRIVALS_A_SECOND)
        await buyer.buy(havoc.on_charge, pays_twice=number % 5 == 4)
        await buyer.claim("Сегодня")

    async def _claim_twice_and_settle(self):
        async def claim_twice(client):
            return [await client.claim("Вчера"), await client.claim("Сегодня")]

        together = asyncio.Barrier(len(self.staff))
        for numbers in await asyncio.gather(*map(claim_twice, self.injured)):
            pairs = zip(self.staff, numbers, strict=True)
            await asyncio.gather(*(one.settle_claim(number, together) for one, number in pairs))

    async def _until_done_or_stalled(self, going, havoc):
        still = 0
        while going and still < STALLED_SECONDS:
            steps = self.record.steps
            _, going = await asyncio.wait(going, timeout=1)
            still = still + havoc.are_both_up() if steps == self.record.steps else 0

    async def _until_idle(self):
        quiet = 0
        async with asyncio.timeout(PATIENCE_SECONDS):
            while quiet < IDLE_SECONDS:
                steps = self.record.steps
                await asyncio.sleep(1)
                is_busy = self.world.sandbox.pending_updates or await self.world.value(BUSY)
                quiet = 0 if is_busy or steps != self.record.steps else quiet + 1


async def breaches(command, postgres, folder, seed, clients):
    began = time.monotonic()
    async with live_world(postgres.url(), folder, first_moment=system_clock()) as (world, settings):
        run = Run(world, seed, clients)
        await run.prepare()
        copies = [Copy(command, folder, settings, f"copy-{number}.log") for number in (1, 2)]
        havoc = Havoc(seed, world.sandbox, copies, postgres, folder)
        async with in_background(*(copy.keep_running for copy in copies)):
            await world.until(havoc.are_both_up)
            found = [breach async for breach in run.live_through(havoc)]
        record = run.record
        for check in (
            judging.charges(world, record, run.buyers),
            judging.policies(world, record, run.buyers),
            judging.files(world, record),
            judging.limits(world, run.injured),
            judging.processes(world, copies),
            judging.verified(folder, settings),
        ):
            found += [breach async for breach in check]
        print(
            f"In {time.monotonic() - began:.0f} s: {record.steps} actions, "
            f"{len(record.charges)} charges, {len(record.files)} files, "
            f"{await world.count('claims')} claims, {await world.count('acts')} payouts, "
            f"{record.unanswered_checkouts} checkouts tried again."
        )
    print("Faults:", ", ".join(f"{name} × {count}" for name, count in sorted(havoc.tally.items())))
    return found
