from functools import partial

from bot.demo import make_client
from tests.support.browser import open_page
from tests.support.claiming import ACCOUNT, IBAN


async def test_the_ready_made_client_claims_with_the_sample_and_staff_settle_it(world):
    world.sandbox.ready_made = partial(make_client, world.bot.office)
    async with open_page(world.sandbox, world.settle) as page:
        client, staff = page.client, page.staff
        await page.ready_made_client()
        for label in ("Что-то случилось", "Ян", "Вчера"):
            await client.press(label)
        await client.send(ACCOUNT)
        await client.attach_sample()
        assert "✅ Справка с диагнозом" in await client.text()
        await client.press("позже")
        await client.send(IBAN)
        await client.press("родитель")
        await client.press("Отправить заявление")

        await page.ops.press("Взять")
        for label in ("Файлы: 1", "1"):
            await staff.press(label)
        assert (await staff.document()).startswith((b"\xff\xd8", b"\x89PNG"))
        for label in ("Назад", "Документов достаточно", "Рассчитать"):
            await staff.press(label)
        await staff.send("перелом руки")
        for label in ("Ст. 63", "Готово", "Одобрить 450 BYN", "Отметить выплату", "Сегодня"):
            await staff.press(label)
        await staff.send("ПП-77")
        await staff.press("Записать")

        assert "Мы выплатили 450 BYN" in await client.text()
        assert (await client.document()).startswith(b"%PDF")
        assert "Урегулировано" in await page.ops.text()
