"""Whatever people do, they get an answer, nothing fails, and the menu is within reach.

WALK_ROUNDS makes the walk longer and WALK_SEED makes it another; `-s` shows how far it got.
Each extra round also starts inside one of the forms that chance seldom finds.
"""

import os
import random
from itertools import cycle

from bot.demo import make_client
from tests.support.applying import insure_company
from tests.support.doors import DOORS
from tests.support.errands import ERRANDS
from tests.support.saving import give_pension, give_three_years
from tests.support.walking import Walk

USUAL_ROUNDS = 2
ROUNDS = int(os.environ.get("WALK_ROUNDS", USUAL_ROUNDS))
SEED = int(os.environ.get("WALK_SEED", "1"))
ACTIONS_A_VISIT = 15


async def test_a_random_walk(world, caplog):
    chance = random.Random(SEED)
    walk = Walk(world, chance, caplog)
    names = ("Newcomer", "Regular", "Company", "Saver")
    newcomer, regular, company, saver = (world.client(first_name=name) for name in names)
    await make_client(world.bot.office, regular.user)
    await insure_company(world, company, plan="квартал")
    for chat in (regular, saver):
        await chat.send("/start")
    await give_three_years(world, saver, months=36)
    await give_pension(world, saver, variant="07-03", holder="employer")
    errands = cycle(chance.sample(ERRANDS, len(ERRANDS)))
    doors = cycle(chance.sample([*DOORS.items()], len(DOORS)))
    pairs = cycle([(newcomer, company), (regular, saver)])
    staff = cycle([world.staff, world.colleague])

    for number in range(ROUNDS):
        visitor, member = world.client(first_name="Visitor"), next(staff)
        await visitor.send("/start")
        await next(errands)(world, visitor)
        await walk.serve(member, ACTIONS_A_VISIT)
        await walk.wander(visitor, ACTIONS_A_VISIT)
        await walk.visit_ops(member)
        await walk.wander(member, ACTIONS_A_VISIT)
        for chat in next(pairs):
            await walk.wander(chat, ACTIONS_A_VISIT)
        await walk.find_the_menu(visitor)
        await walk.find_the_menu(member)
        if number >= USUAL_ROUNDS:
            await walk.enter(*next(doors), ACTIONS_A_VISIT)
        if number % 4 == 0:
            await walk.let_time_pass()

    for chat in (newcomer, regular, company, saver):
        await walk.find_the_menu(chat)
    print(f"Seed {SEED} reached {walk.reach()}")
