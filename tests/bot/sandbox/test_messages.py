from datetime import timedelta

import pytest

from bot.sandbox import Access
from tests.bot.sandbox.bots import inline, nothing
from tests.support.chat import Chat, OpsChat

YES = {"text": "Да", "callback_data": "yes"}
PHONE = {"keyboard": [[{"text": "Номер", "request_contact": True}]]}


@pytest.mark.parametrize(
    ("params", "error"),
    [
        ({"chat_id": 1}, "chat not found"),
        ({"text": " \n"}, "message text is empty"),
        ({"text": "😀" * 2048 + "!"}, "message is too long"),
        ({"text": "\ud83d"}, "can't parse the request's body"),
        ({"parse_mode": "MarkdownV2"}, "unsupported parse_mode"),
        ({"reply_markup": inline(YES | {"callback_data": "я" * 32 + "!"})}, "BUTTON_DATA_INVALID"),
        ({"reply_markup": inline({"text": "Да"})}, "can't parse inline keyboard button"),
        ({"reply_markup": inline(YES | {"text": " "})}, "can't parse reply_markup"),
        ({"reply_markup": inline({"text": "?", "url": "rules.pdf"})}, "BUTTON_URL_INVALID"),
        ({"reply_markup": inline({"text": "?", "pay": True})}, "BUTTON_TYPE_INVALID"),
        ({"reply_markup": inline(*[YES] * 101)}, "reply markup is too long"),
        ({"reply_markup": {"inline_keyboard": [[YES] * 9]}}, "reply markup is too long"),
        ({"reply_parameters": {"message_id": 99}}, "message to be replied not found"),
    ],
)
async def test_a_bad_message_is_refused(api, user, params, error):
    refusal = await api.error("sendMessage", **{"chat_id": user.id, "text": "?"} | params)
    assert refusal.startswith(f"Bad Request: {error}")
    assert user.messages == []


async def test_a_message_at_the_limits_is_sent(api, user):
    markup = inline(*[YES | {"callback_data": "я" * 32}] * 100)
    await api.ok("sendMessage", chat_id=user.id, text="😀" * 2048, reply_markup=markup)
    assert (len(user.text), len(user.buttons)) == (2048, 100)


async def test_a_wrong_token_and_an_unknown_method(api):
    assert await api.error("sendDice") == "Not Found"
    api.base += "x"
    assert await api.call("getMe") == {
        "ok": False,
        "error_code": 401,
        "description": "Unauthorized",
    }


async def test_the_bot_writes_only_to_those_who_let_it(sandbox, api):
    chat = Chat(sandbox, nothing)
    hello = {"chat_id": chat.id, "text": "?"}
    assert "can't initiate conversation" in await api.error("sendMessage", **hello)
    await chat.send("/start")
    await api.ok("sendMessage", **hello)
    await chat.block_bot()
    assert await api.error("sendMessage", **hello) == "Forbidden: bot was blocked by the user"
    await chat.send("/start")
    await api.ok("sendMessage", **hello)
    await api.ok("sendMessage", chat_id=sandbox.staff_ids[1], text="?")


@pytest.mark.parametrize(
    ("access", "code"), [(Access.KICKED, 403), (Access.DEACTIVATED, 403), (Access.MUTED, 400)]
)
async def test_a_closed_chat(sandbox, api, access, code):
    sandbox.set_access(sandbox.ops_chat_id, access)
    answer = await api.call("sendMessage", chat_id=sandbox.ops_chat_id, text="?")
    assert (answer["error_code"], answer["description"]) == (code, access.value)


async def test_a_group_that_became_a_supergroup(sandbox, api):
    ops = OpsChat(sandbox, nothing)
    card = await api.ok("sendMessage", chat_id=ops.id, text="Карточка")
    await ops.upgrade_to_supergroup(announce=False)
    assert sandbox.pending_updates == 0
    for method in ("sendMessage", "editMessageText", "getChat"):
        old = {"chat_id": sandbox.ops_chat_id, "message_id": card["message_id"], "text": "?"}
        assert (await api.call(method, **old))["parameters"] == {"migrate_to_chat_id": ops.id}
    await api.ok("sendMessage", chat_id=ops.id, text="Снова")
    assert [message.text for message in ops.messages] == ["Карточка", "Снова"]


async def test_a_phone_is_asked_only_in_private(sandbox, api):
    error = await api.error(
        "sendMessage", chat_id=sandbox.ops_chat_id, text="?", reply_markup=PHONE
    )
    assert "private chats only" in error


async def test_edits(api, user):
    await api.ok("sendMessage", chat_id=user.id, text="Раз", reply_markup=inline(YES))
    it = {"chat_id": user.id, "message_id": user.last.id}
    same = await api.error("editMessageText", **it, text="Раз ", reply_markup=inline(YES))
    assert "message is not modified" in same
    await api.ok("editMessageText", **it, text="Два")
    assert (user.text, user.buttons) == ("Два", [])
    assert "message is not modified" in await api.error("editMessageReplyMarkup", **it)
    await api.ok("editMessageReplyMarkup", **it, reply_markup=inline(YES))
    assert (user.text, user.buttons) == ("Два", ["Да"])
    assert "inline keyboard" in await api.error(
        "editMessageText", **it, text="?", reply_markup=PHONE
    )
    assert "no caption" in await api.error("editMessageCaption", **it, caption="?")
    await api.ok("deleteMessage", **it)
    assert "message to edit not found" in await api.error("editMessageText", **it, text="?")
    assert "message to delete not found" in await api.error("deleteMessage", **it)


@pytest.mark.parametrize("markup", [PHONE, {"remove_keyboard": True}])
async def test_a_message_that_changed_the_keyboard_or_is_the_users_cannot_be_edited(
    api, user, markup
):
    await api.ok("sendMessage", chat_id=user.id, text="Раз", reply_markup=markup)
    for message in user.history:
        error = await api.error("editMessageText", chat_id=user.id, message_id=message.id, text="?")
        assert error == "Bad Request: message can't be edited"


async def test_a_keyboard_leaves_with_its_message(api, user):
    asked = await api.ok("sendMessage", chat_id=user.id, text="Номер?", reply_markup=PHONE)
    await api.ok("sendMessage", chat_id=user.id, text="Жду", reply_markup=inline(YES))
    assert user.buttons == ["Да", "Номер"]
    await api.ok("deleteMessage", chat_id=user.id, message_id=asked["message_id"])
    assert user.buttons == ["Да"]


async def test_a_message_cannot_be_deleted_after_two_days(sandbox, api, user):
    await api.ok("sendMessage", chat_id=user.id, text="Раз")
    sandbox.move_date(timedelta(hours=48))
    it = {"chat_id": user.id, "message_id": user.last.id}
    assert "can't be deleted" in await api.error("deleteMessage", **it)
    await api.ok("editMessageText", **it, text="Два")


async def test_the_menu_follows_scope_and_language(sandbox, api):
    def menu(description):
        return [{"command": "buy", "description": description}]

    await api.ok("setMyCommands", commands=menu("Купить"))
    await api.ok("setMyCommands", commands=menu("Buy"), language_code="en")
    scope = {"type": "chat", "chat_id": sandbox.staff_ids[0]}
    await api.ok("setMyCommands", commands=menu("Продать"), scope=scope)
    people = [{"language": "be"}, {"language": "en-GB"}, {"user_id": sandbox.staff_ids[0]}]
    shown = [Chat(sandbox, nothing, **person).commands["buy"] for person in people]
    assert shown == ["Купить", "Buy", "Продать"]
    error = await api.error("setMyCommands", commands=[{"command": "Buy", "description": "?"}])
    assert "commands.0.command" in error
