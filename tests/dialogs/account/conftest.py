import pytest


@pytest.fixture
async def chat(world):
    """Telegram lets the bot write first only to somebody who has started it."""
    chat = world.client()
    await chat.send("/start")
    return chat
