"""Ways into the forms that chance seldom finds, by the form's name.

Each takes a new client, and returns whoever is then in the form: that client, staff or a guest.
"""

from core.accident import Variant
from core.dates import DAY
from tests.support import amending, applying, claiming, errands, importing, saving, upkeep
from tests.support.claiming import ANNA, HEIR, OLEG, answer

DOORS = {}


def door(function):
    DOORS[function.__name__] = function
    return function


async def _as_staff(world, *answers):
    await upkeep.take(world, *answers)
    return world.staff


async def _open_contract(world, contract_id, *answers):
    await amending.follow(world.staff, f":contract:{contract_id}")
    await answer(world.staff, *answers)
    return world.staff


async def _follow_link(world, sender):
    link = upkeep.saying(sender, "?start=")[-1].rpartition("?start=")[2]
    await (guest := world.client(first_name="Guest")).send(f"/start {link}")
    return guest


@door
async def invitee(world, chat):
    await upkeep.sell(world, chat, people=applying.workers(12), holder="company")
    await answer(chat, "/policies", "НС-", "Пригласить", "по фамилии")
    return chat


@door
async def invitation(world, chat):
    await claiming.insure(world, chat, ANNA, OLEG)
    await claiming.invite(chat, "Олег")
    return await _follow_link(world, chat)


@door
async def underwriting(world, chat):
    await errands.apply_for_an_event(world, chat)
    return await _as_staff(world, "Задать условия")


@door
async def application_offer(world, chat):
    await answer(await underwriting(world, chat), "Одобрить за")
    await chat.press("Посмотреть цену")
    return chat


@door
async def transfer(world, chat):
    await answer(await application_offer(world, chat), applying.TRANSFER)
    return await _as_staff(world, "Деньги пришли")


@door
async def declining(world, chat):
    await errands.report_a_risk(world, chat)
    return await _as_staff(world, "Отклонить")


@door
async def refund(world, chat):
    await errands.pay_twice(world, chat)
    return await _as_staff(world, "Отметить возврат")


@door
async def rate(world, _chat):
    world.sandbox.rates.mode = "outage"
    await world.move(days=2)
    await world.staff.send("/rate")
    world.sandbox.rates.mode = "normal"
    return world.staff


@door
async def attendance(world, chat):
    tomorrow = f"{world.today + DAY:%d.%m.%Y}"
    await applying.reach_seats_review(chat, "Посетители", "100", tomorrow, "1 месяц", "1000")
    contract = await applying.conclude(world, chat)
    await world.move(days=1)
    return await _open_contract(world, contract, "Пересчитать")


@door
async def shortfall(world, chat):
    await answer(await attendance(world, chat), "200", "Выставить счёт")
    await chat.press("Доплатить")
    return chat


@door
async def policy_risk(world, chat):
    await errands.report_a_risk(world, chat)
    staff = await _as_staff(world)
    await staff.press(staff.last.buttons[2])
    return staff


@door
async def policy_takeover(world, chat):
    contract = await upkeep.sell(world, chat, people=(ANNA, OLEG))
    answers = ("Передать полис", "умер", "Олег", "+375291112233", "Внести")
    return await _follow_link(world, await _open_contract(world, contract, *answers))


@door
async def policy_renewal(world, chat):
    await claiming.insure(world, chat, ANNA, OLEG, variant=Variant.STANDARD, days_ago=350)
    await answer(chat, "/policies", "НС-", "Продлить")
    return chat


@door
async def renewal_terms(world, chat):
    await answer(await policy_renewal(world, chat), "Изменить", "отсрочку", "Отправить заявку")
    return await _as_staff(world, "Проверить условия")


@door
async def return_destination(world, chat):
    await errands.end_a_policy(world, chat)
    await _as_staff(world, "Одобрить")
    await chat.press("куда вернуть")
    return chat


@door
async def premium_return(world, chat):
    await answer(await return_destination(world, chat), claiming.IBAN)
    return await _as_staff(world, "Отметить возврат")


@door
async def family_pension(world, chat):
    await amending.follow(chat, f":family_pension:{await saving.give_pension(world, chat)}:monthly")
    return chat


@door
async def pension_underwriting(world, chat):
    await errands.apply_for_a_pension(world, chat)
    return await _as_staff(world, "✅ Одобрить")


@door
async def holidays(world, chat):
    contract = await saving.give_pension(world, chat, variant="07-02")
    await amending.ask(chat, contract, "каникулы")
    return chat


@door
async def resumption(world, chat):
    contract = await saving.give_pension(world, chat, unpaid=3)
    await world.run_schedule()
    await amending.ask(chat, contract, "Возобновить")
    return chat


@door
async def striking_out(world, chat):
    contract = await saving.give_pension(world, chat, variant="07-03", plan="yearly", limit=20000)
    return await _open_contract(world, contract, "Заявление на бумаге", "Исключить риски")


@door
async def payout_destination(world, chat):
    contract = await saving.give_pension(world, chat, variant="07-02", holder="employer")
    await amending.send(await _open_contract(world, contract, "Заявление на бумаге", "(п. 54)"))
    await amending.approve(world, world.colleague)
    return await _open_contract(world, contract, "Заявление на бумаге", "куда платить")


@door
async def savings_payout(world, chat):
    await errands.surrender_a_pension(world, chat)
    await amending.approve(world)
    return await _as_staff(world, "Отметить выплату")


@door
async def life_surrender(world, chat):
    await amending.ask(chat, await saving.give_life(world, chat), "Закрыть")
    return chat


@door
async def retirement(world, chat):
    await amending.ask(chat, await amending.give_matured(world, chat), "Оформить пенсию")
    return chat


@door
async def handover(world, chat):
    await amending.ask(chat, await saving.give_pension(world, chat, parties=amending.HEIRS), "🤝")
    return chat


@door
async def figure(world, chat):
    await errands.surrender_a_life_contract(world, chat)
    return await _as_staff(world, "Назвать сумму")


@door
async def takeover(world, chat):
    contract = await saving.give_pension(world, chat, parties=amending.HEIRS)
    await amending.granted(world, chat, contract, "🤝", "Иван")
    await answer(chat, "Ссылка для нового")
    return await _follow_link(world, chat)


@door
async def verifying_linking(world, chat):
    await importing.link(world, None, chat=chat)
    await answer(chat, "представляю организацию", "НС-0000001", HEIR, "Отправить на проверку")
    return await _as_staff(world, "Сверить")


@door
async def addition(world, chat):
    await errands.claim(world, chat)
    await answer(chat, "Добавить документы")
    return chat


@door
async def verification(world, chat):
    await claiming.draft_outsiders_report(chat, "НС-0000001")
    await chat.press("Отправить заявление")
    return await _as_staff(world, "Проверить заявителя")


@door
async def request(world, chat):
    await errands.claim(world, chat)
    return await _as_staff(world, "Запросить")


@door
async def refusal(world, chat):
    await errands.claim(world, chat)
    return await _as_staff(world, "Отказать")


@door
async def assessment(world, chat):
    await errands.claim(world, chat)
    return await _as_staff(world, "Документов достаточно", "Рассчитать")


@door
async def payout(world, chat):
    await claiming.choose_articles(await assessment(world, chat), 63)
    await answer(world.staff, "Одобрить", "Отметить выплату")
    return world.staff
