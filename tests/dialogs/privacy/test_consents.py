from tests.support import files
from tests.support.claiming import ACCOUNT, answer, insure, reach_documents
from tests.support.erasing import hashes, in_vault, tables_with
from tests.support.journeys import HOLDER, choose_sum, reach_invoice


async def test_health_consent_takes_its_draft_with_it_and_is_asked_again(world, chat):
    await insure(world, chat)
    await reach_documents(chat)
    await chat.send_file(files.pdf(1), "1.pdf", "application/pdf")
    stored = await hashes(world)

    await answer(chat, "/privacy", "Мои согласия")
    assert "Обработка данных о здоровье\nРедакция 1, 12.12.2026 12:00" in chat.text
    await chat.press("Отозвать: данные о здоровье")
    assert "неотправленное заявление" in chat.text
    await chat.press("Да, отозвать")

    assert "Отозвано: 11.01.2027 12:00" in chat.text
    assert [label for label in chat.buttons if "Отозвать" in label] == [
        "Отозвать: персональные данные"
    ]
    assert await tables_with(world, ACCOUNT) == set()
    assert stored and not await in_vault(world, stored)
    await chat.send("/claim")
    assert "о здоровье" in chat.text and "✅ Даю согласие" in chat.buttons


async def test_without_consent_the_details_go_and_the_invoice_cannot_be_paid(world, chat):
    invoice = await reach_invoice(chat)

    await answer(chat, "/privacy", "Мои согласия", "Отозвать: персональные", "Да, отозвать")

    assert await tables_with(world, HOLDER) == set()
    assert await chat.pre_checkout(invoice)
    await chat.press_data(":withdraw_consent:rules")
    assert "неактуально" in chat.text
    await choose_sum(chat)
    assert "✅ Даю согласие" in chat.buttons
