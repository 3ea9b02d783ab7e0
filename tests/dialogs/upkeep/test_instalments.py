import asyncio
from datetime import date, timedelta

from tests.support import claiming
from tests.support.applying import record_transfer
from tests.support.claiming import answer
from tests.support.upkeep import (
    ending_of,
    entries,
    get_granted,
    ledger,
    manage,
    news,
    open_policy,
    pay,
    saying,
    sell,
)

DUE = date(2027, 4, 11)
REMINDER = "Без оплаты страховка прекратится"


async def test_a_missed_instalment_ends_cover_at_midnight_and_its_invoice_with_it(world, chat):
    contract = await sell(world, chat, plan="quarterly")
    await world.move_to(DUE)
    await chat.press("Оплатить 22,50")
    await world.move(hours=13)

    assert "Полис уже не действует" in await chat.pay()
    await open_policy(chat)
    assert "12 апреля 2027" in chat.text and not any("Оплатить" in b for b in chat.buttons)
    assert not saying(chat, "не действует с")

    await world.move(hours=9)
    assert len(saying(chat, "не действует с 12 апреля 2027")) == 1
    assert await ending_of(world, contract) == (date(2027, 4, 12), "13.2.1")


async def test_a_transfer_made_in_time_restores_cover_and_no_part_is_paid_twice(world, chat):
    contract = await sell(world, chat, plan="quarterly")
    await world.move_to(DUE)
    await chat.press("Оплатить 22,50")
    invoice = chat.invoices[-1]
    await chat.press("Оплатить переводом")
    await world.move(hours=22)
    assert (await ending_of(world, contract))[0]

    await record_transfer(world, "11.04.2027")

    assert await ending_of(world, contract) == (None, None)
    assert "отменён" in await chat.pay(invoice)
    assert await ledger(world) == entries(*[("premium", "22.50")] * 2)
    await manage(chat, "График")
    assert "✅ 11.04.2027" in chat.text and "✅ 11.07.2027" not in chat.text


async def test_thirty_more_days_keep_cover_and_are_owed_for_if_unpaid(world, chat):
    contract = await sell(world, chat, plan="quarterly")
    await world.move_to(date(2027, 4, 13))
    await chat.press("ещё 30 дней")
    await get_granted(world, chat)
    await world.move_to(date(2027, 5, 11))
    assert await ending_of(world, contract) == (None, None)
    assert "не позже 11 мая 2027" in chat.text and len(chat.buttons) == 1

    await world.move(days=1)

    assert await ending_of(world, contract) == (date(2027, 5, 12), "13.2.2")
    assert await pay(chat, "Оплатить 7,42") == round(2250 * 30 / 91)
    await open_policy(chat)
    assert (await ending_of(world, contract))[0] and "долг" not in chat.text


async def test_nothing_is_withheld_for_the_days_after_a_lapse(world, chat):
    await sell(world, chat, plan="quarterly")
    await world.move_to(date(2027, 4, 20))
    await claiming.claim_injury(chat, when="10.04.2027")
    await claiming.assess(world, 1)
    await answer(world.staff, "Одобрить")

    assert await world.value("SELECT roubles FROM acts") == 1500


async def test_reminders_wait_for_the_morning_and_two_copies_send_one(world, chat):
    await sell(world, chat, plan="quarterly")
    async with world.another_copy() as other:
        await world.move(days=82, hours=13)
        await other.schedule.run_round()
        assert world.today == date(2027, 4, 4) and not news(chat)

        world.sandbox.move_date(timedelta(hours=9))
        await asyncio.gather(world.bot.schedule.run_round(), other.schedule.run_round())
        await world.settle()

    assert len(saying(chat, REMINDER)) == len(news(chat)) == 1


async def test_after_downtime_only_the_current_reminder_is_sent(world, chat):
    await sell(world, chat, plan="quarterly")
    lapsed = world.client()
    await sell(world, lapsed, holder="company", plan="monthly", sum=100_000)
    await world.stop()
    await world.move_to(date(2027, 4, 10))

    await world.start()
    await world.move(days=1)

    assert len(saying(chat, REMINDER)) == len(news(chat)) == 1
    assert len(saying(lapsed, "не действует с 12 февраля")) == len(news(lapsed)) == 1
