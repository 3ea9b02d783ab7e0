"""Both transactions are held at one row until each is waiting for it, so the race is certain."""

import pytest
from sqlalchemy import text

from tests.support.claiming import assess, claim_injury, insure

WAITING = """
    SELECT count(*) FROM pg_stat_activity
    WHERE datname = current_database() AND wait_event_type = 'Lock'
"""


async def race(world, table, *presses):
    async def all_wait():
        return await world.value(WAITING) == len(presses)

    async with world.engine.begin() as db:
        await db.execute(text(f"SELECT FROM {table} FOR UPDATE"))
        for press in presses:
            await press
        await world.until(all_wait)
    await world.settle()


@pytest.mark.parametrize(
    ("article", "first", "loser_sees"),
    [(4, 3000, "остаётся 2 000 BYN (п. 17.1)"), (109, 50, "уже платили")],
)
async def test_two_approvals_at_once_cannot_use_the_same_sum(
    world, chat, article, first, loser_sees
):
    both = (world.staff, world.colleague)
    await insure(world, chat, amount=5000)
    for staff, day in zip(both, ("20.12.2026", "Вчера"), strict=True):
        await claim_injury(chat, when=day)
        await assess(world, article, staff=staff)

    await race(world, "contracts", *(staff.press("Одобрить", wait=False) for staff in both))

    assert await world.rows("SELECT roubles FROM acts") == [(first,)]
    [loser] = [staff for staff in both if loser_sees in staff.text]
    if article == 4:
        await loser.press("Одобрить 2 000 BYN")
        assert await world.value("SELECT end_clause FROM contracts") == "13.1.2"


async def test_two_takes_at_once_give_the_task_to_one(world, chat):
    both = (world.staff, world.colleague)
    await insure(world, chat)
    await claim_injury(chat)

    await race(world, "tasks", *(world.ops.press("Взять", by=who, wait=False) for who in both))

    [winner] = [staff for staff in both if "Документов достаточно" in str(staff.buttons)]
    [loser] = [staff for staff in both if "уже у коллеги" in staff.text]
    assert winner.user.name in world.ops.text and "Примерова" not in loser.text
    assert await world.rows("SELECT actor_id FROM audit WHERE action = 'task_taken'") == [
        (winner.id,)
    ]
