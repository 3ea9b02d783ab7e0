import asyncio
from random import Random
from types import SimpleNamespace

import pytest

from bot.runtime import pacing
from bot.runtime.loops import in_background
from bot.runtime.pacing import Pacer
from bot.sandbox.telegram.model import Chat
from bot.sandbox.telegram.pacing import Pacing
from core.storage.outbox import Priority


@pytest.fixture
async def world(stopped_world):
    stopped_world.sandbox.world.pacing.enabled = stopped_world.settings.pacing = True
    await stopped_world.start()
    return stopped_world


async def test_telegram_never_has_to_say_429(world, readers, post):
    talkative, *crowd = readers(41)

    await post([talkative], *"123456")
    await post(crowd, "1")
    await world.settle()

    assert [len(chat.messages) for chat in (talkative, *crowd)] == [6] + [1] * 40
    assert not world.sandbox.failed_calls


async def test_answers_go_before_bulk_mail_even_to_the_same_person(world, readers, post):
    crowd = readers(300)
    await post(crowd, "reminder", priority=Priority.BULK)
    await world.until(lambda: crowd[0].messages)

    await crowd[-1].send("/start", wait=False)
    await world.until(lambda: crowd[-1].messages)

    assert "«Стандарт»" in crowd[-1].text
    assert sum(bool(chat.messages) for chat in crowd) < 150


@pytest.fixture
def fast_time(monkeypatch):
    """A group's limit is by the minute, so here the clock jumps to whatever is due next."""
    loop, clock = asyncio.SelectorEventLoop(), SimpleNamespace(now=1000.0)

    def skip_ahead(seconds):
        clock.now += seconds
        return []

    loop.time = lambda: clock.now
    loop._selector.select = skip_ahead
    monkeypatch.setattr(pacing, "time", SimpleNamespace(monotonic=loop.time))
    yield loop, clock
    loop.close()


async def send(pacer, telegram, chat, priority=Priority.REPLY, seconds_on_the_way=0):
    async with pacer.turn(chat.id, priority):
        await asyncio.sleep(seconds_on_the_way)
        telegram.admit(chat)


def test_neither_a_jerky_network_nor_hanging_calls_upset_the_pace(fast_time):
    loop, clock = fast_time
    pacer, telegram, chance = Pacer(enabled=True), Pacing(True, loop.time), Random(1)

    async def hang(number):
        async with pacer.turn(number, Priority.REPLY):
            await asyncio.sleep(60)

    async def load():
        hanging = asyncio.gather(*map(hang, range(1000, 1030)))
        chats = [Chat(id=number, type="private") for number in range(1, 501)]
        await asyncio.gather(
            *(send(pacer, telegram, c, seconds_on_the_way=chance.uniform(0, 0.5)) for c in chats)
        )
        assert clock.now - 1000 < 30
        await hanging

    loop.run_until_complete(load())


def test_a_new_leader_allows_for_the_last_one_which_sends_no_more(fast_time):
    loop, _ = fast_time
    telegram, left_waiting = Pacing(True, loop.time), []

    async def lead(chat, quiet_seconds):
        async with in_background((pacer := Pacer(enabled=True)).lead):
            await asyncio.sleep(quiet_seconds)
            for _ in range(18):
                await send(pacer, telegram, chat)
            left_waiting.append(asyncio.create_task(send(pacer, telegram, chat)))

    for chat in (Chat(id=1, type="private"), Chat(id=-1, type="group")):
        for quiet_seconds in (60, 0):
            loop.run_until_complete(lead(chat, quiet_seconds))

    assert not telegram.breaches
    for letter in left_waiting:
        with pytest.raises(ConnectionAbortedError):
            loop.run_until_complete(letter)


def test_minutes_of_full_load_stay_within_every_limit(fast_time):
    loop, clock = fast_time
    pacer, telegram = Pacer(enabled=True), Pacing(True, loop.time)

    async def talk(chat, count, priority):
        for number in range(count):
            await send(pacer, telegram, chat, priority)
            if (chat.id, number) == (1, 10):
                clock.now += 2  # the process stalls

    async def load():
        await asyncio.gather(
            *(talk(Chat(id=n, type="private"), 30, 1 + n % 2) for n in range(1, 61)),
            talk(Chat(id=-1, type="group"), 50, Priority.REPLY),
        )

    loop.run_until_complete(load())

    assert clock.now - 1000 < 200
