"""The test driver, against a real aiogram bot."""

import pytest

from bot.sandbox import Sandbox
from tests.bot.sandbox.bots import NOON, PDF, EchoBot, picture
from tests.support.chat import ANONYMOUS_ADMIN, Chat, OpsChat


async def test_text_goes_there_and_back(chat, echo):
    await chat.send("Аня <3 & 10\u00a0000")
    assert chat.text == "Эхо: Аня <3 & 10 000"
    assert chat.actions == 1
    assert echo.updates[0].message.date == NOON
    assert chat.commands == {"menu": "Меню"}


async def test_an_exact_label_wins_over_a_part(chat):
    await chat.send("/menu")
    await chat.press("Стандарт")
    assert chat.toast == f"standard от {chat.id}"
    await chat.press("Плюс")
    assert chat.toast == f"plus от {chat.id}"


@pytest.mark.parametrize(("label", "problem"), [("Станд", "several"), ("Нет", "No button")])
async def test_a_failed_press_prints_the_chat(chat, label, problem):
    await chat.send("/menu")
    with pytest.raises(AssertionError, match=rf"(?s){problem}.*Тест: /menu.*\[Дальше →\]"):
        await chat.press(label)


async def test_a_button_can_be_replayed_after_an_edit(chat, echo):
    await chat.send("/menu")
    menu = chat.last
    await chat.press("Дальше →")
    assert (chat.text, chat.buttons, len(chat.messages)) == ("Второй экран", [], 1)
    await chat.press("Стандарт", message=menu)
    assert echo.updates[-1].callback_query.message.text == "Второй экран"
    await chat.press_data(menu.callback_data["Стандарт"], inaccessible=True)
    assert echo.updates[-1].callback_query.message.date == 0


async def test_a_stranger_replays_a_button_in_their_own_chat(sandbox, chat, echo):
    await chat.send("/menu")
    stranger = Chat(sandbox, echo.settle)
    await stranger.press_data("plus", message=chat.last)
    assert echo.updates[-1].callback_query.message.chat.id == stranger.id


async def test_a_deep_link_starts_the_bot(chat):
    await chat.send("/menu")
    await chat.press("Подарок")
    assert chat.text == "Эхо: /start gift"


async def test_reply_keyboard(chat):
    await chat.send("/phone")
    assert chat.buttons == ["Отправить номер", "Отмена"]
    await chat.press("Отмена")
    assert chat.text == "Эхо: Отмена"
    await chat.press("номер")
    assert (chat.text, chat.buttons) == ("Номер свой", [])
    await chat.share_contact(own=False)
    assert chat.text == "Номер чужой"


async def test_payment(chat, echo):
    await chat.send("/invoice")
    [invoice] = chat.invoices
    assert (invoice.amount, invoice.currency, invoice.payload) == (4250, "BYN", "order-1")
    echo.refusal = "Счёт устарел"
    assert await chat.pay() == "Счёт устарел"
    assert chat.documents == []
    echo.refusal = None
    assert await chat.press("Оплатить 42,50 BYN") is None
    assert [(d.name, d.content) for d in chat.documents] == [("Полис №1.pdf", PDF)]


async def test_the_halves_of_a_payment_by_another_person(sandbox, chat, echo):
    await chat.send("/invoice")
    other = Chat(sandbox, echo.settle)
    assert await other.pre_checkout(chat.invoices[0], amount=1, currency="USD") is None
    query = echo.updates[-1].pre_checkout_query
    assert (query.from_user.id, query.total_amount, query.currency) == (other.id, 1, "USD")
    await other.charge(chat.invoices[0], charge_id="first")
    assert echo.updates[-1].message.successful_payment.telegram_payment_charge_id == "first"
    assert (other.text, chat.documents) == ("Оплачено 4250", [])


async def test_an_album_is_separate_messages_with_one_id(chat, echo):
    photos = [picture(colour="red"), picture(colour="blue")]
    await chat.send_album(photos)
    first, second = (update.message for update in echo.updates)
    assert first.media_group_id == second.media_group_id is not None
    assert [size.width for size in first.photo] == [90, 640]
    assert [message.photo for message in chat.messages] == photos


async def test_other_things_that_people_send(chat, echo):
    await chat.send_file(b"scan", "скан.heic", "application/octet-stream")
    assert (chat.last.document.name, chat.last.document.content) == ("скан.heic", b"scan")
    await chat.send_sticker()
    await chat.send_voice()
    await chat.send("раз")
    await chat.edit_last("два")
    await chat.block_bot()
    _, sticker, voice, _, edit, block = echo.updates
    assert sticker.message.sticker and voice.message.voice
    assert edit.edited_message.text == "два"
    assert block.my_chat_member.new_chat_member.status == "kicked"


async def test_ops_chat(sandbox, chat, echo):
    ops = OpsChat(sandbox, echo.settle)
    staff = Chat(sandbox, echo.settle, user_id=sandbox.staff_ids[1])
    await chat.send("/ops")
    await ops.press("Взять", by=staff)
    assert ops.toast == f"take от {sandbox.staff_ids[1]}"
    await ops.press("Взять", by=ANONYMOUS_ADMIN)
    assert ops.toast == "take от 1087968824"
    await ops.send("/queue", by=ANONYMOUS_ADMIN)
    assert echo.updates[-1].message.sender_chat.id == ops.id
    await ops.upgrade_to_supergroup()
    assert echo.updates[-2].message.migrate_to_chat_id == ops.id != sandbox.ops_chat_id
    assert ops.text == "Заявление"


async def test_posts_in_a_channel_have_no_author():
    sandbox = Sandbox(ops_type="channel")
    await sandbox.start()
    async with EchoBot(sandbox) as echo:
        await OpsChat(sandbox, echo.settle).send("/queue")
        assert echo.updates[0].channel_post.from_user is None
        assert (await echo.bot.get_chat(sandbox.ops_chat_id)).type == "channel"
    await sandbox.stop()
