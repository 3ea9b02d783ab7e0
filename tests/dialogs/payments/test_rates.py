from decimal import Decimal

import pytest

from core.inputs import BadInput, Problem, parse_rate
from tests.support.journeys import reach_review

PAUSED = "продажи в этой валюте приостановлены"


async def open_dollar_prices(chat):
    await chat.send("/buy")
    await chat.press("«Стандарт Плюс»")


async def test_dollar_sales_outlast_a_day_of_outage_then_pause_until_the_rate_comes(world, chat):
    world.sandbox.rates.mode = "outage"
    await world.move(days=1)
    await open_dollar_prices(chat)
    assert "1 000 USD за 8,50 USD" in chat.buttons

    for mode in ("outage", "not_found", "empty_list", "null", "other_date"):
        world.sandbox.rates.mode = mode
        await world.move(days=1)
        await open_dollar_prices(chat)
        assert PAUSED in chat.text
    [card] = world.ops.messages
    assert "Нацбанк не передал" in card.text
    await reach_review(in_roubles := world.client())
    assert "✅ Принять и оплатить 80 BYN" in in_roubles.buttons

    world.sandbox.rates.mode = "normal"
    await world.run_schedule()
    await chat.press("Попробовать снова")
    assert "1 000 USD за 8,50 USD" in chat.buttons
    assert "неактуально" not in chat.text
    assert "Курсы получены" in world.ops.text


async def test_staff_enter_the_rate_for_one_day_only(world, chat):
    staff = world.staff
    world.sandbox.rates.mode = "outage"
    await world.move(days=1)
    await reach_review(chat, "«Стандарт Плюс»", "3000")
    for label in ("Изменить", "Дата начала", "19 января", "Принять и оплатить"):
        await chat.press(label)
    await staff.send("/rate")
    assert "Курсы получены" in staff.text
    await world.move(hours=13)
    assert "нет курса" in await chat.pay()
    await chat.press("Получить новый счёт")
    assert PAUSED in chat.text

    await world.ops.press("Взять")
    await staff.press("Ввести курс")
    await staff.press("USD")
    await staff.send("29,512")
    assert "Нет ли опечатки?" in staff.text
    await staff.press("Назад")
    await staff.send("3")
    assert "опечатки" not in staff.text
    await staff.press("Сохранить")
    await chat.press("Попробовать снова")
    await chat.press("Принять и оплатить 76,50 BYN")
    assert await chat.pay() is None
    assert await world.value("SELECT rate FROM ledger") == 3

    await staff.send("/rate")
    await staff.press("EUR")
    await staff.send("3,45")
    await world.move(days=1)
    await staff.press("Сохранить")
    assert "продолжить не получится" in staff.text
    await chat.send("/rate")
    assert "Такой команды я не знаю" in chat.text
    assert await world.count("rates WHERE entered_by IS NOT NULL") == 1


@pytest.mark.parametrize(
    ("text", "rate"),
    [("2,9512", "2.9512"), ("2.951", "2.951"), ("3 руб.", "3"), ("3,1 BYN", "3.1")],
)
def test_a_rate_has_up_to_four_decimals_and_no_thousands(text, rate):
    assert parse_rate(text) == Decimal(rate)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("2,95123", Problem.TOO_MANY_DECIMALS),
        ("29512", Problem.TOO_LARGE),
        ("0", Problem.ZERO),
        ("-2,95", Problem.NEGATIVE),
        ("2,95 USD", Problem.NOT_A_NUMBER),
    ],
)
def test_bad_rates(text, problem):
    with pytest.raises(BadInput) as error:
        parse_rate(text)
    assert error.value.problem is problem
