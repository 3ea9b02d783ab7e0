from playwright.async_api import expect

from tests.support.browser import PHONE, open_page
from tests.support.chat_view import Document
from tests.support.journeys import CHILD, HOLDER, PERSONAL_NUMBER, pdf_text

CUT_OFF = "keys => keys.filter(key => key.scrollWidth > key.clientWidth).map(key => key.innerText)"


async def test_a_family_buys_a_policy_on_a_phone_and_no_label_is_cut_off(world):
    async with open_page(world.sandbox, world.settle, PHONE) as page:
        client = page.client
        await client.start()
        for act, answer in [
            (client.press, "Все страховки"),
            (client.press, "«Дружный»"),
            (client.press, "20 000 BYN за 140 BYN"),
            (client.press, "Даю согласие"),
            (client.send, HOLDER),
            (client.send, "1.1.1990"),
            (client.send, PERSONAL_NUMBER),
            (client.press, "Поделиться номером"),
            (client.press, "Меня и близких"),
            (client.send, CHILD),
            (client.send, "2 сентября 2016"),
            (client.press, "Готово"),
            (client.press, "Даю согласие"),
            (client.press, "Нет, ничего"),
            (client.press, "Изменить"),
            (client.press, "Назад"),
            (client.press, "Принять и оплатить"),
        ]:
            await act(answer)
            assert await client.root.locator(".inline, .key").evaluate_all(CUT_OFF) == []

        assert await client.pay() is None

        await expect(client.messages.locator(".document")).to_be_in_viewport(ratio=1)
        assert CHILD in pdf_text(Document("policy.pdf", await client.document()))
        await page.ops.show()
        assert "Продан полис НС-0000001" in await page.ops.text()
