"""Claims under pension and life contracts."""

from datetime import date

from core import pension
from core.dates import DAY
from core.money import round_half_up
from core.parties import Person
from core.pension import Ground, Holder, Option, Risk
from dialogs.pension.names import GROUND_NAMES, OPTION_NAMES, SEX_NAMES
from tests.support.amending import (
    HEIRS,
    SON,
    ask,
    give_matured,
    granted,
    paid_out,
    pay_out,
    said,
    send,
    shown,
)
from tests.support.claiming import HEIR, IBAN, OLEG, answer, record_payment, said_to, send_claim
from tests.support.journeys import pdf_text
from tests.support.saving import SAVER, give_life, give_pension, stored

ILLNESS = "Долгая болезнь"


async def begin(chat, *answers):
    await answer(chat, *answers)
    while "Даю согласие" in " ".join(chat.buttons):
        await chat.press("Даю согласие")


async def claim(chat, event, when="Сегодня"):
    await begin(chat, "/claim")
    await answer(chat, event, when, ILLNESS)
    if "как зовут" in chat.text.lower():
        await chat.send(HEIR)
    await send_claim(chat)


async def report_death(world, contract, person=None, when="Сегодня"):
    """By an outsider. Staff verify it and begin to work it out."""
    heir, account = world.client(), await stored(world, contract)
    person = person or account.terms.insured
    await begin(heir, "/claim", "пенсии или жизни")
    await answer(heir, account.contract.number, person.name, f"{person.born:%d.%m.%Y}", when)
    await answer(heir, ILLNESS, HEIR, "+375 33 000-00-07")
    await send_claim(heir)
    await world.ops.press("Взять")
    surname = person.name.split()[0]
    await answer(world.staff, "🪪", f"✅ {surname}", "Документов достаточно", "Рассчитать")
    return heir


async def assess(world, *answers):
    await world.ops.press("Взять")
    await answer(world.staff, "Документов достаточно", "Рассчитать", *answers)


async def test_disability_pays_less_overdue_premiums_and_saving_goes_on(world, chat):
    contract = await give_pension(world, chat, variant="07-03", limit=4000, unpaid=1)
    old = (await stored(world, contract)).terms.contract.terms
    await claim(chat, "Инвалидность")
    assert "Выписка" in chat.text
    assert "1 февраля 2027" in chat.text
    assert world.book.life_insurer.name in pdf_text(chat.documents[-1])

    await assess(world, "III")
    assert "(п. 10.4)" in world.staff.text
    await answer(world.staff, "Назад", "II", "Не впервые и за рубежом")
    assert "первая в жизни" in world.staff.text and "(п. 12)" in world.staff.text
    assert "✖️ Отказать" in world.staff.last.buttons
    await answer(world.staff, "Назад", "Впервые и в Беларуси")
    assert "⚠️" not in world.staff.text
    await answer(world.staff, "Одобрить")
    assert "⚠️" not in world.staff.text
    await record_payment(world.staff)

    account = await stored(world, contract)
    new = account.terms.contract.terms
    assert await paid_out(world) == [("payout", 4000 - old.premium)]
    assert (account.contract.ended_on, *new.risks) == (None, Risk.DEATH)
    assert new.premium < old.premium
    assert pension.standing(*account.state, world.today).result.status is pension.Status.PAYING
    assert "(п. 79)" in pdf_text(chat.documents[-1])


async def test_an_outsider_is_paid_the_limit_and_the_account_at_the_days_rate(world, chat):
    contract = await give_pension(
        world, chat, variant="07-02", currency="USD", rate=3, limit=1000, months=6, parties=HEIRS
    )
    saved = pension.account(*(await stored(world, contract)).state, world.today).result.balance
    heir = await report_death(world, contract)
    assert f"{SON.name}, 100%: {shown(1000 + saved, 'USD')}" in world.staff.text
    await world.staff.press("Одобрить")
    await world.move_to(date(2027, 1, 20))

    await answer(world.staff, "Отметить выплату", "Сегодня", "Доплатили", "ПП-77", "Записать")

    query = "SELECT rate FROM rates WHERE currency = 'USD' AND day = :day"
    roubles = round_half_up((1000 + saved) * await world.value(query, day=world.today))
    assert await paid_out(world) == [("payout", roubles), ("penalty", round_half_up(roubles / 100))]
    assert shown(roubles) in heir.text
    assert (await stored(world, contract)).contract.end_clause == "96.4"

    await report_death(world, contract)
    assert "уже урегулирован" in world.staff.text


async def test_with_no_beneficiary_the_account_goes_to_a_holder_who_is_somebody_else(world, chat):
    holder = {"holder": SAVER.model_copy(update={"name": OLEG.name})}
    contract = await give_pension(
        world,
        chat,
        variant="07-02",
        limit=3000,
        months=6,
        holder=Holder.OTHER_PERSON,
        parties=holder,
    )
    saved = pension.account(*(await stored(world, contract)).state, world.today).result.balance
    await claim(chat, "Смерть")
    assert "самоубийство" not in str(said_to(chat))
    await world.ops.press("Взять")
    assert all(words in world.staff.text for words in ("(п. 16)", "(п. 18.1)", "о наследстве"))

    await answer(world.staff, "Документов достаточно", "Рассчитать", "Одобрить 3 000 BYN")

    assert await world.rows("SELECT payee, amount FROM payouts") == [(OLEG.name, saved)]
    assert "🏦 Указать, куда платить" in chat.last.buttons


async def test_heirs_get_the_pensions_that_were_left_and_no_more_fall_due(world, chat):
    contract = await give_matured(world, chat)
    three_years = said(OPTION_NAMES[Option.FIXED], years="3 года")
    account = await granted(world, chat, contract, "Оформить пенсию", three_years)
    each = account.terms.started.pension.pension
    await pay_out(world)
    await world.move_to(date(2027, 2, 1))

    await report_death(world, contract)
    assert await world.value("SELECT due_on FROM tasks WHERE kind = 'claim'") == date(2027, 2, 8)
    await world.staff.press("Одобрить")
    await record_payment(world.staff)
    await world.move(days=40)

    assert await paid_out(world) == [("pension", each), ("payout", each * 35)]
    assert await world.rows("SELECT id FROM tasks WHERE closed_at IS NULL") == []


async def test_a_death_before_the_pension_is_chosen_pays_the_limit(world, chat):
    await report_death(world, await give_matured(world, chat))

    assert "✅ Одобрить 3 000 BYN" in world.staff.last.buttons


async def test_a_family_pension_goes_on_to_the_spouse_and_ends_with_their_death(world, chat):
    contract = await give_matured(world, chat)
    spouse = (said(OPTION_NAMES[Option.FAMILY]), HEIR, "14.05.1966", said(SEX_NAMES["male"]))
    account = await granted(world, chat, contract, "Оформить пенсию", *spouse)
    await pay_out(world)

    widower = await report_death(world, contract)
    await answer(world.staff, "подал", "Одобрить")
    await world.move_to(date(2027, 2, 1))
    await world.ops.press("Взять")

    assert f"{HEIR}\nВыплата: На счёт в банке · {IBAN}" in world.staff.text
    await answer(world.staff, "Отметить выплату", "Сегодня", "ПП-77", "Записать")
    assert shown(account.terms.started.pension.pension) in widower.text
    await ask(widower, contract, "График выплат")
    assert "✅ 01.02.2027" in widower.text

    await world.move(days=7)
    await report_death(world, contract, Person(name=HEIR, born=date(1966, 5, 14)))
    await answer(world.staff, "Одобрить")
    await world.move(days=40)
    assert (await stored(world, contract)).contract.end_clause == "96.1"
    assert await world.rows("SELECT id FROM tasks WHERE closed_at IS NULL") == []


async def test_staff_enter_a_life_benefit_within_its_limit_which_then_cannot_fall(world, chat):
    covers = {"main": {"limit": 4000}, "disability": {"limit": 3000}}
    contract = await give_life(world, chat, covers=covers)
    await claim(chat, "Инвалидность")

    await assess(world, "3001")
    assert "больше, чем остаток" in world.staff.text
    await answer(world.staff, "Назад", "1800", "Одобрить 1 800 BYN")

    account = await stored(world, contract)
    assert (account.terms.contract.disabled_on, account.contract.ended_on) == (world.today, None)
    await ask(chat, contract, "Изменить условия", "Инвалидность (любая", "1500")
    assert "1 800 BYN" in chat.text
    assert "✅ Отправить заявку" not in chat.last.buttons


async def test_a_death_pays_each_life_cover_and_ends_the_contract(world, chat):
    covers = {"main": {"limit": 3000}, "accidental_death": {"limit": 1000}}
    contract = await give_life(world, chat, covers=covers)
    await report_death(world, contract)

    await answer(world.staff, "3120", "1 000 BYN", "Одобрить")
    await record_payment(world.staff)

    assert await paid_out(world) == [("payout", 4120)]
    assert (await stored(world, contract)).contract.ended_on == date(2027, 1, 12)


async def test_a_death_before_the_day_named_for_ending_pays_in_its_place(world, chat):
    contract = await give_pension(world, chat, variant="07-02", limit=3000, months=6)
    withdrawal = said(GROUND_NAMES[Ground.WITHDRAWAL])
    account = await granted(
        world, chat, contract, "Расторгнуть", withdrawal, "другой даты", "11 февраля"
    )
    await report_death(world, contract)
    await answer(world.staff, "Одобрить")
    await record_payment(world.staff)

    saved = pension.account(*account.state, world.today).result.balance
    assert await paid_out(world) == [("payout", 3000 + saved)]
    assert await world.rows("SELECT is_cancelled, opens_on FROM payouts") == [(True, None)]


async def test_a_death_that_is_reported_after_a_surrender_pays_only_the_rest(world, chat):
    contract = await give_pension(world, chat, variant="07-02", limit=3000, months=6, parties=HEIRS)
    state = (await stored(world, contract)).state
    in_all = pension.death_benefit(*state, world.today - DAY, True).result.payable
    await granted(world, chat, contract, "Расторгнуть", said(GROUND_NAMES[Ground.WITHDRAWAL]))
    await pay_out(world)

    await report_death(world, contract, when="Вчера")
    await world.staff.press("Одобрить")
    await record_payment(world.staff)

    [(_, surrendered), benefit] = await paid_out(world)
    assert benefit == ("payout", in_all - surrendered)


async def test_a_life_contract_pays_for_an_injury_and_goes_on(world, chat):
    contract = await give_life(world, chat)
    await claim(chat, "Травма")

    await assess(world, "350", "Одобрить 350 BYN")
    await record_payment(world.staff)

    assert await paid_out(world) == [("payout", 350)]
    assert (await stored(world, contract)).contract.ended_on is None


async def test_a_life_contract_pays_what_staff_name_at_the_end_of_its_term(world, chat):
    matures_on = date(2027, 2, 11)
    contract = await give_life(world, chat, months=59, matures_on=matures_on)
    await chat.send("/start")
    await world.move_to(matures_on)
    await answer(chat, "Получить деньги", "получить деньги")
    await send(chat)
    await world.ops.press("Взять")
    await answer(world.staff, "Назвать сумму", "4000", "Предложить клиенту")
    await answer(chat, "Наше предложение", "Принимаю")
    await pay_out(world)

    assert await paid_out(world) == [("payout", 4000)]
    assert (await stored(world, contract)).contract.ended_on == matures_on
