from datetime import date
from decimal import Decimal

import pytest

from core import life, pension
from core.dates import add_months
from core.money import round_half_up
from core.pension import Cause, Plan, Risk, Variant
from dialogs.pension.names import COVER_NAMES, RISK_NAMES, VARIANT_NAMES
from tests.support.amending import approve, ask, ask_on_paper, granted, said, send, shown
from tests.support.claiming import answer, said_to
from tests.support.journeys import pdf_text
from tests.support.saving import give_life, give_pension, record, stored

CHANGE, MORE = "Изменить условия", "что-то ещё"


async def test_a_change_is_shown_first_then_takes_effect_with_an_addendum(world, chat):
    contract = await give_pension(world, chat)
    before = await stored(world, contract)
    change, tariffs = pension.Change(premium=150), world.book.edition_on(world.today).pension
    expected = pension.change(*before.state, change, world.today, tariffs).result

    await chat.send("/account")
    await chat.press("✍️")
    await answer(chat, CHANGE, "Взнос", "150")
    assert f"→ {shown(expected.after.limit)}" in chat.text
    await answer(chat, "Как это рассчитано")
    assert "(п. 23)" in chat.text
    await answer(chat, "Понятно", "Отправить заявку")
    assert (await stored(world, contract)).terms == before.terms

    await approve(world)

    assert (await stored(world, contract)).terms.contract == expected.contract
    addendum = chat.documents[-1]
    assert "Дополнительное соглашение" in pdf_text(addendum)
    assert shown(expected.after.limit) in pdf_text(addendum)
    await ask(chat, contract, "Соглашения к договору", "Соглашение")
    assert [each.content for each in chat.documents] == [addendum.content] * 2


async def test_several_terms_change_at_once_and_a_currency_at_the_days_rate(world, chat):
    contract = await give_pension(world, chat)
    old = (await stored(world, contract)).terms.contract.terms

    account = await granted(
        world, chat, contract, CHANGE, "Валюта", "USD", MORE, "Периодичность", "раз в год",
        MORE, "доходность", "2,5", MORE, "Пенсионный возраст", "6", "60",
    )  # fmt: skip

    new = account.terms.contract.terms
    query = "SELECT rate FROM rates WHERE currency = 'USD' AND day = :day"
    assert new.limit == round_half_up(old.limit / await world.value(query, day=world.today))
    assert (new.currency, new.plan, new.yield_percent) == ("USD", Plan.YEARLY, Decimal("2.5"))
    assert new.matures_on == add_months(old.matures_on, 24)
    assert account.contract.last_day.year == 2049


async def test_a_limit_below_what_is_saved_is_refused_with_its_clause(world, chat):
    await ask(chat, await give_pension(world, chat), CHANGE, "Гарантированная", "600")

    assert "(п. 23)" in chat.text
    assert "✅ Отправить заявку" not in chat.last.buttons


async def test_more_cover_needs_a_declaration_and_a_loading_needs_the_clients_word(world, chat):
    contract = await give_pension(world, chat)
    await ask(chat, contract, CHANGE, "Вариант", said(VARIANT_NAMES[Variant.WITH_DEATH]))
    await answer(chat, "Дальше", "Даю согласие", "5", "Готово")
    assert "(п. 5)" in chat.text
    await answer(chat, "Назад", "5", "6", "Готово", "Отправить заявку")

    await world.ops.press("Взять")
    assert "В анкете указано" in world.staff.text
    await answer(world.staff, "с надбавкой", "0,5", "1,5", "Предложить клиенту")
    assert (await stored(world, contract)).terms.contract.terms.variant is Variant.SAVINGS
    await answer(chat, "Наше предложение", "Принимаю")

    terms = (await stored(world, contract)).terms
    assert terms.declared == {pension.Condition.EARLIER_ILLNESS}
    assert (terms.contract.terms.loading, *terms.contract.terms.risks) == (1.5, Risk.DEATH)
    assert "анкете" not in str(said_to(world.ops))


async def test_staff_cannot_approve_figures_that_have_moved_since_they_looked(world, chat):
    contract = await give_pension(world, chat, variant="07-02")
    await ask(chat, contract, CHANGE, said(RISK_NAMES[Risk.DEATH]), "5000", "Отправить заявку")
    await world.ops.press("Взять")
    await world.staff.press("Проверить")
    await record(world, contract, 100, kind="premium")

    await world.staff.press("✅ Одобрить")
    assert len((await stored(world, contract)).terms.contract.history) == 1
    assert "отличается от того, что видел клиент" in world.staff.text

    await world.staff.press("✅ Одобрить")
    terms = (await stored(world, contract)).terms.contract.terms
    assert (terms.death_limit, terms.entries_before) == (5000, 26)


async def test_holidays_asked_for_in_grace_are_due_an_answer_before_it_ends(world, chat):
    contract = await give_pension(world, chat, variant="07-02", unpaid=1)
    await world.move(days=10)
    old = await stored(world, contract)

    new = (await granted(world, chat, contract, "каникулы", "6")).terms.contract.terms

    assert (new.holidays.months, new.limit) == (6, old.terms.contract.terms.limit)
    assert new.premium > 100
    grace_ends = pension.standing(*old.state, world.today).result.grace_ends
    assert await world.value("SELECT due_on FROM tasks WHERE kind = 'request'") == grace_ends
    await ask(chat, contract, "каникулы")
    assert "(п. 37)" in chat.text


async def test_a_reduced_contract_resumes_with_its_old_limit(world, chat):
    contract = await give_pension(world, chat, unpaid=3)
    await world.run_schedule()
    sold, reduced = (await stored(world, contract)).terms.contract.history

    new = (await granted(world, chat, contract, "Возобновить")).terms.contract.terms

    assert reduced.limit < sold.limit == new.limit
    assert new.cause is Cause.RESUMPTION


async def test_staff_strike_out_risks_and_the_unearned_premium_is_owed(world, chat):
    contract = await give_pension(world, chat, variant="07-03", plan="yearly", limit=20000)
    await chat.send("/start")
    await ask_on_paper(world.staff, contract, "Исключить риски")
    await send(world.staff)
    await world.ops.press("Взять")
    assert "должен коллега" in world.staff.text and "никто не взял" in world.ops.text

    await approve(world, world.colleague)

    sold, new = (await stored(world, contract)).terms.contract.history
    assert not new.risks
    assert await world.rows("SELECT kind, amount FROM payouts") == [("refund", sold.risk_premium)]
    assert "Исключение рисков" in pdf_text(chat.documents[-1])


async def test_an_employee_has_no_say_in_the_employers_refund(world, chat):
    contract = await give_pension(world, chat, variant="07-03", holder=pension.Holder.EMPLOYER)
    await ask_on_paper(world.staff, contract, "Исключить риски")
    await send(world.staff)
    await approve(world, world.colleague)

    await ask(chat, contract)

    assert await world.rows("SELECT is_to_company FROM payouts") == [(True,)]
    assert "причитается" not in chat.text and not any("🏦" in each for each in chat.last.buttons)


async def test_every_life_cover_and_the_frequency_can_change(world, chat):
    contract = await give_life(world, chat)
    before = await stored(world, contract)
    added = [rider for rider in life.RIDERS if rider is not life.Cover.INJURY]
    targets = {rider: life.Target(new_limit=3000) for rider in added}
    targets |= {"main": life.Target(new_premium=400), "injury": life.Target(new_limit=0)}
    change, tariffs = life.Change(covers=targets, plan="quarterly"), world.book.editions[-1].life
    names = {cover: said(name) for cover, name in COVER_NAMES.items()}

    account = await granted(
        world, chat, contract, CHANGE, "Периодичность", "раз в квартал",
        *(words for rider in added for words in (MORE, names[rider], "3000")),
        MORE, names["main"], "назову взнос", "400", MORE, names["injury"], "Отказаться",
    )  # fmt: skip

    expected = life.change(*before.state, change, world.today, tariffs).result
    assert account.terms.contract == expected.contract
    assert set(expected.after.covers) == {life.Cover.MAIN, *added}
    assert shown(expected.premium) in pdf_text(chat.documents[-1])


@pytest.mark.parametrize(
    "data", ["amend:{}", "ask:{}:surrender", "amend_on_paper:{}", "ask_on_paper:{}:surrender"]
)
async def test_a_stranger_reaches_nothing(world, chat, data):
    contract, stranger = await give_pension(world, chat), world.client()
    number = (await stored(world, contract)).contract.number
    await stranger.send("/start")

    await stranger.press_data(":" + data.format(contract))

    assert number not in stranger.transcript()
    assert "По какой причине" not in stranger.transcript()


async def test_a_second_request_of_a_kind_waits_for_the_first(world, chat):
    contract = await give_pension(world, chat)
    await ask(chat, contract, CHANGE, "Взнос", "100")
    assert "✅ Отправить заявку" not in chat.last.buttons
    await answer(chat, MORE, "Взнос", "150", "Отправить заявку")

    await ask(chat, contract)
    assert "Уже в работе: Изменение условий" in chat.text
    assert "✏️ Изменить условия" not in chat.last.buttons

    await answer(chat, "🕒", "Отозвать", "Да, отозвать")
    await ask(chat, contract)
    assert "✏️ Изменить условия" in chat.last.buttons


async def test_a_corrected_birth_date_and_sex_move_the_term_and_the_premium(world, chat):
    contract = await give_pension(world, chat, variant="07-02")
    old = (await stored(world, contract)).terms.contract.terms
    await ask(chat, contract, "дату рождения", "01.01.2010")
    assert "(п. 5)" in chat.text
    await answer(chat, MORE, "01.01.1988", MORE, "Исправить пол")
    assert "1 января 2048 → 1 января 2051" in chat.text and "Паспорт" in chat.text
    await send(chat)
    await approve(world)

    terms, born = (await stored(world, contract)).terms, date(1988, 1, 1)
    new = terms.contract.terms
    assert (new.sex, new.born, new.limit) == (pension.Sex.MALE, born, old.limit)
    assert new.savings_premium < old.savings_premium and new.risk_premium > old.risk_premium
    assert (
        terms.holder.born
        == terms.insured.born
        == await world.value("SELECT born FROM insured")
        == born
    )
    assert "(п. 53)" in pdf_text(chat.documents[-1])
