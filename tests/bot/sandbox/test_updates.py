import asyncio
from datetime import timedelta

from tests.bot.sandbox.bots import until


def texts(updates):
    return [update["message"]["text"] for update in updates]


async def waiting_poll(sandbox, api):
    """A long poll that has reached the server."""
    before = sandbox.world.updates.changes.version
    poll = asyncio.create_task(api.call("getUpdates", timeout=30))
    await until(lambda: sandbox.world.updates.changes.version > before)
    return poll


async def test_updates_stay_until_an_offset_confirms_them(sandbox, api, user):
    for text in "abc":
        await user.send(text)
    first = await api.ok("getUpdates", limit=2)
    assert (texts(first), sandbox.pending_updates) == (["a", "b"], 3)
    assert texts(await api.ok("getUpdates", offset=first[1]["update_id"])) == ["b", "c"]
    assert texts(await api.ok("getUpdates", offset=-1)) == ["c"]
    assert sandbox.pending_updates == 1


async def test_a_second_poller_ends_the_first(sandbox, api):
    first = await waiting_poll(sandbox, api)
    await api.ok("getUpdates")
    assert (await first)["error_code"] == 409


async def test_allowed_updates_are_remembered(api, user):
    await api.ok("getUpdates", allowed_updates=["callback_query"])
    await api.ok("getUpdates")
    await user.send("lost")
    await api.ok("getUpdates", allowed_updates=[])
    await user.send("kept")
    assert texts(await api.ok("getUpdates")) == ["kept"]


async def test_held_updates_arrive_as_one_batch(sandbox, api, user):
    poll = await waiting_poll(sandbox, api)
    with sandbox.hold_updates():
        for text in "abc":
            await user.send(text)
            await api.ok("getMe")
        assert sandbox.pending_updates == 0
    assert texts((await poll)["result"]) == ["a", "b", "c"]


async def test_queries_last_150_seconds_and_messages_a_day(sandbox, api, user):
    await user.send("a")
    await user.press_data("x")
    query_id = sandbox.last_update["callback_query"]["id"]
    sandbox.move_date(timedelta(seconds=150))
    assert sandbox.pending_updates == 2
    sandbox.move_date(timedelta(seconds=1))
    assert texts(await api.ok("getUpdates")) == ["a"]
    assert "query is too old" in await api.error("answerCallbackQuery", callback_query_id=query_id)
    sandbox.move_date(timedelta(days=1))
    assert await api.ok("getUpdates") == []


async def test_a_press_takes_one_short_answer(sandbox, api, user):
    await user.press_data("x")
    query = {"callback_query_id": sandbox.last_update["callback_query"]["id"]}
    assert "TOO_LONG" in await api.error("answerCallbackQuery", **query, text="я" * 201)
    assert user.toast is None
    await api.ok("answerCallbackQuery", **query, text="я" * 200)
    assert user.toast == "я" * 200
    assert "query is too old" in await api.error("answerCallbackQuery", **query)


async def test_ids_restart_lower_after_a_quiet_week(sandbox, chat, echo):
    await chat.send("a")
    sandbox.move_date(timedelta(days=7))
    await chat.send("b")
    before, after = echo.updates
    assert after.update_id < before.update_id
    assert chat.text == "Эхо: b"


async def test_redelivery(sandbox, chat, echo):
    await chat.send("a")
    sandbox.redeliver(times=4)
    await echo.settle()
    assert [update.update_id for update in echo.updates] == [sandbox.last_update["update_id"]] * 5


async def test_a_malformed_update_is_delivered_as_it_is(sandbox, api):
    pushed = sandbox.push_update({"message": "nonsense"})
    assert await api.ok("getUpdates") == [{"update_id": pushed["update_id"], "message": "nonsense"}]
