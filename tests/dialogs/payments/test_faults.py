from tests.support.journeys import reach_invoice, reach_review


async def test_a_failing_handler_apologises_alerts_staff_and_blocks_nothing(
    world, chat, refuse_writes
):
    await reach_review(chat)
    await chat.send("/language")
    await chat.press("English")
    await chat.press("Finish my purchase")

    async with refuse_writes("consents"):
        await chat.press("Accept and pay")

    assert "Sorry, something went wrong on our side" in chat.text
    assert "Не удалось обработать" in world.ops.text
    assert await world.count("orders") == 0
    await chat.press("Accept and pay")
    assert await chat.pay() is None


async def test_a_fault_before_the_charge_declines_it_and_a_lost_invoice_is_owned_up_to(world, chat):
    world.expect_errors()
    await reach_invoice(chat)
    await world.rows("UPDATE orders SET details = '{}'")
    assert await chat.pay() == "У нас произошёл сбой."

    await chat.press("Получить новый счёт")
    world.sandbox.faults.fail("sendInvoice", "Bad Request: PAYMENT_PROVIDER_INVALID")
    await chat.press("Принять и оплатить")
    assert "не получилось отправить счёт" in chat.text
    assert "PAYMENT_PROVIDER_INVALID" in world.ops.text

    await chat.press("Получить новый счёт")
    await chat.press("Принять и оплатить")
    assert await chat.pay() is None


async def test_state_that_another_release_saved_blocks_neither_the_chat_nor_a_payment(world, chat):
    await reach_invoice(chat)
    await world.rows(
        "UPDATE clients SET conversation = "
        "jsonb_set(conversation, '{forms,purchase,draft,variant}', '\"withdrawn\"')"
    )
    await chat.send("/cancel")
    assert "🛡 Все страховки" in chat.buttons

    await world.rows("UPDATE clients SET conversation = '{\"forms\": 1}'")
    assert await chat.pay() is None
    assert chat.documents
