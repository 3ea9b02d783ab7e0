from datetime import date

from playwright.async_api import expect

from tests.bot.sandbox.bots import PDF, nothing, picture
from tests.support.browser import PHONE, open_page


async def test_a_client_at_a_desktop(sandbox, echo):
    async with open_page(sandbox, echo.settle) as page:
        client = page.client
        await client.start()
        await client.send("<img src=x> <3 &amp;")
        assert await client.text() == "Эхо: <img src=x> <3 &amp;"

        await client.command("/menu")
        await expect(client.messages.last.locator("strong")).to_have_text("Меню")
        await client.press("Стандарт")
        await expect(client.toast).to_contain_text("standard")
        await client.press("Важно")
        await client.dialog.get_by_role("button", name="ОК").click()
        await client.press("Подарок")
        assert await client.text() == "Эхо: /start gift"

        await client.follow("/phone")
        await client.press("Отправить номер")
        assert await client.text() == "Номер свой"
        await client.press("Дальше")
        await expect(client.messages.filter(has_text="Второй экран")).to_have_count(1)

        await client.send("/invoice")
        echo.refusal = "Счёт устарел"
        assert await client.pay() == "Счёт устарел"
        echo.refusal = None
        assert await client.pay() is None
        assert await client.document() == PDF

        await client.attach_file(b"scan", "скан <1>.heic", "image/heic")
        assert "скан <1>.heic" in await client.text()
        await client.attach_photos(picture(), picture(colour="red"))
        await expect(client.root.locator(".own .photos").last.locator("img")).to_have_count(2)
        await client.attach_sample()
        await client.messages.last.locator("img").click()
        await expect(client.dialog.locator("img")).to_have_js_property("naturalWidth", 1299)


async def test_several_people_at_a_phone(sandbox, echo):
    sandbox.ready_made = lambda user: nothing()
    async with open_page(sandbox, echo.settle, PHONE) as page:
        await page.client.start()
        await page.client.send("/ops")
        await expect(page.ops.root).to_be_hidden()
        await expect(page.tab.locator("[name=ops] .unread")).to_have_text("1")
        await page.staff.choose("Павел Примеров")
        await page.ops.press("Взять")
        await expect(page.ops.toast).to_have_text(f"take от {sandbox.staff_ids[1]}")

        await page.new_client()
        await expect(page.client.messages).to_have_count(0)
        await page.move_date(date(2031, 1, 2))
        await expect(page.tab.locator(".today")).to_have_text("2 января 2031")
        user = await page.ready_made_client()
        assert echo.updates[-1].message.from_user.id == user.id
        await expect(page.client.root.locator(".notice")).to_have_text("2 января 2031")

        await page.client.choose("Анна Тестова")
        await page.client.send("я" * 300)
        await page.tab.reload()
        await expect(page.client.root.locator(".own")).to_have_count(3)
        overflows = "node => node.scrollWidth > node.clientWidth"
        assert not await page.client.root.locator(".scroller").evaluate(overflows)
        assert not await page.tab.locator("html").evaluate(overflows)
