"""The ceiling: aiogram answers each update with a fixed screen, and stores and draws nothing."""

from aiogram import Bot, Dispatcher
from aiogram.client.default import DefaultBotProperties
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiogram.types import (
    BufferedInputFile,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    LabeledPrice,
)

from bot.settings import load_settings

TEXT = "Несколько строк, как на обычном экране покупки. " * 6
LABELS = ("«Стандарт»", "10\N{NBSP}000", "Даю согласие", "Только меня", "Нет, ничего")
PAY = "Принять и оплатить"


def keyboard():
    rows = [[InlineKeyboardButton(text=label, callback_data=label)] for label in (*LABELS, PAY)]
    return InlineKeyboardMarkup(inline_keyboard=rows)


async def on_message(message):
    if message.successful_payment:
        await message.answer_document(BufferedInputFile(b"%PDF", "policy.pdf"))
    await message.answer(TEXT, reply_markup=keyboard())


async def on_press(press):
    await press.message.edit_text(TEXT, reply_markup=keyboard())
    if press.data == PAY:
        prices = [LabeledPrice(label="Полис", amount=8000)]
        await press.message.answer_invoice("Полис", "Полис", "order", "BYN", prices)
    await press.answer()


async def on_checkout(query):
    await query.answer(ok=True)


async def announce():
    print("The bot is ready", flush=True)


def poll(dispatcher, settings):
    session = AiohttpSession(api=TelegramAPIServer.from_base(settings.telegram_api_url))
    token, html = settings.bot_token.get_secret_value(), DefaultBotProperties(parse_mode="HTML")
    dispatcher.startup.register(announce)
    dispatcher.run_polling(Bot(token, session, html))


if __name__ == "__main__":
    dispatcher = Dispatcher()
    dispatcher.message.register(on_message)
    dispatcher.callback_query.register(on_press)
    dispatcher.pre_checkout_query.register(on_checkout)
    poll(dispatcher, load_settings())
