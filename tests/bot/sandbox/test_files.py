import pytest
from aiogram.exceptions import TelegramAPIError
from aiogram.types import BufferedInputFile

from tests.bot.sandbox.bots import PDF, picture


@pytest.mark.parametrize(
    ("content", "error"),
    [
        (b"", "file must be non-empty"),
        (PDF, "IMAGE_PROCESS_FAILED"),
        (picture((2100, 100)), "PHOTO_INVALID_DIMENSIONS"),
        (picture() + bytes(10 * 2**20), "Too Large"),
    ],
    ids=["empty", "not a picture", "too narrow", "too heavy"],
)
async def test_a_bad_photo_is_refused(echo, sandbox, content, error):
    with pytest.raises(TelegramAPIError, match=error):
        await echo.bot.send_photo(sandbox.staff_ids[0], BufferedInputFile(content, "a.jpg"))


async def test_a_large_picture_becomes_a_smaller_jpeg(chat):
    await chat.send_photo(picture((3000, 600), kind="PNG"))
    assert chat.last.photo.startswith(b"\xff\xd8")
    assert chat.last.raw["photo"][-1]["width"] == 2560


async def test_downloads_stop_at_20_mib(api, user):
    await user.send_file(bytes(20 * 2**20), "a.pdf", "application/pdf")
    await user.send_file(bytes(20 * 2**20 + 1), "b.pdf", "application/pdf")
    fits, too_big = (seen.raw["document"]["file_id"] for seen in user.history[-2:])
    assert (await api.ok("getFile", file_id=fits))["file_size"] == 20 * 2**20
    assert await api.error("getFile", file_id=too_big) == "Bad Request: file is too big"
    assert "wrong file_id" in await api.error("getFile", file_id="none")


async def test_a_file_is_sent_again_by_its_id(api, user):
    await user.send_file(PDF, "a.pdf", "application/pdf")
    file_id = user.history[-1].raw["document"]["file_id"]
    assert "as Photo" in await api.error("sendPhoto", chat_id=user.id, photo=file_id)
    document = {"chat_id": user.id, "document": file_id}
    assert "caption is too long" in await api.error("sendDocument", **document, caption="я" * 1025)
    await api.ok("sendDocument", **document, caption="я" * 1024)
    assert user.last.document.content == PDF

    it = {"chat_id": user.id, "message_id": user.last.id}
    assert "there is no text" in await api.error("editMessageText", **it, text="?")
    await api.ok("editMessageCaption", **it, caption="Полис")
    assert user.text == "Полис"


async def test_a_copy_takes_a_new_caption(sandbox, api, user):
    await user.send_photo(picture(), caption="Моё")
    source = {"from_chat_id": user.id, "message_id": user.history[-1].id}
    await api.ok("copyMessage", chat_id=user.id, **source)
    await api.ok("copyMessage", chat_id=user.id, **source, caption="Ваше")
    assert [(m.text, m.photo) for m in user.messages] == [("Моё", picture()), ("Ваше", picture())]
