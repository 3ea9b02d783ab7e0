"""Two ways to be the bot: bare HTTP calls, and a small aiogram bot."""

import asyncio
from datetime import datetime
from html import escape
from io import BytesIO

from aiogram import Bot
from aiogram.client.default import DefaultBotProperties
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiogram.types import BotCommand, BufferedInputFile, LabeledPrice, ReplyKeyboardRemove
from PIL import Image

from core.dates import MINSK

NOON = datetime(2030, 5, 14, 12, tzinfo=MINSK)
PDF = b"%PDF-1.7 a policy"


async def nothing():
    pass


async def until(condition):
    async with asyncio.timeout(10):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.002)


def picture(size=(640, 480), colour="teal", kind="JPEG"):
    content = BytesIO()
    Image.new("RGB", size, colour).save(content, kind)
    return content.getvalue()


def inline(*buttons):
    return {"inline_keyboard": [[button] for button in buttons]}


class RawApi:
    def __init__(self, sandbox, http):
        self.base = f"{sandbox.url}/bot{sandbox.token}"
        self.http = http

    async def call(self, method, **params):
        async with self.http.post(f"{self.base}/{method}", json=params) as response:
            answer = await response.json()
        assert response.status == answer.get("error_code", 200)
        return answer

    async def ok(self, method, **params):
        answer = await self.call(method, **params)
        assert answer["ok"], answer
        return answer["result"]

    async def error(self, method, **params):
        answer = await self.call(method, **params)
        assert not answer["ok"], answer
        return answer["description"]


class EchoBot:
    """Repeats what it gets. aiogram parses every update and every answer on the way."""

    def __init__(self, sandbox):
        self.sandbox = sandbox
        self.updates = []
        self.refusal = None
        session = AiohttpSession(api=TelegramAPIServer.from_base(sandbox.url))
        self.bot = Bot(sandbox.token, session, DefaultBotProperties(parse_mode="HTML"))

    async def __aenter__(self):
        await self.bot.set_my_commands([BotCommand(command="menu", description="Меню")])
        self._task = asyncio.create_task(self._poll())
        return self

    async def __aexit__(self, *_):
        self._task.cancel()
        await asyncio.wait([self._task])
        await self.bot.session.close()

    async def settle(self):
        await until(lambda: self._task.done() or not self.sandbox.pending_updates)
        if self._task.done():
            self._task.result()

    async def _poll(self):
        offset = None
        while True:
            for update in await self.bot.get_updates(offset, timeout=30):
                self.updates.append(update)
                await self._handle(update)
                offset = update.update_id + 1

    async def _handle(self, update):
        if query := update.callback_query:
            await query.answer(f"{query.data} от {query.from_user.id}", query.data == "alert")
            if query.data == "next":
                await query.message.edit_text("Второй экран")
        elif checkout := update.pre_checkout_query:
            await checkout.answer(not self.refusal, self.refusal)
        elif (message := update.message) and message.chat.type == "private":
            await self._reply(message)

    async def _reply(self, message):
        if message.text == "/menu":
            link = f"https://t.me/{self.sandbox.bot_username}?start=gift"
            buttons = inline(
                {"text": "Стандарт", "callback_data": "standard"},
                {"text": "Стандарт Плюс", "callback_data": "plus"},
                {"text": "Дальше\u00a0→", "callback_data": "next"},
                {"text": "Важно", "callback_data": "alert"},
                {"text": "Подарок", "url": link},
            )
            await message.answer("<b>Меню</b>: /phone, /invoice", reply_markup=buttons)
        elif message.text == "/phone":
            keys = [[{"text": "Отправить номер", "request_contact": True}], [{"text": "Отмена"}]]
            await message.answer("Ваш номер?", reply_markup={"keyboard": keys})
        elif message.text == "/invoice":
            prices = [LabeledPrice(label="Взнос", amount=4250)]
            token = self.sandbox.provider_token
            await message.answer_invoice(
                "Полис", "На год", "order-1", "BYN", prices, provider_token=token
            )
        elif message.text == "/ops":
            take = inline({"text": "Взять", "callback_data": "take"})
            await self.bot.send_message(self.sandbox.ops_chat_id, "Заявление", reply_markup=take)
        elif contact := message.contact:
            whose = "свой" if contact.user_id == message.from_user.id else "чужой"
            await message.answer(f"Номер {whose}", reply_markup=ReplyKeyboardRemove())
        elif payment := message.successful_payment:
            policy = BufferedInputFile(PDF, "Полис №1.pdf")
            await message.answer_document(policy, caption=f"Оплачено {payment.total_amount}")
        elif message.photo:
            content = await self.bot.download(message.photo[-1])
            await message.answer_photo(
                BufferedInputFile(content.read(), "copy.jpg"), caption="Фото"
            )
        elif message.text:
            await message.answer(f"Эхо: {escape(message.text)}")
        else:
            await message.copy_to(message.chat.id)
