import pytest
from aiohttp import ClientSession

from bot.sandbox import Sandbox
from tests.bot.sandbox.bots import NOON, EchoBot, RawApi, nothing
from tests.support.chat import Chat


@pytest.fixture
async def sandbox():
    sandbox = Sandbox(rate_limits=False, clock=lambda: NOON)
    await sandbox.start()
    yield sandbox
    await sandbox.stop()


@pytest.fixture
async def http():
    async with ClientSession() as session:
        yield session


@pytest.fixture
def api(sandbox, http):
    return RawApi(sandbox, http)


@pytest.fixture
async def user(sandbox, api):
    """Someone who has started the bot, while the test plays the bot through `api`."""
    chat = Chat(sandbox, nothing)
    await chat.send("/start")
    await api.ok("deleteWebhook", drop_pending_updates=True)
    return chat


@pytest.fixture
async def echo(sandbox):
    async with EchoBot(sandbox) as bot:
        yield bot


@pytest.fixture
def chat(sandbox, echo):
    return Chat(sandbox, echo.settle)
