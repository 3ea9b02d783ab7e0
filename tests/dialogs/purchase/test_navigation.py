"""Back, Cancel, restarts and old buttons."""

import json

import pytest

from tests.support.journeys import (
    CHILD,
    HOLDER,
    PERSONAL_NUMBER,
    choose_sum,
    introduce,
    name_people,
    pdf_text,
    reach_invoice,
    reach_review,
)

# The stage that the screen must show, and the answer to it.
FAMILY_PURCHASE = [
    (1, "press", "20 000 BYN за"),
    (2, "press", "Даю согласие"),
    (2, "send", HOLDER),
    (2, "send", "01.01.1990"),
    (2, "send", PERSONAL_NUMBER),
    (2, "send", "+375291234567"),
    (3, "press", "Меня и близких"),
    (3, "send", CHILD),
    (3, "send", "02.09.2016"),
    (3, "press", "Готово"),
    (3, "press", "Даю согласие"),
    (3, "press", "Нет, ничего"),
    (4, "press", "Принять и оплатить"),
]


async def open_friendly(chat):
    await chat.send("/buy")
    await chat.press("«Дружный»")


async def test_back_retraces_every_step_and_nothing_needs_typing_again(world, chat):
    await open_friendly(chat)
    screens = []
    for stage, action, answer in FAMILY_PURCHASE:
        assert f"{stage} из 5" in chat.text
        assert chat.buttons[-2:] == ["‹ Назад", "✕ Отмена"]
        screens.append(chat.text)
        await getattr(chat, action)(answer)
    assert "5 из 5" in chat.messages[-2].text

    for screen in reversed(screens):
        await chat.press("‹ Назад")
        assert chat.text == screen
    assert not chat.invoices

    for _, action, answer in FAMILY_PURCHASE:
        await chat.press(f"↪ {answer}" if action == "send" else answer)
    assert await chat.pay() is None
    assert CHILD in pdf_text(chat.documents[-1])
    assert not world.sandbox.failed_calls


async def test_a_restart_at_every_step_loses_nothing(world, chat):
    await open_friendly(chat)
    for _, action, answer in FAMILY_PURCHASE:
        await world.restart()
        await getattr(chat, action)(answer)
    await world.restart()

    assert await chat.pay() is None
    assert all(fact in pdf_text(chat.documents[-1]) for fact in (HOLDER, PERSONAL_NUMBER, CHILD))


async def test_cancel_leaves_from_a_button_a_keyboard_a_command_and_an_invoice(world, chat):
    def is_cancelled():
        return "Отменено" in chat.text and "▶️ Продолжить покупку" not in chat.buttons

    await open_friendly(chat)
    await chat.press("‹ Назад")
    assert "«Базовый»" in chat.buttons

    await choose_sum(chat)
    await chat.press("✕ Отмена")
    assert is_cancelled()

    await choose_sum(chat)
    await chat.press("Даю согласие")
    for answer in (HOLDER, "01.01.1990", PERSONAL_NUMBER):
        await chat.send(answer)
    await chat.press("✕ Отмена")
    assert is_cancelled()
    assert not chat.keyboard

    await choose_sum(chat)
    for answer in (HOLDER, "01.01.1990", PERSONAL_NUMBER, "80291234567"):
        await chat.send(answer)
    await chat.send("/cancel")
    assert is_cancelled()

    invoice = await reach_invoice(chat)
    await chat.press("✕ Отмена")
    assert is_cancelled()
    assert not chat.invoices
    assert "отменён" in await chat.pay(invoice)
    await chat.press("Получить новый счёт")
    assert "«Базовый»" in chat.buttons


async def test_back_skips_what_was_only_read_and_undoes_a_half_made_change(chat):
    await reach_review(chat, others=[(CHILD, "02.09.2016")])
    review = chat.text

    await chat.press("Изменить")
    await chat.press("Кого страхуем")
    await chat.press(CHILD)
    await chat.press("‹ Назад")
    await chat.press("‹ Назад")
    assert chat.text == review

    await chat.press("Как это рассчитано")
    assert "10 000 BYN × 0,8% в год = 80 BYN (п. 6.1)" in chat.text
    await chat.press("Понятно")
    await chat.press("‹ Назад")
    assert "Нет, ничего из этого" in chat.buttons


@pytest.mark.parametrize("order", [list, reversed])
async def test_back_skips_what_was_only_read_in_whatever_order_a_set_was_saved(world, chat, order):
    await reach_review(chat)
    [(name, form)] = (await world.value("SELECT conversation -> 'forms' FROM clients")).items()
    consents = [*order(form["draft"]["consents"])]
    assert len(consents) == 2
    await world.rows(
        "UPDATE clients SET conversation = jsonb_set(conversation, :path, :consents)",
        path=["forms", name, "draft", "consents"],
        consents=json.dumps(consents),
    )

    await chat.press("Как это рассчитано")
    await chat.press("Понятно")
    await chat.press("‹ Назад")

    assert "Нет, ничего из этого" in chat.buttons


async def test_a_purchase_waits_through_the_menu_and_people_carry_over_to_another(chat):
    await choose_sum(chat)
    await introduce(chat)
    await name_people(chat, [(CHILD, "02.09.2016")])
    await chat.send("/start")
    await chat.press("English")
    await chat.press("Finish my purchase")
    assert "May we process health data?" in chat.text

    await choose_sum(chat, "“Basic”", "10000")
    await chat.press("Me and others")
    assert f"⬜ {CHILD}, 2016" in chat.buttons


async def test_answers_in_one_batch_fill_steps_in_order_and_five_confirms_make_one_order(
    world, chat
):
    await choose_sum(chat)
    await chat.press("Даю согласие")
    with world.sandbox.hold_updates():
        for answer in (HOLDER, "01.01.1990", PERSONAL_NUMBER):
            await chat.send(answer, wait=False)
    await world.settle()
    await chat.share_contact()
    await name_people(chat)
    await chat.press("Даю согласие")
    await chat.press("Нет, ничего")
    assert all(fact in chat.text for fact in (HOLDER, "1 января 1990", PERSONAL_NUMBER))

    review = chat.last
    with world.sandbox.hold_updates():
        for _ in range(5):
            await chat.press("Принять и оплатить", review, wait=False)
    await world.settle()

    assert await world.count("orders") == len(chat.invoices) == 1
    assert await chat.pay() is None


async def test_an_old_or_strange_button_gets_a_kind_word_and_the_current_screen(world, chat):
    await open_friendly(chat)
    old = chat.last
    data = old.callback_data["10 000 BYN за 70 BYN"]
    await reach_review(chat)
    await world.move(days=35)

    for pressed, inaccessible in [
        (data, False),
        (data, True),
        ("old_bot_button", False),
        (":answer:back", False),
        (":policy:99", False),
        (":enter_rate", False),
    ]:
        await chat.press_data(pressed, old, inaccessible)
        assert "Это уже неактуально" in chat.text
        assert "С 16 февраля 2027" in chat.text
    await chat.press("Принять и оплатить 80 BYN")
    assert await chat.pay() is None


async def test_a_failed_edit_becomes_a_new_message(world, chat):
    await chat.send("/start")
    for cause in ("message to edit not found", "message can't be edited"):
        before = chat.last.id
        world.sandbox.faults.fail("editMessageText", f"Bad Request: {cause}")
        await chat.press(chat.buttons[0])
        assert [screen.id > before for screen in chat.messages] == [True]

    assert "персональные данные" in chat.text
