import asyncio

import pytest
from aiogram.exceptions import ClientDecodeError, TelegramForbiddenError, TelegramRetryAfter

from tests.bot.sandbox.bots import picture


async def test_faults_strike_in_turn_and_are_logged(sandbox, echo):
    staff, other = sandbox.staff_ids
    sandbox.faults.fail("sendMessage", "Forbidden: user is deactivated", times=2, chat_id=staff)
    sandbox.faults.flood("sendMessage", retry_after=7, chat_id=staff)
    sandbox.faults.bad_gateway("sendMessage", chat_id=staff)
    await echo.bot.send_message(other, "a")
    for error in [*[TelegramForbiddenError] * 2, TelegramRetryAfter, ClientDecodeError]:
        with pytest.raises(error):
            await echo.bot.send_message(staff, "b")
    await echo.bot.send_message(staff, "c")
    assert [call.status for call in sandbox.failed_calls] == [403, 403, 429, 502]
    sent = [call for call in sandbox.calls if call.method == "sendMessage" and call.status == 200]
    assert [call.params["text"] for call in sent] == ["a", "c"]


async def test_a_held_download_goes_on_when_released(sandbox, api, chat, echo):
    hold = sandbox.faults.hang("download")
    await chat.send_photo(picture(), wait=False)
    await asyncio.wait_for(hold.reached.wait(), 10)
    await api.ok("getMe")
    assert "download" not in [call.method for call in sandbox.calls]
    hold.release()
    await echo.settle()
    assert chat.last.photo == picture()


async def test_a_call_whose_answer_is_lost_has_taken_effect(sandbox, chat, echo):
    await chat.send("hello")
    lost = sandbox.faults.lose_answer("sendMessage")
    sending = asyncio.create_task(echo.bot.send_message(chat.id, "twice, perhaps"))
    await asyncio.wait_for(lost.reached.wait(), 10)
    assert chat.text == "twice, perhaps" and not sending.done()
    lost.release()
    await sending
