"""Every version's sample backup opens in this one, and its people carry on where they were."""

from datetime import timedelta

import pytest

from tests.fixtures import sample as kept
from tests.support import claiming, journeys
from tests.support.claiming import answer
from tests.support.journeys import pdf_text
from tests.support.world import FIRST_MOMENT


@pytest.mark.parametrize(
    "backup", sorted({kept.BACKUP, *kept.FOLDER.glob("*.tar")}), ids=lambda path: path.stem
)
async def test_life_goes_on_after_a_restore(backup, polisbot, new_database, tmp_path):
    url, later = await new_database("template0"), FIRST_MOMENT + timedelta(days=3, hours=1)
    (tmp_path / "copy.key").write_text(kept.KEY)
    async with kept.live_world(url, tmp_path, first_moment=later) as (world, settings):
        status, said = await polisbot("restore", backup, "--key", "copy.key", **settings)
        assert status == 0 and "left out" not in said, said
        assert (await polisbot("verify", **settings))[0] == 0
        parent, saver, waverer = (
            world.client(user_id=id_) for id_ in (kept.PARENT, kept.SAVER, kept.WAVERER)
        )
        staff = world.staff
        await world.start()

        await answer(waverer, "01.01.1990", journeys.PERSONAL_NUMBER)
        await waverer.share_contact()
        await journeys.name_people(waverer)
        await journeys.declare_healthy(waverer)
        await waverer.press("Принять и оплатить")
        assert await waverer.pay() is None
        assert "НС-0000003" in (policy := pdf_text(waverer.documents[0]))
        assert journeys.HOLDER in policy

        await answer(parent, "/policies", "НС-0000001", "PDF")
        assert "НС-0000001" in pdf_text(parent.documents[0])
        await answer(staff, "/find", "У-000001", "У-000001", "Взять", "Файлы", "1")
        assert staff.documents[0].content == kept.CERTIFICATE
        await answer(staff, "/find", "У-000001", "У-000001", "Документов", "Рассчитать")
        await claiming.choose_articles(staff, 63)
        await staff.press("Одобрить")
        assert "Выплатим 900 BYN" in parent.text

        await saver.send("/account")
        assert "СЖ-0000002" in saver.text and "внесено: 2 500 BYN" in saver.text
        await answer(staff, "/queue", "Заявка", "Взять", "Проверить и одобрить", "✅ Одобрить")
        assert await world.rows("SELECT kind FROM payouts") == [("surrender",)]

        assert (await polisbot("verify", **settings))[0] == 0
