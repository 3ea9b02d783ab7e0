import pytest
from pydantic import SecretStr
from yarl import URL

from bot.runtime import presence
from core.storage.vault import generate_key
from tests.support import claiming
from tests.support.journeys import buy
from tests.support.serving import metrics, served, status


@pytest.fixture
def world(stopped_world):
    return stopped_world


async def test_the_metrics_follow_sales_failures_and_queues(world, chat):
    world.expect_errors()
    async with served(world) as http:
        assert (await metrics(http))["sales_today accident"] == 0
        await buy(chat)
        world.sandbox.push_update({"message": {"text": "malformed"}})
        await world.settle()
        await world.rows("""
            INSERT INTO outbox (chat_id, method, params, priority, queued_at, not_before)
            VALUES (1, '', '', 1, now() - interval '1 hour', now() + interval '1 hour')
        """)
        seen = await metrics(http)

    assert seen["sales_today accident"] == seen["leader"] == seen["database_up"] == 1
    assert seen["premiums_today_byn"] == float(await world.value("SELECT amount FROM ledger"))
    assert seen["failures_total update"] == seen["queue_depth failed_updates"] == 1
    assert seen["update_seconds_count"] == await world.count("updates")
    assert seen["message_seconds_count"] >= len(chat.messages)
    assert seen["update_seconds_sum"] > 0
    assert (seen["queue_depth messages"], seen["queue_age_seconds messages"] // 3600) == (1, 1)
    assert seen["queue_depth updates"] == seen["queue_age_seconds updates"] == 0


async def test_an_overdue_claim_shows(world, chat):
    world.settings.documents_key = SecretStr(key := generate_key())
    await world.start()
    await claiming.insure(world, chat)
    await claiming.claim_injury(chat)

    async with served(world, documents_key=key) as http:
        for due_on, overdue in (("2999-01-01", 0), ("2020-01-01", 1)):
            await world.rows(f"UPDATE tasks SET due_on = '{due_on}'")
            seen = await metrics(http)
            assert (seen["open_claims checking"], seen["overdue_tasks claim"]) == (1, overdue)


async def test_the_metrics_are_for_this_machine_or_for_the_token(world):
    async with served(world) as http:
        assert await status(http, "/metrics") == 200
        assert await status(http, "/metrics", Host="bot.example") == 403
        assert await status(http, "/metrics", **{"X-Forwarded-For": "192.0.2.1"}) == 403
    async with served(world, metrics_token="sesame") as http:
        assert await status(http, "/metrics") == 403
        assert await status(http, "/metrics", Authorization="Bearer sesam") == 403
        assert (
            await status(http, "/metrics", Authorization="Bearer sesame", Host="b.example") == 200
        )


async def test_without_the_database_it_is_alive_but_not_ready(world, admin, monkeypatch):
    monkeypatch.setattr(presence, "HEARTBEAT_SECONDS", 0.02)
    name = URL(world.url).name

    async def readiness_is(expected):
        return await status(http, "/readyz") == expected

    async with served(world) as http:
        await admin(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        try:
            await admin(
                f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'"
            )
            await world.until(lambda: readiness_is(503))
            assert await status(http, "/healthz") == 200
            seen = await metrics(http)
            assert seen["database_up"] == seen["leader"] == 0
        finally:
            await admin(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
        await world.until(lambda: readiness_is(200))


async def test_the_sandbox_has_them_too(world):
    async with served(world, bot_token=None) as http:
        assert await status(http, "/healthz") == await status(http, "/") == 200
        assert (await metrics(http))["database_up"] == 1
