from datetime import date
from decimal import Decimal

from core.pension import Holder
from dialogs.joining.routes import JoiningRoute
from tests.support.claiming import OLEG
from tests.support.journeys import CHILD, HOLDER, PERSONAL_NUMBER, pdf_text
from tests.support.saving import record_transfer, stored, walk

ILLNESS = "Астма <b>с детства</b>"


async def choose(chat, variant, born="01.01.1990", sex="Женский"):
    await walk(chat, "/account", "Рассчитать пенсию", sex, born, variant)


async def three_yearly_premiums(chat):
    """1 000 a year at 4%, less 5%, grows to 950 × (1.04 + 1.04² + 1.04³) = 3 084.14."""
    await choose(chat, "«Пенсия к своей дате»")
    await walk(chat, "3 года", "Как часто", "Раз в год", "1000")


async def introduce(chat):
    await walk(chat, "Оформить", "Даю согласие")
    await chat.send(HOLDER)
    await chat.send(PERSONAL_NUMBER)
    await chat.share_contact()


async def get_approved(world, chat):
    await introduce(chat)
    await walk(chat, "Да, в Беларуси", "Принять правила")
    await world.ops.press("Взять")
    await walk(world.staff, "✅ Одобрить", "Одобрить на этих")
    await chat.press("К условиям и оплате")


async def test_the_calculator_works_every_way_before_any_consent(world, chat):
    await three_yearly_premiums(chat)
    assert "Гарантированная сумма: 3 084,14 BYN" in chat.text
    assert "Всего вы внесёте 3 000 BYN" in chat.text
    await chat.press("Как это рассчитано")
    assert "(прил. 3, п. 1)" in chat.text

    await walk(chat, "Понятно", "Изменить условия", "Сумма", "от нужной суммы", "6168,28")
    assert "Взнос: 2 000 BYN в год" in chat.text

    await walk(chat, "Изменить условия", "Сумма", "от нужной пенсии", "150")
    assert "пожизненную пенсию 150 BYN в месяц" in chat.text
    await chat.press("Как можно получать")
    assert "Без гарантийного срока: 150 BYN" in chat.text
    assert await world.count("consents") == 0


async def test_what_cannot_be_sold_is_refused_with_its_cause(chat):
    await walk(chat, "/account", "Рассчитать пенсию", "Мужской", "01.01.2015")
    assert "с 18 лет" in chat.text
    await chat.send("01.01.1965")
    assert chat.buttons[:-2] == ["«Пенсия за три года»", "«Пенсия к своей дате»"]

    await walk(chat, "«Пенсия к своей дате»", "99")
    assert "от 1 до 60" in chat.text
    await chat.send("01.03.2027")
    assert "может быть с 12 января 2028" in chat.text
    await walk(chat, "01.03.2030", "1")
    assert "минимум — 500 BYN" in chat.text
    await chat.send("999999999")
    assert "максимум — 5 000 000 BYN" in chat.text
    await chat.send("100")
    assert "до 1 марта 2030" in chat.text


async def test_a_rules_two_contract_from_calculator_to_policy(world, chat):
    await three_yearly_premiums(chat)
    await chat.press("Правила № 2")
    assert chat.documents[-1].name == "chosen-term-rules.txt"
    await get_approved(world, chat)
    await world.move(days=3)

    await chat.press("Оплатить 1 000 BYN")
    assert await chat.pay() is None

    policy = pdf_text(chat.documents[-1])
    for fact in (HOLDER, "3 084,14 BYN", "15.01.2027 – 14.01.2030", "Правила № 2", "Образец-Жизнь"):
        assert fact in policy
    assert "Следующий взнос: 1 000 BYN до 14 января 2028" in chat.text
    assert "Продан полис СЖ-" in world.ops.text
    assert ("chosen_term_rules", "sample-1") in await world.rows(
        "SELECT subject, version FROM consents"
    )
    await chat.send("/account")
    assert "На счёте: 950 BYN" in chat.text
    await walk(chat, "/start", "Мои заявки")
    assert "✅" in chat.text


async def test_an_illness_is_loaded_by_staff_and_stays_out_of_the_ops_chat(world, chat):
    await choose(chat, "«Пенсия и полная защита»")
    await walk(chat, "от нужной суммы", "30000", "Изменить условия", "Сумма защиты", "40000")
    assert "не может превышать" in chat.text
    await chat.send("20000")
    await introduce(chat)
    await walk(chat, "Даю согласие", "Да, относится", "Болезнь или травма")
    await chat.send(ILLNESS)
    await walk(chat, "Нет, ничего", "Получатели выплаты", "Назвать")
    await chat.send(CHILD)
    await walk(chat, "02.09.2016", "100", "Принять правила")
    asked = await world.value("SELECT details -> 'terms' -> 'risks' FROM requests")

    await world.ops.press("Взять")
    assert ILLNESS in world.staff.text
    await walk(world.staff, "Одобрить или", "0,5")
    assert "от 1 до 20" in world.staff.text
    await walk(world.staff, "× 2", "Одобрить на этих")
    assert "коэффициент 2" in chat.text
    await walk(chat, "К условиям и оплате", "💳 Оплатить")
    assert await chat.pay() is None

    account = await stored(world, await world.value("SELECT id FROM contracts"))
    terms = account.terms.contract.terms
    assert (terms.limit, terms.matures_on) == (30000, date(2048, 1, 1))
    for risk, cover in terms.risks.items():
        assert cover.limit == 20000
        assert abs(cover.premium - 2 * Decimal(asked[risk]["premium"])) <= Decimal("0.01")
    assert len(terms.risks) == 2
    assert CHILD in pdf_text(chat.documents[-1])
    assert not any(word in world.ops.transcript() for word in ("Астма", "болезн", PERSONAL_NUMBER))


async def test_a_spouse_is_insured_at_their_own_age_and_the_holder_pays(world, chat):
    await walk(chat, "/account", "Рассчитать пенсию", "для другого", "Мужской", "02.09.2016")
    assert "с 18 лет" in chat.text
    await walk(chat, "03.04.1985", "«Пенсия и семья»", "100", "Оформить", "Даю согласие")
    for typed in (HOLDER, "01.01.1990", PERSONAL_NUMBER, "+375291234567", OLEG.name):
        await chat.send(typed)
    await chat.press("Даю согласие")
    assert f"{OLEG.name}: относится ли" in chat.text
    await chat.press("Нет, ничего")
    assert "Накопления — страхователю" in chat.text and "Получатели выплаты" not in chat.buttons

    await chat.press("Принять правила")
    await world.ops.press("Взять")
    assert OLEG.name in world.staff.text and "другой пол" not in world.staff.text
    await walk(world.staff, "Одобрить или", "Одобрить на этих")
    await walk(chat, "К условиям и оплате", "💳 Оплатить")
    assert await chat.pay() is None

    terms = (await stored(world, await world.value("SELECT id FROM contracts"))).terms
    assert (terms.holder.name, terms.insured.name) == (HOLDER, OLEG.name)
    assert terms.contract.holder is Holder.OTHER_PERSON
    assert terms.contract.matures_on == date(2048, 4, 3)
    assert await world.rows("SELECT name, is_holder FROM insured") == [(OLEG.name, False)]
    assert f"{OLEG.name}, 3 апреля 1985" in pdf_text(chat.documents[-1])
    await chat.send("/account")
    assert OLEG.name in chat.text and "за страховую защиту" in chat.text
    await chat.press("🌿 Пенсия")
    assert f"{OLEG.name}: пенсия с 3 апреля 2048" in chat.text


async def test_a_bar_to_cover_leaves_savings_open_but_living_abroad_does_not(chat):
    await choose(chat, "«Пенсия и семья»")
    await chat.send("100")
    await introduce(chat)
    await walk(chat, "Даю согласие", "Да, относится", "Инвалидность")
    assert "инвалидность любой группы (п. 5)" in chat.text

    await walk(chat, "без защиты", "Оформить", "Нет, за рубежом")

    assert "за пределами Беларуси (п. 5)" in chat.text
    await walk(chat, "Исправить ответы", "Да, в Беларуси")
    assert "✅ Принять правила и отправить" in chat.buttons


async def test_a_declined_application_cannot_be_paid(world, chat):
    await three_yearly_premiums(chat)
    await introduce(chat)
    await walk(chat, "Да, в Беларуси", "Принять правила")
    await world.ops.press("Взять")
    await walk(world.staff, "✖️ Отклонить")
    await world.staff.send("Нужен паспорт")
    await world.staff.press("Отклонить с этим")

    assert "Нужен паспорт" in chat.text
    request_id = await world.value("SELECT id FROM requests")
    await chat.press_data(f":{JoiningRoute.PAY_FIRST_PREMIUM}:{request_id}")
    assert not chat.invoices


async def test_an_approval_is_its_senders_alone_and_lasts_thirty_days(world, chat):
    await three_yearly_premiums(chat)
    await get_approved(world, chat)
    request_id, stranger = await world.value("SELECT id FROM requests"), world.client()
    await stranger.send("/start")
    for route in JoiningRoute:
        await stranger.press_data(f":{route}:{request_id}")
        assert "1 000" not in stranger.transcript()

    await world.move(days=30)
    await chat.press("Оплатить 1 000 BYN")
    await world.move(hours=13)

    assert await chat.pay() is not None
    await chat.press_data(f":{JoiningRoute.FIRST_PREMIUM}:{request_id}")
    assert "Срок оплаты истёк 10 февраля 2027" in chat.text
    for page in (":requests", f":request:{request_id}"):
        await chat.press_data(page)
        assert "⌛ Срок оплаты истёк" in chat.text and "👍" not in chat.text
        assert not any("💳" in label for label in chat.last.buttons)
    assert await world.count("contracts") == 0


async def test_a_single_premium_that_arrives_days_later_keeps_its_amount(world, chat):
    await choose(chat, "«Пенсия»")
    await walk(chat, "от нужной суммы", "Как часто", "Одним платежом", "500000")
    await get_approved(world, chat)
    await chat.press("💳 Оплатить")
    assert not chat.invoices
    billed = await world.value("SELECT amount FROM orders")
    await world.move(days=4)

    await record_transfer(world)

    terms = (
        await stored(world, await world.value("SELECT id FROM contracts"))
    ).terms.contract.terms
    assert (terms.premium, terms.start) == (billed, date(2027, 1, 16))
    assert abs(float(terms.limit) - 500_000 / 1.04 ** (4 / 365)) < 1
    assert chat.documents[-1].name.startswith("Полис")
