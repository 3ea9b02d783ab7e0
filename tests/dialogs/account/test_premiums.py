from decimal import Decimal

from core.storage import contracts
from tests.support.saving import (
    give_life,
    give_pension,
    give_three_years,
    record_transfer,
    stored,
    transaction,
    walk,
)


async def test_three_premiums_are_paid_ahead_to_the_life_company(world, chat):
    await give_pension(world, chat)

    await walk(chat, "/account", "несколько взносов", "3 взноса: 300 BYN")

    assert "Договор будет оплачен по 10 мая 2027" in chat.transcript()
    invoice = await world.value("SELECT params FROM outbox WHERE method = 'SendInvoice'")
    assert '"provider_token":"life"' in invoice
    assert await chat.pay() is None
    assert "Мы получили 300 BYN" in chat.text
    assert "Следующий взнос: 100 BYN до 10 мая 2027" in chat.text


async def test_above_the_card_limit_staff_record_a_transfer(world, chat):
    await give_pension(world, chat, premium="1000")

    await walk(chat, "/account", "несколько взносов", "Всё до конца")

    assert not chat.invoices
    assert world.book.life_insurer.iban in chat.text
    await record_transfer(world)
    assert "Все взносы уплачены" in chat.text


async def test_a_dollar_premium_is_paid_in_roubles_and_saved_in_dollars(world, chat):
    contract_id = await give_pension(world, chat, currency="USD", premium="33.33")
    rate = await world.value(
        "SELECT rate FROM rates WHERE currency = 'USD' AND day = :day", day=world.today
    )

    await walk(chat, "/account", "Оплатить 33,33 USD")
    assert chat.invoices[-1].amount == round(3333 * rate)
    assert await chat.pay() is None

    assert (await stored(world, contract_id)).entries[-1].amount == Decimal("33.33")


async def test_without_a_rate_there_is_no_invoice(world, chat):
    await give_pension(world, chat, currency="USD")
    world.sandbox.rates.mode = "outage"
    await world.move(days=3)

    await walk(chat, "/account", "Оплатить 100 USD")

    assert "нет сегодняшнего курса USD" in chat.text
    assert not chat.invoices


async def test_an_invoice_dies_with_its_contract(world, chat):
    contract_id = await give_three_years(world, chat)
    await walk(chat, "/account", "Оплатить 1 000 BYN")
    async with transaction(world) as tx:
        await contracts.end(tx.db, contract_id, world.today, "96.8")

    assert "Деньги с карты не списаны" in await chat.pay()


async def test_the_last_premium_cannot_be_paid_twice(world, chat):
    contract_id = await give_three_years(world, chat)
    await walk(chat, "/account", "Оплатить 1 000 BYN", "Оплатить переводом")
    assert await chat.pay() is None

    await record_transfer(world)

    assert len((await stored(world, contract_id)).entries) == 3
    assert await world.value("SELECT amount FROM ledger WHERE kind = 'unallocated'") == 1000


async def test_a_life_premium_is_reminded_of_and_can_be_paid_however_late(world, chat):
    await give_life(world, chat, unpaid=4)
    await world.run_schedule()
    assert "Взнос 110 BYN нужно было оплатить до 10 октября 2026" in chat.text

    await walk(chat, "несколько взносов", "6 взносов: 660 BYN")
    assert await chat.pay() is None

    assert "Следующий взнос: 110 BYN до 10 апреля 2027" in chat.text
