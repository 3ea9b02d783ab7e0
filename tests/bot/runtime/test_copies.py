"""Order within a chat is in test_workers and test_webhook, and taking over in test_outages."""

import asyncio
from collections import Counter
from dataclasses import replace
from datetime import timedelta

from bot.runtime import presence
from dialogs.flows import EVERYTHING
from dialogs.kit.flow import Routine
from tests.support import claiming


async def test_three_copies_keep_to_one_set_of_rate_limits(world, readers, post):
    world.sandbox.world.pacing.enabled = world.settings.pacing = True
    await world.restart()
    crowd = readers(35)

    async with world.another_copy(), world.another_copy():
        await post(crowd, "1")
        await world.settle()

    assert [len(chat.messages) for chat in crowd] == [1] * 35
    assert not world.sandbox.failed_calls


async def test_only_the_leader_runs_routines_and_its_heir_goes_on(stopped_world, monkeypatch):
    world, rounds = stopped_world, Counter()

    async def count(context):
        rounds[id(context.setup)] += 1

    monkeypatch.setattr(presence, "HEARTBEAT_SECONDS", 0.02)
    monkeypatch.setattr("bot.runtime.schedule.ROUND_SECONDS", 0.01)
    monkeypatch.setattr("bot.wiring.EVERYTHING", replace(EVERYTHING, routines=[Routine(count)]))
    await world.start()
    await world.until(lambda: world.bot.presence.leads)

    async with world.another_copy() as heir:
        await heir.presence.connected.wait()
        so_far = rounds.total()
        await world.until(lambda: rounds.total() > so_far + 3)
        assert [*rounds] == [id(world.bot.office.setup)]

        await world.stop()
        await world.until(lambda: rounds[id(heir.office.setup)])


async def test_two_rounds_at_once_as_in_a_takeover_say_nothing_twice(world, chat):
    await claiming.insure(world, chat)
    await claiming.claim_injury(chat)
    before = len(chat.messages)

    async with world.another_copy() as other:
        last_day = await world.value("SELECT last_day FROM contracts")
        world.sandbox.move_date(last_day - world.today - timedelta(days=2, hours=2))
        await asyncio.gather(world.bot.schedule.run_round(), other.schedule.run_round())
        await world.settle()

    assert len(chat.messages) == before + 1
    assert world.ops.transcript().count("Доброе утро") == 1
    assert sum(seen.text.startswith("🔴") for seen in world.ops.messages) == 1
