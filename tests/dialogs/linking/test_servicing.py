"""An imported contract in the chat: claims, instalments and reviews, and no false alarm."""

from datetime import date

from tests.support.claiming import answer, assess, claim_injury, said_to
from tests.support.importing import examples, finish, link, load, payment, problems
from tests.support.journeys import buy

QUARTERLY = examples("accident")[0] | {
    "Вариант": "Круглосуточно",
    "Дата начала": "01.09.2026",
    "Дата окончания": "31.08.2027",
    "Страховой взнос": "100",
    "Периодичность": "ежеквартально",
}
PARTS = [payment("ОБРАЗЕЦ-1", day, 25) for day in ("31.08.2026", "30.11.2026", "28.02.2027")]
ENDED = "SELECT ended_on FROM contracts WHERE number = 'ОБРАЗЕЦ-1'"
AMENDMENTS = """
    SELECT jsonb_array_length(terms #> '{contract,history}') - 1
    FROM contracts WHERE number = 'ОБРАЗЕЦ-3'
"""


async def test_contracts_ahead_of_their_payments_neither_lapse_nor_remind(world):
    await load(world, [QUARTERLY])
    await load(world, examples("pension")[:1])
    await load(world, [payment("ОБРАЗЕЦ-3", "30.12.2025", 1200)])
    chat = await link(world)
    assert "загружаем ваши платежи" in chat.text
    heard = len(said_to(chat))

    await world.move(days=30)
    assert len(said_to(chat)) == heard
    await chat.send("/policies")
    assert "Действует" in chat.text
    await chat.send("/account")
    assert "загружаем платежи" in chat.text

    await load(world, [*PARTS[:2], payment("ОБРАЗЕЦ-3", "30.12.2026", 1200)])
    heard = len(said_to(chat))
    await world.run_schedule()
    assert len(said_to(chat)) == heard
    assert (await world.value(ENDED), await world.value(AMENDMENTS)) == (None, 0)


async def test_real_arrears_take_effect_once_the_import_is_finished(world):
    await load(world, [QUARTERLY])
    await load(world, PARTS[:1])
    await link(world)

    assert await finish(world) == 1
    await world.run_schedule()
    assert await world.value(ENDED) == date(2026, 12, 1)


async def test_a_payment_made_in_time_and_imported_late_undoes_the_lapse(world):
    await load(world, [QUARTERLY])
    await load(world, PARTS[:2])
    await link(world)
    await world.move_to(date(2027, 3, 3))
    assert await world.value(ENDED) == date(2027, 3, 1)

    assert await load(world, PARTS) == {"added": 1, "unchanged": 2, "reinstated": 1}
    await world.run_schedule()
    assert await world.value(ENDED) is None


async def test_the_next_instalment_is_paid_in_the_chat_and_not_imported_again(world):
    await load(world, [QUARTERLY])
    await load(world, PARTS[:2])
    chat = await link(world)

    await world.move_to(date(2027, 2, 27))
    await chat.press("Оплатить", chat.last)
    assert await chat.pay() is None

    from_the_bank = payment("ОБРАЗЕЦ-1", "27.02.2027", 25, **{"Номер документа": "55"})
    assert await load(world, [from_the_bank]) == {"unchanged": 1}
    assert await world.value("SELECT sum(amount) FROM ledger WHERE kind = 'premium'") == 75


async def test_a_claim_is_paid_in_full_though_no_payment_was_imported(world):
    await load(world, examples("accident")[:1])
    await finish(world)
    chat = await link(world)

    await answer(chat, "/claim", "Даю согласие", "/cancel")
    await claim_injury(chat)
    await assess(world, 2)

    # Article 2 pays 3% of 10 000.
    assert "300 BYN" in world.staff.text
    assert "224,50" not in world.staff.text


async def test_a_number_that_the_bot_issued_cannot_be_imported(world, chat):
    await buy(chat)
    number = await world.value("SELECT number FROM contracts")

    assert await problems(world, [QUARTERLY | {"Номер договора": number}]) == [
        "row 2, column Номер договора: taken by another contract: accident, sold in the bot"
    ]
