"""Whatever left a card is in the ledger: as a policy, or as money owed back."""

from datetime import date

from tests.support.journeys import HOLDER, buy, pdf_text, reach_invoice, with_unknown_payload

LEDGER = "SELECT kind, amount FROM ledger ORDER BY id"


async def test_a_second_charge_is_owed_back_until_staff_record_the_refund(world, chat):
    staff, colleague = world.staff, world.colleague
    await buy(chat)

    charge_id = await chat.charge()
    await chat.charge(charge_id=charge_id)

    assert await world.count("contracts") == len(chat.documents) == 1
    assert await world.rows(LEDGER) == [("premium", 80), ("unallocated", 80)]
    assert "Мы вернём 80 BYN" in chat.text
    assert "в течение 3 рабочих дней" in chat.text
    assert "Получить новый счёт" not in " ".join(chat.buttons)
    assert "Этот счёт уже оплачен" in world.ops.text

    await world.ops.press("Взять")
    await staff.press("Отметить возврат")
    await colleague.send("/queue")
    await colleague.press("Возврат")
    await colleague.press_data(":release_task:1")
    await staff.send("RF-0")
    assert "продолжить не получится" in staff.text

    await colleague.press("Взять")
    await colleague.press("Отметить возврат")
    await colleague.send("RF-1")
    await colleague.press_data(":record_refund:1")
    assert "продолжить не получится" in colleague.text
    assert "Мы вернули 80 BYN" in chat.text
    assert not world.ops.buttons
    assert await world.rows(
        "SELECT amount, bank_reference, reverses_id FROM ledger WHERE kind = 'refund'"
    ) == [(80, "RF-1", 2)]


async def test_a_charge_that_fits_no_order_is_recorded_and_explained(world, chat):
    invoice = await reach_invoice(chat)
    stranger = world.client()

    await stranger.charge(invoice)
    assert "другому человеку" in stranger.text
    await chat.charge(with_unknown_payload(invoice))
    assert "не нашли заказа" in chat.text
    await chat.charge(amount=5000, currency="PLN")
    assert "Мы вернём 50 PLN" in chat.text
    await world.move(hours=12, minutes=1)
    await chat.charge()
    assert "не раньше завтрашнего дня" in chat.text
    await chat.press("Получить новый счёт")
    await chat.charge(invoice)
    assert "отменён или заменён" in chat.text

    assert await world.count("ledger WHERE kind = 'unallocated'") == await world.count("tasks") == 5
    assert len(world.ops.messages) == 5
    await chat.press("Принять и оплатить")
    assert await chat.pay() is None


async def test_a_payment_made_while_the_bot_is_down_counts_on_its_own_day(world, chat):
    await reach_invoice(chat)
    assert await chat.pre_checkout() is None
    await world.stop()
    await chat.charge(wait=False)
    await world.move(hours=20)

    await world.start()

    assert "12.01.2027 – 11.01.2028" in pdf_text(chat.documents[-1])
    assert await world.rows("SELECT kind, day FROM ledger") == [("premium", date(2027, 1, 11))]


async def test_a_fault_while_issuing_leaves_no_half_policy_and_owes_the_money_back(
    world, chat, refuse_writes
):
    await reach_invoice(chat)

    async with refuse_writes("insured"):
        await chat.pay()

    assert await world.count("contracts") == 0
    assert await world.rows(LEDGER) == [("unallocated", 80)]
    assert all(words in chat.text for words in ("Мы вернём 80 BYN", "сбой"))
    assert "Возврат" in world.ops.text


async def test_a_fault_while_handing_over_keeps_the_policy_and_sells_no_second_one(
    world, chat, refuse_writes
):
    await reach_invoice(chat)

    async with refuse_writes("documents"):
        await chat.pay()

    assert await world.rows(LEDGER) == [("premium", 80)]
    assert "Оплату мы получили" in chat.text
    assert "Не удалось обработать" in world.ops.text
    await chat.press("Получить новый счёт")
    assert "продолжить не получится" in chat.messages[0].text
    await chat.send("/policies")
    await chat.press("НС-")
    await chat.press("Полис в PDF")
    assert HOLDER in pdf_text(chat.documents[-1])
