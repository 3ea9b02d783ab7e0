import hashlib

import pytest

from bot.runtime import downloads
from core.uploads import MAX_BYTES
from tests.support import files
from tests.support.claiming import (
    SUPPORT,
    answer,
    audit_log,
    insure,
    reach_documents,
    said_to,
    send_claim,
)

PDF = "application/pdf"


@pytest.fixture
async def chat(world, chat):
    await insure(world, chat)
    await reach_documents(chat)
    return chat


def acknowledgements(chat):
    return [text for params in said_to(chat) if "📎 Сохран" in (text := params.get("text", ""))]


async def test_an_album_cut_by_a_restart_is_kept_whole_and_acknowledged_once(world, chat):
    photo = files.sharp_photo()
    ids = [world.sandbox.world.files.add_photo(photo + bytes([n])) for n in range(10)]

    def arrive(part):
        for sizes in part:
            chat._person._post({"photo": sizes, "media_group_id": "album"})

    async def has_stored(count):
        return await world.value("SELECT count(*) FROM uploads WHERE status = 'stored'") >= count

    hold = world.sandbox.faults.hang("download", times=1)
    arrive(ids[:4])
    await world.until(lambda: has_stored(3))
    await world.stop()
    hold.release()
    arrive(ids[4:])
    await world.start()

    assert len(acknowledgements(chat)) == 1 and "Сохранено 10 файлов" in chat.text
    assert "✅ Справка с диагнозом · 10 файлов" in chat.text


async def test_files_are_judged_by_content_and_kept_encrypted_as_they_came(world, chat, tmp_path):
    originals = [files.heic(), files.sharp_photo(), files.png(), files.webp(), files.pdf()]
    with world.sandbox.hold_updates():
        for content in originals:
            await chat.send_file(content, "../скан.txt", "application/octet-stream", wait=False)
    await world.settle()
    await send_claim(chat)

    await world.ops.press("Взять")
    await answer(world.staff, "Файлы: 5", "Прислать всё")

    *copies, application = world.staff.documents
    assert [copy.content for copy in copies] == originals
    assert [copy.name for copy in copies] == ["1.heic", "2.jpg", "3.png", "4.webp", "5.pdf"]
    assert await world.rows("SELECT sha256 FROM uploads ORDER BY id") == [
        (hashlib.sha256(content).hexdigest(),) for content in originals
    ]
    [vault] = tmp_path.glob("*/documents")
    at_rest = [path.read_bytes() for path in vault.rglob("*") if path.is_file()]
    assert len(at_rest) == 6
    for content in (*originals, application.content):
        assert not any(content[100:132] in sealed for sealed in at_rest)
    assert await audit_log(world, "document") == [(world.staff.id, "document_viewed")] * 6


async def test_each_fault_names_its_file_its_cause_and_a_way_out(world, chat):
    faults = [
        (b"", "он пустой"),
        (bytes(MAX_BYTES + 1), "он больше 20 МБ"),
        (files.pixel_bomb(), "изображение слишком большое"),
        (files.unsupported_file(), "я принимаю JPEG"),
        (files.truncated_photo(), "он повреждён"),
        (files.encrypted_pdf(), "он защищён паролем"),
    ]
    for content, cause in faults:
        await chat.send_file(content, "<b>скан", PDF)
        fault = chat.messages[-2]
        assert f"Файл «<b>скан» не сохранён: {cause}" in fault.text and SUPPORT in fault.buttons
        assert "⬜ Справка с диагнозом" in chat.text
    assert not acknowledgements(chat)
    assert sum(call.method == "download" for call in world.sandbox.calls) == len(faults) - 1


async def test_a_file_is_refused_twice_removed_and_flagged_in_another_claim(world, chat):
    async def send():
        await chat.send_file(files.pdf(), "1.pdf", PDF)

    await send()
    await send()
    assert "точно такой у меня уже есть" in chat.messages[-2].text
    await answer(chat, "Мои файлы: 1", "1")
    assert chat.documents[-1].content == files.pdf()
    await chat.press("Удалить")
    assert "✅" not in chat.text and not chat.documents

    await answer(chat, "Выбрать, что", "Больничный")
    await send()
    assert "✅ Больничный" in chat.text and "файл: Справка с диагнозом" in chat.text
    await answer(chat, "Мои файлы: 1", "1", "Паспорт")
    assert "⬜ Больничный" in chat.text and "✅ Паспорт" in chat.text
    await send_claim(chat)

    other = world.client()
    await insure(world, other)
    await reach_documents(other)
    await other.send_file(files.pdf(), "моя.pdf", PDF)
    await send_claim(other)
    await world.ops.press("Взять")
    assert "в другом заявлении: У-000001 (п. 15.1.9)" in world.staff.text
    assert "У-000001" not in str(said_to(other))


async def test_a_poor_photo_can_be_retaken_or_kept(world, chat):
    await chat.send_album([files.sharp_photo(), files.dark_photo(), files.blurred_photo()])
    assert "Файл 2: снимок тёмный" in chat.text and "Файл 3: снимок размытый" in chat.text

    await chat.press("Переснять")
    await chat.send_photo(files.small_photo())
    assert "очень маленький" in chat.text
    await chat.press("Оставить")

    assert "✅ Справка с диагнозом · 2 файла" in chat.text


async def test_the_fifty_first_file_is_turned_down_and_the_others_stay(world, chat):
    await chat.send_file(files.pdf(1), "1.pdf", PDF)
    columns = (
        "client_id, purpose, folder, label, file_id, status, document_id, answered, arrived_at"
    )
    await world.rows(
        f"INSERT INTO uploads ({columns}) SELECT {columns} FROM uploads, generate_series(1, 48)"
    )

    await chat.send_file(files.pdf(2), "50.pdf", PDF)
    await chat.send_file(files.pdf(3), "51.pdf", PDF)

    assert "«51.pdf» не сохранён: файлов уже 50" in chat.messages[-2].text
    await chat.press("Мои файлы: 50")
    assert "50" in chat.buttons


async def test_a_slow_file_holds_nothing_up_and_joins_the_claim_once_stored(world, chat):
    hold = world.sandbox.faults.hang("download")
    await chat.send_file(files.pdf(), "1.pdf", PDF, wait=False)
    await hold.reached.wait()

    await chat.press("позже", wait=False)
    await world.until(lambda: "Наличными в нашей кассе" in chat.buttons)
    await chat.press("Наличными", wait=False)
    await world.until(lambda: "ещё сохраняется" in chat.text)
    assert "⬜ Справка с диагнозом" in chat.text
    await chat.press("Отправить заявление", wait=False)
    await world.until(lambda: "Документы проверим" in chat.text)
    hold.release()
    await world.settle()

    assert "Сохранён 1 файл" in chat.text
    await world.ops.press("Взять")
    assert "✅ Справка с диагнозом" in world.staff.text


async def test_a_failing_download_is_retried_and_in_the_end_owned_up_to(
    world, chat, monkeypatch, caplog
):
    monkeypatch.setattr(downloads, "ATTEMPTS_IN_SILENCE", 1)
    monkeypatch.setattr(downloads, "ATTEMPTS", 2)

    world.sandbox.faults.bad_gateway("download")
    await chat.send_file(files.pdf(1), "1.pdf", PDF)
    assert "Сохранён 1 файл" in chat.text
    assert "загружаются медленно" in str(said_to(chat))
    assert "загружаются медленно" not in chat.transcript()

    world.sandbox.faults.fail("getFile", "Bad Request: wrong file_id", times=2)
    await chat.send_file(files.pdf(2), "2.pdf", PDF)
    assert "не удалось получить его от Telegram" in chat.messages[-2].text
    assert "will be tried again" in caplog.text and world.sandbox.token not in caplog.text


async def test_no_file_is_kept_before_consent(world):
    stranger = world.client()
    await answer(stranger, "/claim", "Сообщить о смерти")

    await stranger.send_file(files.pdf(), "1.pdf", PDF)

    assert "только с вашего согласия" in stranger.text
    assert await world.count("uploads") == 0
