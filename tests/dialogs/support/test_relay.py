from core.services import questions
from tests.support import files
from tests.support.claiming import ACCOUNT, answer, audit_log, insure, said_to

PDF = "application/pdf"


async def test_words_and_files_go_both_ways(world, chat):
    staff = world.staff
    await answer(chat, "/support", "Болит <рука> & нога")
    await chat.send_file(files.pdf(1), "1.pdf", PDF, caption="Вот справка")
    assert "Передал" in chat.text and "клиент ждёт ответа" in world.ops.text
    assert "Срок: 12 января 2027" in world.ops.text and "рука" not in str(said_to(world.ops))
    await world.run_schedule()
    assert len(world.ops.messages) == 1

    await world.ops.press("Взять")
    assert "Болит <рука> & нога" in staff.text and "Вот справка" in staff.text
    await answer(staff, "Файлы", "Ответить")
    assert staff.documents[-1].content == files.pdf(1)
    await chat.press("Готово")
    await staff.send_file(files.pdf(2), "2.pdf", PDF, caption="Заполните <это>")
    assert not chat.documents
    await staff.press("Отправить клиенту")
    assert chat.documents[-1].content == files.pdf(2) and "Заполните <это>" in chat.text
    assert "ждёт" not in world.ops.text

    await chat.send("я" * 4096)
    assert "я" * 4096 in staff.text
    await chat.send_file(files.pdf(3), "3.pdf", PDF)
    assert staff.documents[-1].content == files.pdf(3)
    assert await audit_log(world, "document") == [(staff.id, "document_viewed")] * 2


async def test_staff_send_nothing_without_a_tap_and_then_only_once(world):
    staff, first, second = (
        world.staff,
        world.client(first_name="Аня"),
        world.client(first_name="Ян"),
    )
    for client in (second, first):
        await answer(client, "/support", "Вопрос")
        await world.ops.press("Взять")
    await staff.press("Ответить")

    await second.send("А мне?")
    await staff.send("Ответ для Яна")
    assert "Кому: Аня" in staff.text
    mistaken = staff.last
    await staff.send("Ответ для Ани")
    await staff.press("Отправить клиенту", mistaken)
    assert "Ответ" not in str(said_to(first))

    right = staff.last
    await staff.press("Отправить клиенту", right)
    await staff.press("Отправить клиенту", right)
    await staff.send("Заметка для себя")
    assert [seen.text for seen in first.messages if "поддержка" in seen.text] == [
        "💬 Пишет поддержка\nОтвет для Ани"
    ]
    assert "Заметка" not in first.transcript() and "Ответ для" not in second.transcript()


async def test_nothing_that_a_client_types_is_lost(world, chat):
    staff = world.staff
    await chat.send("/support")
    await chat.send_file(b"", "пустой.pdf", PDF)
    assert "Передал" not in chat.text and not world.ops.messages
    await chat.send_file(b"", "пустой.pdf", PDF, caption="Подпись к файлу")
    for number in range(questions.REMARKS_SHOWN):
        await chat.send(f"Мысль {number}", wait=False)
    await world.settle()

    await world.ops.press("Взять")
    assert "Подпись к файлу" in staff.text and "Мысль 19" in staff.text
    await staff.press("Закрыть вопрос")
    await chat.send("И ещё одно")
    await world.ops.press("Взять")
    assert "Мысль 19" in staff.text and "И ещё одно" in staff.text


async def test_an_answer_interrupts_no_form_unless_it_was_abandoned(world, chat):
    staff = world.staff
    await insure(world, chat)
    await answer(staff, "/find", "примерова", "НС-", "Написать", "Здравствуйте")
    await answer(chat, "/claim", "Вчера")

    await staff.press("Отправить клиенту")
    await chat.send(ACCOUNT)
    assert "Справка с диагнозом" in chat.text

    await world.move(hours=1)
    await answer(staff, "Ответить", "Вы здесь?", "Отправить клиенту")
    await chat.send("Да")
    assert staff.text.endswith("\nДа")
    await answer(chat, "Готово", "Закончить заявление")
    assert "Справка с диагнозом" in chat.text


async def test_somebody_who_has_left_the_staff_is_sent_nothing_more(world, chat):
    await answer(chat, "/support", "Вопрос")
    await world.ops.press("Взять")
    world.sandbox.staff_ids = [world.colleague.id]
    await world.restart()

    await chat.send("Мой диагноз")

    assert "диагноз" not in world.staff.transcript()
    await world.ops.press("Открыть", by=world.colleague)
    await answer(world.colleague, "Освободить", "Взять")
    assert "Мой диагноз" in world.colleague.text
