import pytest

from bot.sandbox.telegram.errors import ApiError
from bot.sandbox.telegram.model import Chat
from bot.sandbox.telegram.pacing import Pacing

PRIVATE = Chat(id=1, type="private")
GROUP = Chat(id=-1, type="group")


def waits(attempts):
    """The `retry_after` of each (second, chat) attempt; 0 where it passes."""
    now, answers = 0, []
    pacing = Pacing(True, seconds=lambda: 100 + now)
    for now, chat in attempts:  # noqa: B007
        try:
            pacing.admit(chat)
            answers.append(0)
        except ApiError as error:
            answers.append(error.parameters["retry_after"])
    return answers


def test_a_chat_takes_a_burst_of_five_then_one_a_second():
    seconds = [0, 0, 0, 0, 0, 0, 0.9, 1, 1, 2]
    assert waits((second, PRIVATE) for second in seconds) == [0, 0, 0, 0, 0, 1, 1, 0, 1, 0]


def test_a_group_takes_twenty_a_minute():
    assert waits((second, GROUP) for second in [*range(21), 60]) == [0] * 20 + [40, 0]


def test_thirty_a_second_overall():
    attempts = [(0, Chat(id=number, type="private")) for number in range(31)]
    assert waits([*attempts, (1, PRIVATE)]) == [0] * 30 + [1, 0]


@pytest.mark.parametrize("method", ["sendMessage", "editMessageText"])
async def test_sends_and_edits_count_but_deletions_and_answers_do_not(sandbox, api, user, method):
    sandbox.world.pacing = Pacing(True, seconds=lambda: 100)
    for _ in range(5):
        await api.ok("sendMessage", chat_id=user.id, text="a")
    it = {"chat_id": user.id, "message_id": user.last.id}
    answer = await api.call(method, **it, text="b")
    assert (answer["error_code"], answer["parameters"]) == (429, {"retry_after": 1})
    await api.ok("deleteMessage", **it)
    await user.press_data("x")
    await api.ok(
        "answerCallbackQuery", callback_query_id=sandbox.last_update["callback_query"]["id"]
    )
