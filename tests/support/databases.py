"""One database for many tests: a warm connection pool is most of what a new one would cost."""

import itertools

from core.storage.database import create_engine

# A test that changes the schema leaves a mark, and the next one gets a new database.
WATCH_SCHEMA = """
    CREATE SCHEMA harness;
    CREATE TABLE harness.changes ();
    CREATE FUNCTION harness.note_change() RETURNS event_trigger LANGUAGE plpgsql AS
        $$ BEGIN INSERT INTO harness.changes DEFAULT VALUES; END $$;
    CREATE EVENT TRIGGER note_change ON ddl_command_end EXECUTE FUNCTION harness.note_change();
"""
# As a replica, the session is let past the triggers that keep the ledger append-only.
EMPTY = """
    SET session_replication_role = replica;
    DO $$ DECLARE name text; BEGIN
        FOR name IN SELECT oid::regclass FROM pg_class
            WHERE relnamespace = 'public'::regnamespace AND relkind = 'r'
            AND relname <> 'alembic_version' AND pg_relation_size(oid) > 0
        LOOP EXECUTE 'DELETE FROM ' || name; END LOOP;
    END $$;
    SELECT setval(seqrelid, seqstart, false) FROM pg_sequence;
    RESET session_replication_role;
"""
# A vacuum makes every connection plan its statements again, so it is not done after each test.
TESTS_PER_VACUUM = 25
USED_TABLES = """
    SELECT string_agg(oid::regclass::text, ', ') FROM pg_class
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND pg_relation_size(oid) > 0
"""


class ReusedDatabase:
    def __init__(self, create):
        self._create = create
        self._uses = itertools.count(1)
        self.url = self.engine = None

    async def make_empty(self):
        if self.engine is None or not await self._emptied():
            await self.close()
            self.url = await self._create()
            self.engine = create_engine(self.url)
            async with self.engine.connect() as db:
                await (await db.get_raw_connection()).driver_connection.execute(WATCH_SCHEMA)

    async def close(self):
        if self.engine:
            await self.engine.dispose()

    async def _emptied(self):
        async with self.engine.connect() as db:
            line = (await db.get_raw_connection()).driver_connection
            if await line.fetchval("SELECT count(*) FROM harness.changes"):
                return False
            await line.execute(EMPTY)
            if next(self._uses) % TESTS_PER_VACUUM == 0:
                await line.execute(f"VACUUM {await line.fetchval(USED_TABLES)}")
        return True
