"""The usual stack: aiogram, aiogram-dialog, state in Redis and an ORM session for each update."""

import os
from contextlib import AsyncExitStack

from aiogram import Dispatcher, Router
from aiogram.fsm.storage.base import DefaultKeyBuilder
from aiogram.fsm.storage.memory import SimpleEventIsolation
from aiogram.fsm.storage.redis import RedisStorage
from aiogram.types import BufferedInputFile, InlineKeyboardButton, InlineKeyboardMarkup
from aiogram_dialog import StartMode, setup_dialogs
from sqlalchemy.ext.asyncio import AsyncSession
from sqlalchemy.orm import registry

from bot.databases import open_database
from bot.runtime.library import Library
from bot.settings import load_settings
from bot.vaults import open_vault
from core.book import load_book
from core.dates import system_clock
from core.services import payments, policies
from core.services.transaction import InvoiceLimits, Transaction
from core.storage import clients, orders
from dialogs.flows import EVERYTHING
from dialogs.kit.context import Setup, Turn
from dialogs.kit.conversation import Conversation
from dialogs.kit.voice import Voice
from dialogs.payments.checkout import record_charge
from dialogs.policies.paper import policy_document
from dialogs.policies.words import policy_heading
from tests.benchmarks.speed.bare import poll
from tests.benchmarks.speed.usual_dialog import DIALOG, Buying

SETTINGS = load_settings()
BOOK = load_book(None)
LIMITS = InvoiceLimits(SETTINGS.invoice_min, SETTINGS.invoice_max)
# The wording functions take a `Turn`, so one is made for them. Nothing of it is stored.
SETUP = Setup(EVERYTHING, {"ru": Voice("ru")}, "", SETTINGS.ops_chat_id, "ru", frozenset())
NO_CONVERSATION = Conversation()

router = Router()
cleanup = AsyncExitStack()


class User:
    pass


registry().map_imperatively(User, clients.table)


async def with_session(handler, update, data):
    async with AsyncSession(data["engine"], expire_on_commit=False) as session:
        sender, now = data["event_from_user"], system_clock()
        if (user := await session.get(User, sender.id)) is None:
            user = User(id=sender.id, nickname=sender.full_name, language="ru", joined_at=now)
            session.add(user)
            await session.commit()
        tx = Transaction(await session.connection(), now, BOOK, LIMITS)
        data |= {"session": session, "turn": Turn(SETUP, tx, None, user, NO_CONVERSATION)}
        await handler(update, data)
        await session.commit()


# Filters are coroutines, since aiogram would run any other kind in a thread.
async def is_start(message):
    return message.text == "/start"


async def is_payment(message):
    return message.successful_payment is not None


@router.message(is_start)
async def start(_message, dialog_manager):
    await dialog_manager.start(Buying.menu, mode=StartMode.RESET_STACK)


@router.pre_checkout_query()
async def check(query, turn):
    payment = payments.Payment(
        query.invoice_payload, query.from_user.id, query.total_amount, query.currency, turn.tx.now
    )
    await payments.check(turn.tx, payment, await orders.by_token(turn.db, payment.token))
    await query.answer(ok=True)


@router.message(is_payment)
async def paid(message, turn, session, library, dialog_manager):
    receipt = await record_charge(turn, turn.client.id, message.successful_payment, message.date)
    policy = await policies.get(turn.tx, receipt.entry.contract_id)
    document = await policy_document(turn, turn.t, policy)
    await session.commit()
    filename, content = await library.read(document.id)
    await message.answer_document(BufferedInputFile(content, filename), caption="🎉 Оплачено")
    menu = [[InlineKeyboardButton(text="🏠 Меню", callback_data="menu")]]
    heading = str(policy_heading(turn.t, policy, turn.today))
    await message.answer(heading, reply_markup=InlineKeyboardMarkup(inline_keyboard=menu))
    await message.bot.send_message(SETTINGS.ops_chat_id, f"Продан {policy.contract.number}")
    await dialog_manager.reset_stack(remove_keyboard=False)


async def connect(dispatcher):
    url = SETTINGS.database_url.get_secret_value()
    engine = dispatcher["engine"] = await cleanup.enter_async_context(open_database(SETTINGS, url))
    dispatcher["library"] = Library(engine, await open_vault(SETTINGS, engine))


if __name__ == "__main__":
    keys = DefaultKeyBuilder(with_destiny=True)
    dispatcher = Dispatcher(
        storage=RedisStorage.from_url(os.environ["REDIS_URL"], key_builder=keys),
        # A screen is sent before its state is saved, so a quick tap has to wait for that.
        events_isolation=SimpleEventIsolation(),
    )
    dispatcher.update.outer_middleware(with_session)
    dispatcher.include_routers(router, DIALOG)
    dispatcher.startup.register(connect)
    dispatcher.shutdown.register(cleanup.aclose)
    setup_dialogs(dispatcher)
    poll(dispatcher, SETTINGS)
