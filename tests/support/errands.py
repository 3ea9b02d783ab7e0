"""Ways in which a new client brings work to the desk, each too long to be found by chance."""

from core.dates import DAY
from tests.support import amending, applying, claiming, journeys, saving, upkeep
from tests.support.claiming import answer


async def claim(world, chat):
    await claiming.insure(world, chat, claiming.ANNA)
    await claiming.claim_injury(chat)


async def apply_for_an_event(world, chat):
    tomorrow = f"{world.today + DAY:%d.%m.%Y}"
    await applying.reach_seats_review(chat, "Посетители", "100", tomorrow, "1 месяц", "1000")
    await chat.press("Отправить заявку")


async def apply_for_a_pension(_world, chat):
    await answer(chat, "/account", "Рассчитать пенсию", "Женский", "01.01.1990", "«Пенсия»", "70")
    await answer(chat, "Оформить", "Даю согласие", journeys.HOLDER, journeys.PERSONAL_NUMBER)
    await chat.share_contact()
    await answer(chat, "Да, в Беларуси", "Принять правила")


async def pay_twice(_world, chat):
    await journeys.buy(chat)
    await chat.charge()


async def end_a_policy(world, chat):
    await _manage(world, chat, "Прекратить досрочно", "По соглашению")


async def report_a_risk(world, chat):
    await _manage(world, chat, "Риск вырос", "Занялась альпинизмом", "Сегодня")


async def surrender_a_pension(world, chat):
    contract = await saving.give_pension(world, chat)
    await amending.ask(chat, contract, "Расторгнуть", "По собственному")
    await amending.send(chat)


async def surrender_a_life_contract(world, chat):
    await amending.ask(chat, await saving.give_life(world, chat), "Закрыть")
    await amending.send(chat)


async def retire(world, chat):
    contract = await amending.give_matured(world, chat)
    await amending.ask(chat, contract, "Оформить пенсию", "На 3 года")
    await amending.send(chat)


async def _manage(world, chat, *answers):
    await upkeep.sell(world, chat)
    await answer(chat, "/policies", "НС-", "Управлять полисом", *answers, "Отправить заявку")


ERRANDS = [
    *(claim, apply_for_an_event, apply_for_a_pension, pay_twice, end_a_policy, report_a_risk),
    *(surrender_a_pension, surrender_a_life_contract, retire),
]
