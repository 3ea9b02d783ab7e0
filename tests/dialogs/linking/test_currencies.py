"""Only an import brings premiums paid in dollars, and the money goes back as it came."""

from datetime import date
from decimal import Decimal

import pytest

from core.accident import ChangeKind, Ground
from core.dates import DAY
from core.explain import Refused
from core.money import Currency, Money
from core.services import policies
from core.services.addenda import Change
from core.services.exporting.reports import REPORTS
from core.services.importing.accident_columns import VENUE
from core.services.upkeep import changes
from core.services.upkeep.ending import Ending, refund_on
from core.services.verifying import limits, money
from core.storage import contracts
from core.storage.timeline import Details
from tests.support.claiming import IBAN, answer, assess, claim_injury
from tests.support.importing import examples, finish, link, load, payment
from tests.support.saving import transaction
from tests.support.upkeep import take

POLICY = examples("accident")[0] | {
    "Вариант": "Круглосуточно",
    "Дата начала": "01.09.2026",
    "Дата окончания": "31.08.2027",
    "Страховая сумма": "1000",
    "Страховой взнос": "73",
    "Валюта": "USD",
}
IN_TWO_PARTS = POLICY | {"Периодичность": "в два срока"}
DOLLARS = payment("ОБРАЗЕЦ-1", "31.08.2026", 73, Валюта="USD")
BOTH = [
    payment("ОБРАЗЕЦ-1", "31.08.2026", "109,50", Валюта="BYN", Курс="3"),
    payment("ОБРАЗЕЦ-1", "10.01.2027", "36,50", Валюта="USD"),
]
# Cover that ends after this day leaves 50 of its 365 days unused.
JULY = date(2027, 7, 12)


async def hold(world, contract, payments):
    await load(world, [contract])
    await load(world, payments)
    await finish(world)
    return await link(world)


async def money_out(world):
    async with world.engine.connect() as db:
        for check in (money.contradictions, limits.excesses):
            assert [fault async for fault in check(db)] == []
    query = "SELECT kind, amount, currency FROM ledger WHERE kind <> 'premium' ORDER BY id"
    return await world.rows(query)


async def test_dollars_come_back_as_dollars(world):
    chat = await hold(world, POLICY, [DOLLARS])
    await world.move_to(JULY)
    await answer(chat, "/policies", "ОБРАЗЕЦ-1", "Управлять", "досрочно", "По соглашению")
    assert "К возврату: 10 USD" in chat.text

    await chat.press("Отправить заявку")
    await take(world, "Одобрить")
    await answer(chat, "куда вернуть 10 USD", IBAN)
    assert await world.value("SELECT iban FROM premium_returns") == IBAN
    await take(world, "Отметить возврат", "Сегодня", "ПП-1", "Записать")

    assert "10 USD" in chat.text
    assert await money_out(world) == [("refund", 10, "USD")]


async def test_each_currency_gets_its_own_share_back_and_losses_take_roubles_first(world):
    chat = await hold(world, IN_TWO_PARTS, BOTH)
    await world.move_to(JULY)
    await answer(world.staff, "/find", "ОБРАЗЕЦ-1", "ОБРАЗЕЦ-1", "Прекратить досрочно")
    await answer(world.staff, "Не сообщили", "Сегодня", "18,30")
    # 51 days are worth 15.30 BYN and 5.10 USD; the other 3 BYN of losses are a dollar.
    assert "К возврату: 4,10 USD" in world.staff.text
    await answer(world.staff, "Назад", "Назад", "Назад", "По соглашению")
    assert "К возврату: 15 BYN и 5 USD" in world.staff.text

    await world.staff.press("Прекратить полис")
    assert "Вернём 15 BYN" in chat.messages[-2].text and "Вернём 5 USD" in chat.text
    for _ in range(2):
        await take(world, "Отметить возврат", "Сегодня", "ПП-1", "Записать")
    assert sorted(await money_out(world)) == [("refund", 5, "USD"), ("refund", 15, "BYN")]


async def test_a_promised_refund_is_guarded_in_both_currencies(world):
    await hold(world, IN_TWO_PARTS, BOTH)
    await world.move_to(JULY)
    async with transaction(world) as tx:
        policy = await policies.get(tx, 1)
        wanted = Ending(ground=Ground.AGREEMENT, ends_on=JULY + DAY, promised=15 + 5)
        assert len((await refund_on(tx, policy, wanted)).parts) == 2
        with pytest.raises(Refused):
            await refund_on(tx, policy, wanted.model_copy(update={"promised": 15 + 6}))


COMPANY = examples("accident")[1:]
IN_DOLLARS = {
    name: POLICY[name] for name in ("Дата начала", "Дата окончания", "Страховой взнос", "Валюта")
}
PAID_BY_COMPANY = DOLLARS | {"Номер договора": "ОБРАЗЕЦ-2"}
OWED = "SELECT roubles, currency FROM premium_returns"


async def test_a_person_struck_off_a_list_paid_in_dollars_frees_dollars(world):
    await load(world, [row | IN_DOLLARS for row in COMPANY])
    await load(world, [PAID_BY_COMPANY])
    async with transaction(world) as tx:
        policy = await policies.get(tx, 1)
        change = Change(kind=ChangeKind.FEWER_PEOPLE, leaving=policy.people[:1])
        await changes.enact(tx, 1, change, JULY, world.staff.id)
        [addendum] = (await policies.get(tx, 1)).sold.addenda
    assert await world.rows(OWED) == [(5, "USD")]
    assert addendum.returned == [Money(5, Currency.USD)]


async def test_fewer_visitors_free_each_currency_that_paid_for_them(world, chat):
    event = {"Вариант": "event_visitors", "Число мест": 10, VENUE.headers[0]: "Ярмарка"}
    unnamed = {name: cell for name, cell in COMPANY[0].items() if "астрахован" not in name}
    await load(
        world, [unnamed | IN_DOLLARS | event | {"Страховая сумма": 1000, "Страховой взнос": 30}]
    )
    in_roubles = {"Сумма платежа": 30, "Валюта": "BYN", "Курс": 3}
    await load(world, [PAID_BY_COMPANY | {"Сумма платежа": 20}, PAID_BY_COMPANY | in_roubles])
    await chat.send("/start")
    async with transaction(world) as tx:
        await contracts.change(tx.db, 1, tx.today, client_id=chat.id)
    await world.move_to(date(2027, 9, 1))

    await answer(world.staff, "/find", "ОБРАЗЕЦ-2", "ОБРАЗЕЦ-2", "Пересчитать", "6")
    await world.staff.press("Вернуть 12 BYN и 8 USD")

    assert sorted(await world.rows(OWED)) == [(8, "USD"), (12, "BYN")]
    assert "Вернём 12 BYN" in chat.text and "Вернём 8 USD" in chat.text
    notice = chat.last
    for label, amount in zip(notice.buttons[:2], ("12 BYN", "8 USD"), strict=True):
        await chat.press(label, notice)
        assert amount in chat.text and "BY…" in chat.text


def test_a_penalty_that_was_stored_without_a_currency_is_in_roubles():
    details = Details.model_validate({"roubles": "100", "penalty": "0.50"})
    assert Money(details.penalty, details.penalty_currency) == Money(Decimal("0.5"), Currency.BYN)


async def claim_three_percent(world, contract, payments):
    chat = await hold(world, contract, payments)
    await answer(chat, "/claim", "Даю согласие", "/cancel")
    await claim_injury(chat)
    await assess(world, 2)
    query = "SELECT rate FROM rates WHERE currency = 'USD' AND day = :day"
    return chat, await world.value(query, day=world.today)


async def test_a_policy_paid_in_dollars_pays_dollars_and_so_does_its_penalty(world):
    chat, rate = await claim_three_percent(world, POLICY, [DOLLARS])
    assert "BYN" not in world.staff.text
    await world.staff.press("Одобрить 30 USD")
    assert "Выплатим 30 USD" in chat.text
    await world.move_to(date(2027, 1, 16))
    await answer(world.staff, "Отметить выплату", "Сегодня", "Доплатили")
    await answer(world.staff, "ПП-1", "Записать")

    assert await money_out(world) == [("payout", 30, "USD"), ("penalty", Decimal("0.30"), "USD")]
    assert "выплатили 30 USD" in chat.text and "0,30 USD" in chat.text
    await chat.press("Открыть заявление")
    assert "0,30 USD" in chat.text
    async with world.engine.connect() as db:
        [claim] = [row async for row in REPORTS[-1].rows(db, date(2027, 1, 1), world.today)]
    assert claim[-3:] == (round(30 * rate, 2), world.today, "USD")


async def test_a_policy_paid_partly_in_roubles_pays_roubles(world):
    _, rate = await claim_three_percent(world, IN_TWO_PARTS, BOTH)
    await answer(world.staff, "Одобрить", "Отметить выплату", "Сегодня", "ПП-1", "Записать")
    assert await money_out(world) == [("payout", round(30 * rate, 2), "BYN")]
