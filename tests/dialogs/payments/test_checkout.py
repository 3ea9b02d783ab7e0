"""What is checked again just before the card is charged."""

from tests.support.journeys import CHILD, reach_invoice, reach_review, with_unknown_payload


async def invoice_starting_later(chat, *args, **details):
    await reach_review(chat, *args, **details)
    for label in ("Изменить", "Дата начала", "18 января", "Принять и оплатить"):
        await chat.press(label)


async def test_the_payer_amount_currency_and_order_must_be_the_invoices_own(world, chat):
    invoice = await reach_invoice(chat)

    assert "другому человеку" in await world.client().pay(invoice)
    assert "Сумма не совпадает" in await chat.pre_checkout(amount=7999)
    assert "Сумма не совпадает" in await chat.pre_checkout(currency="USD")
    assert "не нашли заказа" in await chat.pre_checkout(with_unknown_payload(invoice))
    assert chat.transcript().count("Деньги с карты не списаны") == 1
    assert await world.count("ledger") == 0

    assert await chat.pay(invoice) is None
    assert "не списаны" not in chat.transcript()
    assert "уже оплачен" in await chat.pay(invoice)
    assert await world.count("ledger") == 1


async def test_after_midnight_the_start_the_age_and_the_rate_are_checked_again(world):
    soonest, birthday, dollars, unaffected, late = (world.client() for _ in range(5))
    await reach_invoice(soonest)
    await invoice_starting_later(birthday, others=[(CHILD, "12.01.1962")])
    await invoice_starting_later(dollars, "«Стандарт Плюс»", "3000")
    await invoice_starting_later(unaffected)
    await invoice_starting_later(late)
    yesterdays = dollars.invoices[-1].amount

    await world.move(hours=12, minutes=1)

    assert "не раньше завтрашнего дня (п. 8.1)" in await soonest.pay()
    await soonest.press("Получить новый счёт")
    await soonest.press("Принять и оплатить")
    assert "С 13 января 2027" in soonest.last.invoice.description
    assert await soonest.pay() is None

    assert "предельного возраста (п. 1.5)" in await birthday.pay()
    await birthday.press("Получить новый счёт")
    assert f"{CHILD}: полных лет — 65" in birthday.text

    assert "изменился курс" in await dollars.pay()
    await dollars.press("Получить новый счёт")
    await dollars.press("Принять и оплатить")
    [todays] = dollars.invoices
    assert todays.amount != yesterdays
    assert await dollars.pay() is None

    assert await unaffected.pay() is None

    await world.move(hours=12)
    assert "больше суток" in await late.pay()
    assert await world.count("contracts") == await world.count("ledger") == 3
