"""Whatever people do, they get an answer, nothing fails, and the menu is within reach.

WALK_ACTIONS makes the walk longer and WALK_SEED makes it another; `-s` shows how far it got.
"""

import os
import random

from bot.demo import make_client
from tests.support.applying import insure_company
from tests.support.claiming import claim_injury
from tests.support.saving import give_pension, give_three_years
from tests.support.walking import Walk

ACTIONS = int(os.environ.get("WALK_ACTIONS", "175"))
SEED = int(os.environ.get("WALK_SEED", "1"))
ACTIONS_A_VISIT = 25


async def test_a_random_walk(world, caplog):
    chance = random.Random(SEED)
    walk = Walk(world, chance, caplog)
    regular, company, saver = (
        world.client(first_name=name) for name in ("Regular", "Company", "Saver")
    )
    await make_client(world.bot.office, regular.user)
    await insure_company(world, company, plan="квартал")
    await saver.send("/start")
    await give_three_years(world, saver, months=36)
    await give_pension(world, saver, variant="07-03", holder="employer")
    await claim_injury(regular, "Ян")

    for visit in range(ACTIONS // ACTIONS_A_VISIT):
        if visit % 100 == 0:
            newcomer = world.client(first_name="Newcomer")
        turns = [newcomer, regular, world.staff, company, saver, regular, world.colleague]
        chat = turns[visit % len(turns)]
        if chat in (world.staff, world.colleague):
            await walk.visit_ops(chat)
        await walk.wander(chat, ACTIONS_A_VISIT)
        if chance.random() < 0.2:
            await walk.find_the_menu(chat)
        if visit % 25 == 4:
            await walk.let_time_pass()

    for chat in turns:
        await walk.find_the_menu(chat)
    print(f"Seed {SEED} reached {walk.reach()}")
