from datetime import date
from decimal import Decimal

import pytest

from core.pension import Ground, Lapse
from core.services.savings import accounts
from dialogs.pension.names import GROUND_NAMES
from tests.support.amending import ask, said, send
from tests.support.saving import (
    give_pension,
    give_three_years,
    record,
    record_transfer,
    stored,
    transaction,
    walk,
)

GRACE_ENDS = date(2028, 2, 9)


def notices(chat):
    _menu, *rest = chat.messages
    return rest


async def test_three_reminders_then_reduction(world, chat):
    contract_id = await give_three_years(world, chat)

    for day, sent in [(4, 0), (5, 1), (10, 1), (11, 2), (12, 2)]:
        await world.move_to(date(2028, 1, day))
        assert len(notices(chat)) == sent
    assert "Следующий взнос: 1 000 BYN до 10 января 2028" in notices(chat)[0].text
    assert "оплатите не позднее 9 февраля 2028, иначе договор продолжится без" in chat.text
    await world.move_to(GRACE_ENDS)
    assert len(notices(chat)) == 3
    await chat.press("Оплатить 1 000 BYN")

    await world.move(hours=13)  # past midnight, and before the day's review
    assert await chat.pay() is not None
    await world.move(hours=10)

    assert "уменьшается с 3 084,14 BYN до 2 096,14 BYN (п. 35.1)" in chat.text
    assert (await stored(world, contract_id)).terms.contract.terms.limit == Decimal("2096.14")
    await chat.press("Открыть договор")
    assert "Взносы остановлены" in chat.text


async def test_after_downtime_one_reminder_comes_and_its_button_pays(world, chat):
    await give_three_years(world, chat)

    await world.move_to(GRACE_ENDS)

    assert len(notices(chat)) == 1
    await chat.press("Оплатить 1 000 BYN")
    assert await chat.pay() is None
    await world.move(days=2)
    assert "Все взносы уплачены" in chat.text


async def give_one_that_ends_unpaid(world, chat):
    contract_id = await give_three_years(world, chat)
    async with transaction(world) as tx:
        terms = (await accounts.get(tx, contract_id)).terms
        provisions = terms.contract.provisions.model_copy(update={"after_grace": Lapse.TERMINATE})
        contract = terms.contract.model_copy(update={"provisions": provisions})
        await accounts.save(tx, contract_id, terms.model_copy(update={"contract": contract}))
    return contract_id


@pytest.mark.parametrize(
    "asked",
    [("Расторгнуть", said(GROUND_NAMES[Ground.AGREEMENT])), ("дату рождения", "02.01.1960")],
)
async def test_an_open_request_holds_the_ending_but_not_the_notice_of_it(world, chat, asked):
    contract_id = await give_one_that_ends_unpaid(world, chat)
    await world.move_to(GRACE_ENDS)
    await ask(chat, contract_id, *asked)
    await send(chat)

    await world.move(days=1)
    assert "прекращается с 11 января 2028 (п. 35.2)" in chat.text
    await world.move(days=11)

    assert chat.transcript().count("п. 35.2") == 1
    assert (await stored(world, contract_id)).contract.ended_on is None


async def test_where_the_contract_says_so_it_ends_and_staff_owe_the_money(world, chat):
    contract_id = await give_one_that_ends_unpaid(world, chat)
    await world.move_to(date(2028, 2, 10))
    await world.move(days=1)

    [notice] = notices(chat)
    assert "мы вернём вам 1 840 BYN" in notice.text
    assert (await stored(world, contract_id)).contract.ended_on == date(2028, 1, 11)
    assert await world.rows("SELECT kind, amount FROM payouts") == [("surrender", 1840)]
    assert "1 840 BYN" in world.ops.transcript()


async def test_the_bonus_pays_an_overdue_premium_once_if_the_client_agrees(world, chat):
    contract_id = await give_pension(world, chat, months=25, unpaid=1)
    await record(world, contract_id, 99)
    await chat.send("/account")
    assert "🎁 Оплатить из бонуса" not in chat.buttons

    await record(world, contract_id, 201)
    await walk(chat, "/account", "Оплатить из бонуса")
    assert "уплачивается 100 BYN, в нём останется 200 BYN" in chat.text
    _, agreement = chat.last.callback_data["✅ Да, оплатить из бонуса"].split(":", 1)
    await chat.press("Да, оплатить")

    assert "бонус: +200 BYN" in chat.text
    assert "Следующий взнос: 100 BYN до 10 февраля 2027" in chat.text
    await world.move_to(date(2027, 2, 12))
    await chat.press_data(f":{agreement}")
    assert await world.value("SELECT count(*) FROM ledger WHERE kind = 'premium_from_bonus'") == 1


async def test_a_transfer_sent_in_time_and_found_late_prevents_the_lapse(world, chat):
    contract_id = await give_three_years(world, chat)
    await world.move_to(GRACE_ENDS)
    await walk(chat, "Оплатить 1 000 BYN", "Оплатить переводом")
    await world.move(days=2)

    await record_transfer(world, "09.02.2028")

    assert "Все взносы уплачены" in chat.text
    assert len((await stored(world, contract_id)).terms.contract.history) == 1


async def test_a_transfer_that_never_comes_holds_the_lapse_for_five_working_days(world, chat):
    await give_three_years(world, chat)
    await world.move_to(GRACE_ENDS)
    await walk(chat, "Оплатить 1 000 BYN", "Оплатить переводом")

    await world.move_to(date(2028, 2, 16))
    assert "35.1" not in chat.transcript()
    await world.move(days=1)
    assert "35.1" in chat.text


async def test_a_request_holds_the_lapse_only_if_it_bears_on_it(world, chat):
    leaver = world.client()
    staying, leaving = [await give_three_years(world, each) for each in (chat, leaver)]
    await world.move_to(GRACE_ENDS)
    await ask(chat, staying, "телефон", "Телефон", "+375291112233")
    await send(chat)
    await ask(leaver, leaving, "Расторгнуть", said(GROUND_NAMES[Ground.WITHDRAWAL]))
    await send(leaver)

    await world.move(days=1)

    assert await world.rows("SELECT status FROM requests") == [("open",)] * 2
    assert "35.1" in chat.text and "35.1" not in leaver.transcript()


async def test_maturity_is_announced_ahead_and_on_the_day(world, chat):
    contract_id = await give_three_years(world, chat, months=34)

    await world.move_to(date(2027, 2, 9))
    assert "истекает 11 марта 2027" in chat.text
    await world.move_to(date(2027, 3, 11))

    assert "накопления готовы" in chat.text
    assert "💸 Получить деньги" in chat.buttons
    assert len(notices(chat)) == 2
    assert (await stored(world, contract_id)).contract.review_on is None


async def test_a_late_payer_is_warned_that_their_cover_is_at_stake(world, chat):
    await give_pension(world, chat, variant="07-02", unpaid=1)
    await world.run_schedule()

    assert "страховая защита прекратится" in chat.text
    await walk(chat, "Открыть договор", "Расторжение")
    assert "страховая защита прекратится" in chat.text
