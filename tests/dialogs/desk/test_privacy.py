"""Every button that a client or staff member was shown is pressed by somebody with no right to it.

A new flow adds a journey through its screens to `JOURNEYS`, and what it reveals to `SECRETS`.
"""

import pytest

from core.storage.schema import metadata
from dialogs.flows import EVERYTHING
from tests.support import files
from tests.support.claiming import (
    ANNA,
    HEIR,
    IBAN,
    OLEG,
    YAN,
    answer,
    assess,
    buttons_shown,
    draft_outsiders_report,
    insure,
    link_cover,
    reach_documents,
    record_payment,
    said_to,
    send_claim,
)
from tests.support.journeys import PERSONAL_NUMBER

# What the ops chat and callback data never hold, and then what only a stranger must not see.
PRIVATE = (
    "Примерова",
    "Примеров Ян",
    "Олег",
    HEIR,
    IBAN,
    PERSONAL_NUMBER,
    "велосипед",
    "паралич",
    "Травма или",
    "Смерть",
    "+37533",
)
SECRETS = (*PRIVATE, "НС-0", "У-0")
# What any press changes: the queues, and the presser's own place in the chat.
BOOKKEEPING = {"updates", "outbox", "message_slots", "clients"}


async def injury_from_notice_to_payment(world, chat):
    staff = world.staff
    await insure(world, chat, ANNA, YAN, OLEG, amount=30_000)
    await answer(chat, "/policies", "НС-", "Полис в PDF", "Пригласить")
    await reach_documents(chat, "Ян")
    await chat.send_file(files.pdf(), "1.pdf", "application/pdf")
    await answer(chat, "/claim", "Закончить")
    await send_claim(chat)
    await assess(world, 4)
    await staff.press("Одобрить")
    await world.ops.press("Проверить выплату", by=world.colleague)
    await answer(world.colleague, "Файлы", "1", "Назад", "Проверить выплату", "Подтвердить")
    await answer(staff, "Открыть", "Полис", "У-000001")
    await answer(chat, "/start", "Мои заявления", "У-000001")
    yield
    await record_payment(staff)
    yield


async def open_claims_and_a_question(world, chat):
    oleg, heir = world.client(), world.client()
    await insure(world, chat, ANNA, OLEG)
    await link_cover(chat, oleg)
    await oleg.send("/policies")
    await reach_documents(chat, "Олег")
    await send_claim(chat)
    await draft_outsiders_report(heir, "НС-0000001")
    await heir.press("Отправить заявление")
    await world.ops.press("Взять")
    await answer(chat, "/support", "Олег упал с велосипеда")
    await chat.send_file(files.pdf(), "1.pdf", "application/pdf")
    await world.ops.press("Взять")
    yield


JOURNEYS = [injury_from_notice_to_payment, open_claims_and_a_question]


async def everything_stored(world, stranger):
    tables = sorted(metadata.tables.keys() - BOOKKEEPING)
    rows = [f"SELECT '{name}', t::text FROM {name} t" for name in tables]
    rows.append(f"SELECT 'clients', t::text FROM clients t WHERE id <> {stranger.id}")
    return set(await world.rows(" UNION ALL ".join(rows)))


async def replay(world, stranger, links):
    """In the stranger's own chat with their own revision and with none, then in the ops chat."""
    place = f"SELECT conversation FROM clients WHERE id = {stranger.id}"
    for link in links:
        for is_timeless in (False, True):
            conversation = await world.value(place)
            if conversation["place"]["route"] == "form":
                await stranger.send("/start")
                conversation = await world.value(place)
            await stranger.press_data(f"{'' if is_timeless else conversation['revision']}:{link}")
        if link.partition(":")[0] in EVERYTHING.staff_routes:
            await world.ops.press_data(f":{link}", by=stranger)


@pytest.mark.parametrize("journey", JOURNEYS)
async def test_nothing_leaks_and_nothing_changes(world, chat, journey):
    stranger, replayed = world.client(), set()
    await stranger.send("/start")

    async for _ in journey(world, chat):
        # Or the round that comes by itself each minute may review the new policy mid-replay.
        await world.run_schedule()
        others = [
            world.client(user_id=id_) for (id_,) in await world.rows("SELECT id FROM clients")
        ]
        others = [world.ops, *(other for other in others if other.id != stranger.id)]
        shown = [data for other in others for data in buttons_shown(other)]
        links = {data.partition(":")[2] for data in shown} - replayed
        stored, heard = await everything_stored(world, stranger), [*map(said_to, others)]

        await replay(world, stranger, sorted(links))

        assert links and not stranger.documents
        assert not [secret for secret in SECRETS if secret in str(said_to(stranger))]
        assert await everything_stored(world, stranger) == stored
        assert [*map(said_to, others)] == heard
        public = str([said_to(world.ops), shown])
        assert not [secret for secret in PRIVATE if secret in public]
        replayed |= links
