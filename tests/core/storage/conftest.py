import pytest


@pytest.fixture
async def engine(reused_database):
    await reused_database.make_empty()
    return reused_database.engine
