from datetime import date

from core.parties import Person
from tests.support.claiming import ANNA, OLEG, answer
from tests.support.journeys import pdf_text
from tests.support.upkeep import ending_of, get_granted, manage, open_policy, pay, saying, sell

MONTH_BEFORE, WEEK_BEFORE = date(2027, 12, 12), date(2028, 1, 4)
REMINDER = "Полис действует по 11 января 2028"
PERIODS = "SELECT start, last_day FROM contracts ORDER BY id"


async def test_three_actions_renew_with_no_gap_and_only_once(world, chat):
    await sell(world, chat, "standard")
    await world.move_to(MONTH_BEFORE)
    reminder, before = chat.last, chat.actions

    await chat.press("Продлить")
    assert "ВИЧ" in chat.text
    await pay(chat, "Принять и оплатить 80 BYN")

    assert chat.actions - before == 3
    assert (await world.rows(PERIODS))[1] == (date(2028, 1, 12), date(2029, 1, 11))
    assert "12.01.2028 – 11.01.2029" in pdf_text(chat.documents[-1])
    await chat.press("Продлить", reminder)
    assert "уже продлён" in chat.text
    await world.move_to(WEEK_BEFORE)
    assert "уже продлён" in chat.text, "no second reminder has come"


async def test_a_renewal_can_be_for_another_sum(world, chat):
    await sell(world, chat, "standard")
    await world.move_to(MONTH_BEFORE)

    await answer(chat, "Продлить", "Изменить", "сумму", "15000")

    assert await pay(chat, "Принять и оплатить") == 120_00
    assert "15 000 BYN" in pdf_text(chat.documents[-1])


async def test_a_renewal_is_priced_at_the_tariff_of_its_day(stopped_world):
    world, [old] = stopped_world, stopped_world.book.editions
    dearer = old.accident.model_copy(update={"rates": old.accident.rates | {"standard": 1}})
    new = old.model_copy(
        update={"version": "new", "effective_from": date(2027, 12, 1), "accident": dearer}
    )
    world.book = world.book.model_copy(update={"editions": (old, new)})
    await world.start()
    await sell(world, chat := world.client(), "standard")
    await world.move_to(MONTH_BEFORE)

    await chat.press("Продлить")

    assert await pay(chat, "Принять и оплатить") == 100_00


async def test_whoever_has_turned_65_is_named_and_can_be_left_out(world, chat):
    elder = Person(name="Примерова Зоя Тестовна", born=date(1962, 6, 1))
    await sell(world, chat, "standard", (ANNA, elder, OLEG))
    await world.move_to(MONTH_BEFORE)

    await chat.press("Продлить")
    assert elder.name in chat.text and "65" in chat.text
    await answer(chat, "Застраховать остальных", "Изменить", "Исключить", "Олег")
    await pay(chat, "Принять и оплатить")

    assert await world.rows("SELECT name FROM insured WHERE contract_id = 2") == [(ANNA.name,)]


async def test_reminders_can_be_turned_off_and_on_and_the_expiry_is_told(world, chat):
    await sell(world, chat, "standard")
    await manage(chat, "Не напоминать")
    await world.move_to(MONTH_BEFORE)
    assert not saying(chat, REMINDER)

    await manage(chat, "Напоминать о продлении")
    await world.move_to(WEEK_BEFORE)
    assert len(saying(chat, REMINDER)) == 1
    await world.move_to(date(2028, 1, 12))
    assert "действовал по 11 января 2028" in chat.text
    await chat.press("Продлить")
    assert "уже не действует" in chat.text


async def test_a_variant_by_application_renews_through_staff(world, chat):
    await sell(world, chat)
    await world.move_to(WEEK_BEFORE)
    await chat.press("Продлить")
    await get_granted(world, chat, "Проверить условия", "Год без", "Одобрить")

    assert await pay(chat, "Оплатить продление") == 85_50
    assert await world.rows("SELECT status FROM requests") == [("done",)]


async def test_a_deferred_renewal_that_is_never_paid_ends_after_30_days_with_a_debt(world, chat):
    await sell(world, chat, "standard")
    await world.move_to(WEEK_BEFORE)
    await answer(chat, "Продлить", "Изменить", "отсрочку")
    await get_granted(world, chat, "Проверить условия", "Одобрить")
    await world.move_to(date(2028, 2, 10))
    await open_policy(chat, 2)
    assert "🟢" in chat.text

    await world.move(days=1)

    assert await ending_of(world, 2) == (date(2028, 2, 11), "7.9")
    assert await pay(chat, "Оплатить 6,56") == round(80_00 * 30 / 366)
