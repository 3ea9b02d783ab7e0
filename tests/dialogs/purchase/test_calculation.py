from tests.support.journeys import CHILD, reach_review


async def test_a_sum_is_shown_as_shared_only_among_several_people(world):
    alone, family = world.client(), world.client()
    await reach_review(alone)
    await reach_review(family, others=[(CHILD, "02.09.2016")])
    for chat in (alone, family):
        await chat.press("Как это рассчитано")
        assert "= 80 BYN" in chat.text
    assert "поровну" not in alone.text
    assert "поровну: 10 000 BYN ÷ 2 = 5 000 BYN" in family.text
