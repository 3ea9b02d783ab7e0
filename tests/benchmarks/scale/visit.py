"""One client's way through the bot, with what staff and the schedule do about it."""

from bot.metrics import exposition
from core.pension import Ground
from dialogs.pension.names import GROUND_NAMES
from tests.support import files
from tests.support.amending import granted, pay_out, said
from tests.support.applying import insure_company
from tests.support.claiming import answer, assess, reach_documents, record_payment, send_claim
from tests.support.importing import link
from tests.support.journeys import buy
from tests.support.saving import give_three_years, walk
from tests.support.upkeep import get_granted


async def visit(world, number):
    """Yields the name of each stretch when it is over."""
    phone = f"+37529{1_000_000 + number}"
    chat, staff = world.client(phone=phone), world.staff
    await answer(chat, "/start", "Все полисы")
    yield "Menu and shop window"
    await buy(chat)
    yield "Purchase"
    await world.move(days=3)
    yield "Routines of a new day"
    await world.run_schedule()
    yield "Routines with nothing due"
    await answer(chat, "/policies", "НС-")
    yield "My policies"
    await reach_documents(chat)
    await chat.send_file(files.pdf(1) + b"%d" % number, "1.pdf", "application/pdf")
    await send_claim(chat)
    yield "Filing a claim"
    await answer(chat, "/start", "Мои заявления")
    yield "My claims"
    await staff.send("/queue")
    yield "Work queue"
    await exposition(world.bot)
    yield "Metrics"
    await assess(world, 109)
    await answer(staff, "Одобрить")
    await record_payment(staff)
    yield "Settling the claim"
    await answer(staff, "/find", "Примерова", phone, "НС-")
    yield "Search by name and phone"
    await answer(chat, "/support", "Вопрос", "Готово")
    await world.ops.press("Взять")
    await answer(staff, "Ответить", "Ответ", "Отправить клиенту")
    yield "Support"
    pension = await give_three_years(world, chat)
    await walk(chat, "/account", "Расторжение")
    yield "Pension account"
    await answer(chat, "/privacy", "Скачать")
    yield "Export of personal data"
    if not number:  # this visit only leaves the rows to copy
        return
    await granted(world, chat, pension, "Расторгнуть", said(GROUND_NAMES[Ground.WITHDRAWAL]))
    await pay_out(world)
    yield "Surrendering the pension"
    await answer(chat, "/policies", "НС-", "Управлять", "досрочно", "По соглашению")
    await get_granted(world, chat)
    yield "Ending the policy"
    await insure_company(world, world.client())
    yield "A company's application"
    await link(world, phone=f"+37544{1_000_000 + number}")
    yield "Linking by phone"
