from datetime import date

from tests.support import claiming
from tests.support.applying import COMPANY, workers
from tests.support.claiming import ANNA, HEIR, OLEG, YAN, answer, link_cover
from tests.support.journeys import pdf_text
from tests.support.upkeep import (
    get_granted,
    manage,
    open_as_staff,
    open_policy,
    pay,
    report_injury,
    saying,
    sell,
    take,
)

# A change paid for on this day runs for 200 days.
MIDSUMMER = date(2027, 6, 25)


async def test_standard_offers_only_what_it_allows_and_says_why_not_the_rest(world, chat):
    contract = await sell(world, chat, "standard")
    await manage(chat)
    assert "Замена человека" in chat.buttons and "Увеличить сумму" not in chat.buttons

    await chat.press("Что изменить нельзя")
    assert "«Стандарт» нельзя расширить" in chat.text and "5.7" in chat.text
    await chat.press_data(f":change_policy:{contract}:higher_sum")
    assert "Так сделать не получится" in chat.text

    stranger = world.client()
    await stranger.send("/start")
    for route in ("manage_policy", "end_policy", "renew_policy", "staff_end_policy"):
        await stranger.press_data(f":{route}:{contract}")
        assert "НС-" not in stranger.transcript() and "Почему" not in stranger.text


async def test_a_rider_is_priced_paid_and_written_in_an_addendum(world, chat):
    await sell(world, chat)
    await world.move_to(MIDSUMMER)
    await manage(chat, "Добавить защиту", "инвалидности", "200000")
    assert "не больше 100 000" in chat.text
    await answer(chat, "50 000 BYN за", "Нет, ничего")
    assert "32,88 BYN" in chat.text  # 50 000 × 0.12% × 200 ÷ 365
    await get_granted(world, chat)

    assert await pay(chat, "Доплатить") == 32_88
    issued = chat.documents[-1]
    assert all(part in pdf_text(issued) for part in ("26.06.2027", "32,88 BYN", "50 000 BYN"))
    await manage(chat, "Допсоглашения", "№ 1")
    assert chat.documents[-2:] == [issued, issued]


async def test_seats_are_added_and_a_small_extra_premium_is_paid_by_transfer(world, chat):
    await sell(world, chat, "guests", holder="company", seats=10, sum=500)
    await world.move_to(MIDSUMMER)
    await manage(chat, "Добавить людей", "1")
    await get_granted(world, chat)
    await chat.press("Доплатить")
    assert "1,10 BYN" in chat.text and not chat.invoices

    await take(world, "Деньги пришли", "Сегодня", "BYN", "ПП-1")
    await world.move(days=1)
    await open_policy(chat)
    assert "11 мест" in chat.text


async def test_a_replacement_needs_consent_and_each_is_covered_for_their_own_days(world, chat):
    await sell(world, chat, "friendly", (ANNA, OLEG))
    await link_cover(chat, oleg := world.client())
    await world.move_to(MIDSUMMER)
    for his_answer in ("Не даю согласия", "Даю согласие"):
        await manage(chat, "Замена", "Олег", YAN.name, "02.09.2016", "Нет, ничего", "Отправить")
        assert YAN.name not in oleg.text
        await answer(oleg, his_answer)
    assert saying(chat, "не дал согласия")
    await take(world)
    assert "Согласие застрахованного получено" in world.staff.text
    await world.staff.press("Одобрить")
    await world.move(days=3)
    await oleg.send("/policies")
    assert "26 июня 2027" in oleg.text

    await report_injury(chat, "Ян", "25.06.2027")
    await claiming.assess(world, 1)
    assert "не было в полисе" in world.staff.text
    assert not any("Одобрить" in label for label in world.staff.buttons)
    await report_injury(oleg, when="25.06.2027")
    await claiming.assess(world, 1)
    assert "750 BYN" in world.staff.text


async def test_a_holder_names_their_own_beneficiary_at_once_and_another_s_with_consent(world, chat):
    await sell(world, chat, "friendly", (ANNA, OLEG))
    heir = ("Назвать", HEIR, "01.02.1960", "100%")
    await manage(chat, "Кому выплата", "Анна", *heir, "Внести изменение")
    assert HEIR in pdf_text(chat.documents[-1]) and not await world.count("requests")

    await manage(chat, "Кому выплата", "Олег", *heir)
    await get_granted(world, chat, "Согласие получено")
    await world.move(days=5)
    await claiming.claim_death(chat, "Олег")
    await claiming.assess(world)
    assert HEIR in world.staff.text
    await manage(chat, "Кому выплата", "Олег", "Наследники")
    assert "уже поздно" in chat.text


async def test_a_greater_risk_is_priced_by_staff_who_hear_if_it_stays_unpaid(world, chat):
    await sell(world, chat)
    await world.move_to(MIDSUMMER)
    await manage(chat, "Риск вырос", "Бокс <по вечерам>", "Сегодня")
    await get_granted(world, chat, "Назначить доплату", "Занятия спортом")
    assert "14,87 BYN" in chat.text  # (117 − 90) × 201 ÷ 365
    assert "Бокс" not in world.ops.transcript()

    await world.move(days=11)
    await world.move(days=1)
    assert len(saying(world.ops, "доплата за возросший риск не внесена")) == 1
    assert await pay(chat, "Доплатить") == 14_87
    assert "Бокс <по вечерам>" in pdf_text(chat.documents[-1])


async def test_people_are_found_in_a_long_list_and_a_claimant_gets_no_refund(world, chat):
    people = workers(12)
    hurt, well = (person.name.split()[0] for person in people[-2:])
    await sell(world, chat, "at_work", people, holder="company")
    await world.move_to(MIDSUMMER)
    await report_injury(chat, hurt)

    await manage(chat, "Исключить людей", hurt, hurt, well, well, "Готово")

    assert "одобрят сегодня: 24,66 BYN" in chat.text  # 45 × 200 ÷ 365
    assert "Таких: 1" in chat.text


async def test_staff_pass_a_dead_holder_s_policy_to_the_insured(world, chat):
    await sell(world, chat, "standard", (ANNA, OLEG))
    await open_as_staff(world, "Передать полис", "умер", "Олег", "+375291112233", "Внести")
    [invitation] = saying(world.staff, "?start=")
    command = "/start " + invitation.rpartition("?start=")[2]
    await chat.send("/policies")
    assert "НС-" not in chat.text

    await answer(oleg := world.client(), command, "Даю согласие", "01.01.1980")
    assert "Не совпадает" in oleg.text
    await oleg.send("14.05.1988")

    assert "Теперь вы страхователь" in oleg.text and "⚙️ Управлять полисом" in oleg.buttons
    assert not any("Пригласить" in label for label in oleg.buttons), "only the dead holder is left"
    await chat.send(command)
    assert "уже не действует" in chat.text
    await world.move_to(date(2028, 1, 4))
    await answer(oleg, "Продлить", "Даю согласие")
    assert OLEG.name in oleg.text and ANNA.name not in oleg.text


async def test_a_reorganised_company_passes_its_policy_on(world, chat):
    await sell(world, chat, "at_work", workers(2), holder="company")
    await manage(chat, "Передать полис", "799999997", "ЗАО «Преемник»", HEIR, "+375291112233")
    assert "о правопреемстве" in chat.text
    await get_granted(world, chat)

    addendum = pdf_text(chat.documents[-1])
    assert "ЗАО «Преемник», УНП 799999997" in addendum and COMPANY in addendum
    assert await world.value("SELECT holder_name FROM contracts") == "ЗАО «Преемник»"


async def test_a_guardian_takes_over_by_the_link_that_staff_made_anew(world, chat):
    await sell(world, chat, "standard")
    await manage(chat, "Передать полис", "опекун", HEIR, "01.02.1960", "+375291112233")
    await get_granted(world, chat)
    await open_as_staff(world, "🔗")
    old, new = (
        "/start " + saying(reader, "?start=")[0].rpartition("?start=")[2]
        for reader in (chat, world.staff)
    )

    await (guardian := world.client()).send(old)
    assert "уже не действует" in guardian.text
    await answer(guardian, new, "Даю согласие", "01.02.1960")

    assert await world.rows("SELECT holder_name, client_id FROM contracts") == [(HEIR, guardian.id)]


async def test_people_are_typed_in_and_nobody_twice(world, chat):
    await sell(world, chat, "at_work", holder="company")
    await world.move_to(MIDSUMMER)
    await manage(chat, "Добавить людей", ANNA.name, "01.01.1990")
    assert f"{ANNA.name} уже" in chat.text
    await answer(chat, OLEG.name, "14.05.1988", YAN.name, "02.09.2016", "Готово", "Нет, ничего")
    await get_granted(world, chat)

    assert await pay(chat, "Доплатить") == 49_32  # 2 × 45 × 200 ÷ 365
    names = await world.rows("SELECT name FROM insured ORDER BY id")
    assert names == [(person.name,) for person in (ANNA, OLEG, YAN)]
