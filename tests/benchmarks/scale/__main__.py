"""`make bench NAME=scale [ARGS="SMALL LARGE"]`: the same work among few and many policies."""

import asyncio
import os
import re
import sys
import time
from collections import defaultdict
from contextlib import AsyncExitStack

from sqlalchemy import event

import migrations
from bot.postgres import EmbeddedPostgres
from tests.benchmarks.scale.filling import fill
from tests.benchmarks.scale.visit import visit
from tests.support.process import data_folder
from tests.support.world import World

SIZES = (100_000, 1_000_000)
VISITS = 5
REPLAYS = 31
TARGET = 1.5
SHOWN = 5
A_REQUEST = """
    INSERT INTO requests (kind, client_id, details, status, sent_at)
    SELECT 'change', client_id, '{}', 'done', now() FROM contracts LIMIT 1
"""


async def visited_world(cleanup, folder):
    server = EmbeddedPostgres(folder / "postgres", durable=False)
    server.start()
    cleanup.callback(server.stop)
    world = await cleanup.enter_async_context(World(server.url(), folder))
    await migrations.upgrade(world.engine)
    await world.start()
    async for _ in visit(world, 0):
        pass
    await world.rows(A_REQUEST)
    await world.stop()
    return world


def record_queries(world):
    """Each statement that has rows to find, with the values that it was last given."""
    queries = {}

    def note(statement, values):
        if re.match(r"(SELECT|UPDATE|DELETE|WITH)\b", statement):
            queries[statement] = values

    def note_sqlalchemys(_db, _cursor, statement, values, _context, is_many):
        if not is_many:
            note(statement, values)

    def note_drivers(query):
        if "pg_catalog" not in query.query:  # asyncpg's own
            note(query.query, query.args)

    def watch(connection, *_):
        connection.driver_connection.add_query_logger(note_drivers)

    event.listen(world.engine.sync_engine, "before_cursor_execute", note_sqlalchemys)
    event.listen(world.engine.sync_engine, "checkout", watch)
    return queries


async def time_visits(worlds):
    """The worlds take each stretch in turn, so that both meet the same noise."""
    seconds = defaultdict(lambda: ([], []))
    for number in range(1, VISITS + 1):
        visits, is_over = [visit(world, number) for world in worlds], False
        while not is_over:
            for side, steps in enumerate(visits):
                began = time.perf_counter()
                if name := await anext(steps, None):
                    seconds[name][side].append(time.perf_counter() - began)
                is_over = not name
    return seconds


async def time_queries(worlds, recorded):
    seconds = defaultdict(lambda: ([], []))
    async with worlds[0].engine.connect() as small, worlds[1].engine.connect() as large:
        lines = [(await db.get_raw_connection()).driver_connection for db in (small, large)]
        # Waking a server on another core takes as long as a query, so all three share one.
        core = {min(os.sched_getaffinity(0))}
        for pid in (0, *(line.get_server_pid() for line in lines)):
            os.sched_setaffinity(pid, core)
        for statement in recorded[0].keys() & recorded[1].keys():
            for side in (0, 1) * REPLAYS:
                await lines[side].execute("BEGIN")
                began = time.perf_counter()
                await lines[side].fetch(statement, *recorded[side][statement])
                seconds[statement][side].append(time.perf_counter() - began)
                await lines[side].execute("ROLLBACK")
    return seconds


def report(seconds, most=None):
    """Returns the worst ratio. Other work only ever adds time, so the quickest runs count."""
    best = {name: [*map(min, sides)] for name, sides in seconds.items()}
    rows = sorted(((large / small, small, large, n) for n, (small, large) in best.items()))
    for ratio, small, large, name in rows[::-1][:most]:
        brief = re.sub(r"^SELECT .*? FROM", "SELECT … FROM", " ".join(name.split()))[:160]
        print(f"{ratio:5.2f}× {1000 * small:8.2f} ms {1000 * large:8.2f} ms  {brief}")
    return rows[-1][0]


async def compare(folder, sizes):
    async with AsyncExitStack() as cleanup:
        worlds = [await visited_world(cleanup, folder / str(size)) for size in sizes]
        print("Filling both databases takes a few minutes", flush=True)
        await asyncio.gather(*map(fill, (world.engine for world in worlds), sizes))
        # Before the start, which takes connections from the pool and keeps them.
        recorded = [record_queries(world) for world in worlds]
        for world in worlds:
            await world.start()
        print(f"{sizes[0]} and {sizes[1]} policies, at a load average of {os.getloadavg()[0]:.1f}")
        worst = report(await time_visits(worlds))
        for world in worlds:
            await world.stop()
        queries = await time_queries(worlds, recorded)
        print(f"The worst of {len(queries)} queries:")
        worst = max(worst, report(queries, SHOWN))
        slowest = max(min(large) for _, large in queries.values())
        print(f"The slowest takes {1000 * slowest:.1f} ms")
        return worst


if __name__ == "__main__":
    with data_folder() as folder:
        if asyncio.run(compare(folder, [*map(int, sys.argv[1:] or SIZES)])) > TARGET:
            sys.exit(f"Nothing may be more than {TARGET} times slower.")
