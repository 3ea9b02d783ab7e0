import pytest
from sqlalchemy.exc import DBAPIError

from tests.support.chat import ANONYMOUS_ADMIN
from tests.support.claiming import (
    ANNA,
    YAN,
    answer,
    assess,
    claim_injury,
    insure,
    record_payment,
    said_to,
)
from tests.support.world import World


async def test_only_named_staff_take_a_task_and_any_of_them_can_put_it_back(world, chat):
    ops, staff, colleague = world.ops, world.staff, world.colleague
    await insure(world, chat)
    await claim_injury(chat)

    for impostor in (ANONYMOUS_ADMIN, chat):
        await ops.press("Взять", by=impostor)
        assert "сотрудник" in ops.toast
        assert "никто не взял" in ops.text
    await ops.press("Взять")
    bench = staff.last
    await ops.press("Открыть", by=colleague)
    for data in bench.callback_data.values():
        if "release" not in data and "contract" not in data and "write" not in data:
            await colleague.press_data(":" + data.partition(":")[2])
    assert "Примерова" not in str(said_to(colleague))
    assert await world.value("SELECT stage FROM claims") == "checking"

    await ops.press("Открыть", by=colleague)
    await answer(colleague, "Освободить", "Взять")
    assert "возвращает вашу задачу 1" in staff.text
    assert len(ops.messages) == 1 and colleague.user.name in ops.text
    with pytest.raises(DBAPIError, match="append"):
        await world.rows("DELETE FROM audit")


async def test_each_deadline_is_warned_of_once_before_and_once_after(world, chat):
    await insure(world, chat)
    await claim_injury(chat)
    await answer(chat, "/support", "Когда ответите?")
    await world.ops.press("Взять")
    await world.staff.press("Закрыть вопрос")

    async def warnings_after(days):
        before = len(world.ops.messages)
        await world.move(days=days)
        await world.run_schedule()
        return [
            seen.text.splitlines()
            for seen in world.ops.messages[before:]
            if "🗂 Очередь задач" in seen.buttons
        ]

    soon, missed = "🟡 Остался один рабочий день или меньше", "🔴 Срок пропущен"
    check, decision = (f"🩹 Заявление · задача 1 · {day} января 2027" for day in (14, 18))
    assert await warnings_after(1) == []
    assert await warnings_after(1) == [[soon, check]]
    assert await warnings_after(1) == []
    assert await warnings_after(1) == [[missed, check]]
    assert "Просрочено" in world.ops.messages[0].text

    await world.ops.press("Взять")
    await world.staff.press("Документов достаточно")
    assert await warnings_after(0) == [[soon, decision]]
    await world.restart()
    assert await warnings_after(3) == []
    assert await warnings_after(1) == [[missed, decision]]


@pytest.mark.parametrize("announce", [True, False])
async def test_cards_follow_the_group_when_it_becomes_a_supergroup(world, chat, announce):
    await insure(world, chat)
    await claim_injury(chat)
    await world.ops.upgrade_to_supergroup(announce=announce)

    await answer(world.staff, "/queue", "задача 1", "Взять")
    await world.restart()
    await answer(chat, "/support", "Вопрос")

    claim, question = [s for s in world.ops.messages if s.message.chat_id == world.ops.id]
    assert "Ведёт" in claim.text and "Вопрос" in question.text
    await world.ops.press("Взять")
    assert "Ведёт" in world.ops.text


async def test_a_channel_serves_as_the_ops_chat(reused_database, tmp_path):
    await reused_database.make_empty()
    url, engine = reused_database.url, reused_database.engine
    async with World(url, tmp_path, ops_type="channel", engine=engine) as world:
        await world.start()
        chat = world.client()
        await insure(world, chat)
        await claim_injury(chat)

        await assess(world, 63)
        await world.staff.press("Одобрить")
        await record_payment(world.staff)

        [card] = world.ops.messages
        assert "Урегулировано" in card.text and not world.sandbox.failed_calls


async def test_the_queue_goes_by_due_date_and_has_pages(world, chat):
    staff = world.staff
    await staff.send("/queue")
    assert "Очередь пуста" in staff.text
    await insure(world, chat)
    await claim_injury(chat)
    for _ in range(8):
        await answer(world.client(), "/support", "Вопрос")

    await world.ops.send("/queue")
    assert "9 открытых задач" in staff.text and "У-000001" not in staff.text
    await staff.press("→")
    assert "У-000001" in staff.text and "Срок: 14 января 2027" in staff.text
    await chat.send("/queue")
    assert "задач" not in chat.text


async def test_staff_find_a_policy_by_whatever_the_caller_knows(world, chat):
    staff = world.staff
    await insure(world, chat, ANNA, YAN)
    await staff.send("/find")

    for query in ("нс-1", "№ HC 0000001", "8 029 123-45-67", "примерова", "Примеров Ян"):
        await staff.send(query)
        assert staff.buttons[0] == "НС-0000001 · Примерова Анна" and query in staff.text
    for query in ("%", "Сидоров <b>", "9" * 30):
        await staff.send(query)
        assert f"«{query}» ничего не нашлось" in staff.text

    await answer(staff, "НС-0000001 ·", "Полис в PDF")
    assert "взнос · 70 BYN" in staff.text and staff.documents
    assert (
        await world.value("SELECT actor_id FROM audit WHERE action = 'document_viewed'") == staff.id
    )
    for _ in range(8):
        await insure(world, chat)
    await answer(staff, "/find", "примерова")
    assert "только первые совпадения" in staff.text
