import asyncio
from datetime import timedelta

from tests.support import claiming
from tests.support.upkeep import saying, sell

MORNING = "Доброе утро"


async def test_two_copies_send_one_digest_a_morning(world, chat):
    await sell(world, chat, "standard")
    await world.move(hours=19)
    assert not saying(world.ops, MORNING)

    async with world.another_copy() as other:
        world.sandbox.move_date(timedelta(hours=2))
        await asyncio.gather(world.bot.schedule.run_round(), other.schedule.run_round())
    await world.move(hours=1)

    [digest] = saying(world.ops, MORNING)
    assert "Продажи за 11 января 2027" in digest and "случаев: 1" in digest and "80 BYN" in digest


async def test_after_downtime_one_digest_covers_the_missed_days(world, chat):
    await world.move(hours=21)
    await sell(world, chat, "standard")
    await world.move(hours=3)
    await claiming.claim_injury(chat, when="Сегодня")
    await world.stop()
    await world.move(days=9, hours=21)

    await world.start()

    [digest] = saying(world.ops, MORNING)
    assert "с 12 января 2027 по 21 января 2027" in digest and "80 BYN" in digest
    assert "в работе: 1" in digest and "Просрочено задач: 1" in digest
