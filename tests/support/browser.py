"""The sandbox's page in real Chromium.

async with open_page(sandbox, settle) as page:
    await page.client.start()
    await page.client.press("Купить")
"""

import shutil
from contextlib import asynccontextmanager

import pytest
from playwright.async_api import async_playwright

from tests.support.chat_view import plain

DESKTOP = (1366, 820)
PHONE = (390, 844)
# The shell starts faster. The full browser can crash in fontconfig as a page opens, probably
# because it looks up fonts for its own windows while another thread does so for the page.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
TIMEOUT_MS = 15_000


@asynccontextmanager
async def open_page(sandbox, settle, size=DESKTOP, scale=1):
    """Fails on leaving if a script threw, or the browser blocked or missed something."""
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if not executable:
        pytest.skip(f"needs a browser on PATH, one of: {', '.join(BROWSERS)}")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=executable, args=OFFLINE)
        try:
            tab = await browser.new_page(
                viewport={"width": size[0], "height": size[1]},
                device_scale_factor=scale,
                locale="ru",
                reduced_motion="reduce",
            )
            tab.set_default_timeout(TIMEOUT_MS)
            errors = []
            tab.on("pageerror", lambda error: errors.append(error.message))
            tab.on("console", lambda line: line.type == "error" and errors.append(line.text))
            await tab.goto(sandbox.url)
            await tab.wait_for_selector("body[data-version]")
            yield SandboxPage(tab, sandbox, settle)
            assert not errors, errors
        finally:
            await browser.close()


class SandboxPage:
    """Every action returns when the bot has finished and the page shows the result."""

    def __init__(self, tab, sandbox, settle):
        self.tab = tab
        self._sandbox = sandbox
        self._settle = settle
        self.client = Pane(self, "client")
        self.staff = Pane(self, "staff")
        self.ops = Pane(self, "ops")

    async def settle(self):
        await self._settle()
        version = self._sandbox.world.changes.version
        await self.tab.wait_for_function("v => document.body.dataset.version >= v", arg=version)

    @asynccontextmanager
    async def acting(self):
        async with self.tab.expect_response(lambda r: r.request.method == "POST") as response:
            yield
        await (await response.value).finished()
        await self.settle()

    async def new_client(self):
        return await self._add_client("Новый клиент")

    async def ready_made_client(self):
        return await self._add_client("Готовый клиент")

    async def move_date(self, to):
        await self.tab.locator(".today").click()
        await self.tab.get_by_label("Новая дата").fill(to.isoformat())
        async with self.acting():
            await self.tab.get_by_role("button", name="Перевести", exact=True).click()

    async def screenshot(self, path):
        await self.tab.screenshot(path=path)

    async def _add_client(self, label):
        await self.client.show()
        async with self.acting():
            await self.client.root.get_by_label(label).click()
        user = self._sandbox.world.clients()[-1]
        await self.tab.wait_for_selector(f"#client[data-user='{user.id}']")
        return user


class Pane:
    def __init__(self, page, name):
        self._page = page
        self._name = name
        self.root = page.tab.locator(f"#{name}")
        self.messages = self.root.locator(".message.bot")
        self.toast = self.root.locator(".toast")
        self.dialog = self.root.get_by_role("dialog")

    async def show(self):
        """At a phone's width only one pane is in sight."""
        if not await self.root.is_visible():
            await self._page.tab.locator(f"[role=tab][name={self._name}]").click()

    async def user_id(self):
        return int(await self.root.get_attribute("data-user"))

    async def text(self):
        """Of the bot's last message."""
        parts = self.messages.last.locator(".text, .invoice, .document")
        return plain("\n".join(await parts.all_inner_texts()))

    async def choose(self, name):
        await self.show()
        [user_id] = await self.root.locator("select").select_option(label=name)
        await self._page.tab.wait_for_selector(f"#{self._name}[data-user='{user_id}']")

    async def start(self):
        await self._click(self.root.locator(".start"))

    async def send(self, text):
        await self.show()
        await self.root.locator("textarea").fill(text)
        async with self._page.acting():
            await self.root.locator("textarea").press("Enter")

    async def command(self, command):
        """Pick "/help" from the command menu."""
        await self.show()
        await self.root.get_by_label("Команды").click()
        await self._click(self.root.locator(f".commands [value='{command}']"))

    async def press(self, label):
        """The newest button with this label, else the newest with it as a part."""
        await self.show()
        buttons = self.root.locator(".inline, .key")
        labels = [plain(text) for text in await buttons.all_text_contents()]
        found = [i for i, text in enumerate(labels) if text == label]
        found = found or [i for i, text in enumerate(labels) if label in text]
        assert found, f"No button {label!r} among {labels}; the bot says: {await self.text()}"
        button = buttons.nth(found[-1])
        if "contact" in await button.get_attribute("class"):
            await button.click()
            button = self.dialog.get_by_role("button", name="Поделиться")
        await self._click(button)

    async def follow(self, text):
        """Click a /command or a link to the bot inside a message."""
        await self._click(self.root.locator(".text a", has_text=text).last)

    async def open_invoice(self):
        await self.show()
        await self.root.locator(".message:has(.invoice)").last.locator(".inline").first.click()

    async def pay(self):
        """Pay the newest invoice. None if paid, else the refusal that the sheet showed."""
        if not await self.dialog.count():
            await self.open_invoice()
        await self._click(self.dialog.locator(".pay"))
        await self.dialog.locator(".pay:disabled").wait_for(state="detached")
        if not await self.dialog.count():
            return None
        refusal = await self.dialog.get_by_role("alert").inner_text()
        await self.dialog.get_by_label("Закрыть").click()
        return plain(refusal)

    async def attach_photos(self, *contents):
        files = [{"name": "photo.jpg", "mimeType": "image/jpeg", "buffer": c} for c in contents]
        await self._upload("Фото", files)

    async def attach_file(self, content, name, mime):
        await self._upload("Файл", [{"name": name, "mimeType": mime, "buffer": content}])

    async def attach_sample(self):
        await self._click(await self._attachment("Образец справки"))

    async def document(self):
        """The bytes behind the bot's newest document."""
        href = await self.messages.locator(".document").last.evaluate("link => link.href")
        return await (await self._page.tab.request.get(href)).body()

    async def _attachment(self, label):
        await self.show()
        await self.root.get_by_label("Прикрепить").click()
        return self.root.locator(".attachments").get_by_role("button", name=label)

    async def _upload(self, label, files):
        async with self._page.tab.expect_file_chooser() as chooser:
            await (await self._attachment(label)).click()
        async with self._page.acting():
            await (await chooser.value).set_files(files)

    async def _click(self, locator):
        await self.show()
        async with self._page.acting():
            await locator.click()
