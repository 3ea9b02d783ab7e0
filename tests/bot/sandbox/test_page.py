"""The page's server side."""

from io import BytesIO

import pytest
from aiohttp import FormData
from PIL import Image

from tests.bot.sandbox.bots import PDF, picture


@pytest.fixture
def post(sandbox, http):
    async def post(action, **request):
        async with http.post(f"{sandbox.url}/page/{action}", **request) as response:
            return await response.json()

    return post


async def test_the_page_may_load_only_its_own_files(sandbox, http):
    async with http.get(sandbox.url) as response:
        assert "default-src 'self'" in response.headers["Content-Security-Policy"]


async def test_a_file_is_served_by_its_content_not_its_name(sandbox, http, user):
    served = []
    for content in (PDF, b"<script></script>"):
        await user.send_file(content, "a.html", "text/html")
        file_id = user.history[-1].raw["document"]["file_id"]
        async with http.get(f"{sandbox.url}/page/files/{file_id}/a.html") as response:
            served.append((response.content_type, response.headers.get("Content-Disposition")))
    assert served == [("application/pdf", None), ("application/octet-stream", "attachment")]


async def test_each_sample_document_is_large_and_new(post, user):
    for _ in range(2):
        await post("sample", json={"user": user.id, "chat": user.id})
    first, second = (seen.photo for seen in user.history[-2:])
    assert first != second
    assert min(Image.open(BytesIO(first)).size) >= 1200


@pytest.mark.parametrize(
    ("action", "body", "reason"),
    [
        ("say", {"chat": 1}, "Такого чата нет"),
        ("say", {"user": "кто"}, "Неверный запрос: user"),
        ("press", {"message": 99}, "уже удалено"),
        ("pay", {"message": 1}, "не счёт"),
        ("key", {"text": "Да"}, "кнопки уже нет"),
        ("link", {"text": "t.me/polis_sandbox_bot?start=a:b"}, "в параметре start"),
        ("date", {"to": "2030-05-14"}, "только вперёд"),
        ("date", {"to": "9999-12-31"}, "Неверный запрос: to"),
        ("ready-made", {}, "нет готовых клиентов"),
    ],
)
async def test_a_refusal_names_its_cause(sandbox, post, user, action, body, reason):
    answer = await post(action, json={"user": user.id, "chat": user.id} | body)
    assert reason in answer["refused"]
    assert sandbox.pending_updates == 0


@pytest.mark.parametrize(("content", "reason"), [(PDF, "как файл"), (b"", "пуст")])
async def test_an_album_with_a_bad_photo_is_not_sent(sandbox, post, user, content, reason):
    form = FormData()
    for photo in (picture(), content):
        form.add_field("photo", photo, filename="a.jpg")
    answer = await post("upload", data=form, params={"user": user.id, "chat": user.id})
    assert reason in answer["refused"]
    assert sandbox.pending_updates == 0


async def test_a_ready_made_client_starts_only_once_prepared(sandbox, post):
    prepared = []

    async def prepare(user):
        prepared.append((user.id, sandbox.pending_updates))

    sandbox.ready_made = prepare
    answer = await post("ready-made")
    assert prepared == [(answer["id"], 0)]
    start = sandbox.last_update["message"]
    assert (start["from"]["id"], start["text"]) == (answer["id"], "/start")
