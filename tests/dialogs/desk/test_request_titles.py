from tests.support import errands


async def test_requests_of_every_line_are_titled_alike(world):
    await errands.end_a_policy(world, world.client())
    assert "Заявка 1: досрочное прекращение полиса" in world.ops.text
    await errands.surrender_a_pension(world, world.client())
    assert "Заявка 2: прекращение договора" in world.ops.text
