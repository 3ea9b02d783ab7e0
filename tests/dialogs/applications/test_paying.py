"""From staff's decision to the money: requests, invoices and bank transfers."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from core.parties import Person
from tests.support.applying import (
    CARD,
    TRANSFER,
    get_approved,
    open_product,
    open_terms,
    reach_company_review,
    reach_personal_review,
    reach_seats_review,
    record_transfer,
    workers,
)
from tests.support.claiming import answer, buttons_shown
from tests.support.journeys import HOLDER

LEDGER = "SELECT kind, amount, day FROM ledger ORDER BY id"
PERIOD = "SELECT start, last_day FROM contracts"


async def reach_review(chat, *sum_answers):
    await open_product(chat, "«Круглосуточный»")
    await answer(chat, "1 год", *sum_answers or ["10000"])
    await reach_personal_review(chat)


async def reopen_offer(chat):
    await answer(chat, "/start", "Мои заявки", "Заявка 1", "Посмотреть цену")


async def reach_event(world, chat, day):
    await reach_seats_review(chat, "Посетители", "100", day, "2 дня", "1000")
    await get_approved(world, chat)


async def test_a_declined_application_has_its_reason_and_cannot_be_paid(world, chat):
    await reach_review(chat)
    await chat.press("Отправить заявку")
    await world.ops.press("Взять")
    await answer(world.staff, "Отклонить", "Риск <b>велик</b>", "Отклонить с этим ответом")

    assert "Отклонена" in chat.text and "Риск <b>велик</b>" in chat.text
    assert "Отклонено. Клиенту я сообщил" in world.staff.text
    assert "Отклонена" in world.ops.text and "велик" not in world.ops.text
    await chat.press_data(":application_offer:1")
    assert not any(CARD in label for label in chat.buttons)


async def test_only_the_sender_and_the_one_who_took_it_can_act_on_an_application(world, chat):
    stranger = world.client()
    await reach_review(chat)
    await chat.press("Отправить заявку")
    await open_terms(world)
    for other in (chat, world.colleague):
        await other.press_data(":underwrite:1")
        await other.press_data(":application_files:1")
        assert not any("Одобрить" in label for label in other.buttons)
    assert not world.colleague.documents

    await world.staff.press("Одобрить за")
    await answer(chat, "Посмотреть цену", CARD)
    await stranger.send("/start")
    for data in {data.partition(":")[2] for data in buttons_shown(chat) if data.endswith(":1")}:
        await stranger.press_data(f":{data}")
    assert "Круглосуточный" not in stranger.transcript()

    await answer(chat, "/start", "Мои заявки", "Заявка 1", "Отозвать", "Да, отозвать")
    assert "отменён" in await chat.pay()
    assert await world.count("contracts") == 0


async def test_a_transfer_counts_from_the_day_it_left_at_that_days_rate(world, chat):
    await reach_review(chat, "В USD", "10000")
    await get_approved(world, chat)
    await chat.press(TRANSFER)
    await chat.press("Оплатить иначе")
    await answer(chat, TRANSFER, "Деньги отправлены")
    assert await world.count("orders") == 1
    await world.move(days=1)
    await world.move(days=4)

    paid_on = date(2027, 1, 12)
    due = (90 * world.sandbox.rates.rate("USD", paid_on)).quantize(Decimal("0.01"), ROUND_HALF_UP)
    await world.ops.press("Взять")
    assert HOLDER in world.staff.text and HOLDER not in world.ops.text
    await answer(world.staff, "Деньги пришли", "10.01.2027")
    assert "с даты заказа" in world.staff.text
    await answer(world.staff, "12.01.2027", "BYN")
    assert f"В тот день к оплате было {due} BYN".replace(".", ",") in world.staff.text
    await answer(world.staff, "Назад", str(due), "ПП-15")

    assert await world.rows(LEDGER) == [("premium", due, paid_on)]
    assert await world.rows(PERIOD) == [(date(2027, 1, 13), date(2028, 1, 12))]
    assert "Действует по 12 января 2028" in chat.text


async def test_a_wrong_amount_goes_back_to_the_account_and_the_offer_stands(world, chat):
    await reach_review(chat)
    await get_approved(world, chat)
    await chat.press(TRANSFER)
    await record_transfer(world, amount="89")

    assert "вернём 89 BYN на счёт" in chat.text and await world.count("contracts") == 0
    assert "Переведите" not in chat.transcript()
    await answer(chat, "Получить новый счёт", CARD)
    assert await chat.pay() is None
    await world.ops.press("Взять")
    assert "на счёт плательщика" in world.staff.text
    await answer(world.staff, "Отметить возврат", "ПП-16")

    assert "89 BYN обратно на ваш счёт" in chat.text
    entries = [(kind, amount) for kind, amount, _ in await world.rows(LEDGER)]
    assert entries == [("unallocated", 89), ("premium", 90), ("refund", 89)]


async def test_a_start_that_has_slipped_moves_and_a_second_payment_is_owed_back(world, chat):
    await reach_review(chat)
    await answer(chat, "Изменить", "Дата начала", "15.01.2027")
    await get_approved(world, chat)
    assert "Если оплатить после 14 января 2027" in chat.text
    await chat.press(TRANSFER)
    await world.move(days=40)

    await reopen_offer(chat)
    assert "С 21 февраля 2027 по 20 февраля 2028" in chat.text
    await chat.press(CARD)
    assert await chat.pay() is None
    await record_transfer(world)

    assert await world.rows(PERIOD) == [(date(2027, 2, 21), date(2028, 2, 20))]
    assert [kind for kind, *_ in await world.rows(LEDGER)] == ["premium", "unallocated"]


async def test_an_event_is_paid_within_its_window_or_gets_a_new_day(world, chat):
    await reach_event(world, chat, "01.03.2027")
    assert "оплатите с 30 января 2027 по 28 февраля 2027" in chat.text
    assert not any(CARD in label or TRANSFER in label for label in chat.buttons)

    await world.move_to(date(2027, 2, 28))
    await reopen_offer(chat)
    await chat.press(TRANSFER)
    await world.move(days=1)
    await record_transfer(world)
    assert "вернём 60 BYN" in chat.text

    await chat.press("Получить новый счёт")
    assert "но не 1 марта 2027" in chat.text
    await answer(chat, "другую дату начала", "08.03.2027", CARD)
    assert await chat.pay() is None
    assert await world.rows(PERIOD) == [(date(2027, 3, 8), date(2027, 3, 9))]


async def test_whoever_turns_65_before_the_payment_can_be_left_out(world, chat):
    elder = Person(name="Примеров Пётр Тестович", born=date(1962, 1, 13))
    await reach_company_review(chat, [elder, *workers(2)], "«Базовый»")
    await get_approved(world, chat)
    await chat.press(TRANSFER)
    await world.ops.press("Взять")
    await answer(world.staff, "Оплаты не будет", "Назад", "Оплаты не будет")
    assert "Отменить заказ 1" in world.staff.text and "он отменён" not in chat.text
    await world.staff.press("Да, отменить")
    assert "он отменён" in chat.text
    await world.move(days=2)

    await reopen_offer(chat)
    assert f"{elder.name}: полных лет — 65" in chat.text
    await answer(chat, "Застраховать остальных", "50 BYN картой")
    assert await chat.pay() is None
    names = await world.rows("SELECT name FROM insured ORDER BY id")
    assert names == [(each.name,) for each in workers(2)]


async def test_an_approved_price_outlasts_a_new_tariff_for_thirty_days(stopped_world):
    world, chat = stopped_world, stopped_world.client()
    old = world.book.edition_on(world.today)
    rates = {variant: rate * 2 for variant, rate in old.accident.rates.items()}
    dearer = {"accident": old.accident.model_copy(update={"rates": rates}), "version": "dearer"}
    new = old.model_copy(update={**dearer, "effective_from": date(2027, 1, 20)})
    world.book = world.book.model_copy(update={"editions": (old, new)})
    await world.start()
    await reach_review(chat)
    await get_approved(world, chat)

    await world.move(days=30)
    await reopen_offer(chat)
    await chat.press("90 BYN переводом")
    await world.move(days=1)
    await reopen_offer(chat)
    assert "Цена: 180 BYN" in chat.text
    await record_transfer(world, "10.02.2027")

    assert await world.rows(LEDGER) == [("premium", 90, date(2027, 2, 10))]
    assert await world.value("SELECT book_version FROM contracts") == old.version
