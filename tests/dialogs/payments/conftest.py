from contextlib import asynccontextmanager

import pytest


@pytest.fixture
def refuse_writes(world):
    """A real fault in the middle of a transaction: one table takes no new rows."""
    world.expect_errors()

    @asynccontextmanager
    async def refusing(table):
        await world.rows(f"ALTER TABLE {table} ADD CONSTRAINT fault CHECK (false) NOT VALID")
        try:
            yield
        finally:
            await world.rows(f"ALTER TABLE {table} DROP CONSTRAINT fault")

    return refusing
