import json

from tests.support import files
from tests.support.claiming import (
    ACCOUNT,
    ANNA,
    IBAN,
    OLEG,
    answer,
    assess,
    claim_injury,
    insure,
    link_cover,
    record_payment,
    send_claim,
)
from tests.support.journeys import CHILD, HOLDER, PERSONAL_NUMBER, pdf_text, reach_invoice
from tests.support.saving import give_life, give_pension


async def download(chat):
    await answer(chat, "/privacy", "Скачать")
    in_words, as_entered = chat.documents[-2:]
    return pdf_text(in_words), as_entered.content.decode()


async def test_the_copy_has_everything_and_the_files_come_on_request(world, chat):
    await insure(world, chat)
    await claim_injury(chat)
    await give_pension(world, chat, months=2)
    await give_life(world, chat, months=2)
    await answer(chat, "/support", "Вопрос #set <b> 🙂")
    await chat.send_file(files.pdf(1), "справка.pdf", "application/pdf")
    await answer(chat, "/buy", "«Стандарт»", "10 000", "Близких, без меня", CHILD, "02.09.2016")

    text, entered = await download(chat)

    numbers = [number for (number,) in await world.rows("SELECT number FROM contracts")]
    for words in (HOLDER, PERSONAL_NUMBER, ACCOUNT, "Вопрос #set <b>", "справка.pdf", *numbers):
        assert words in text
    assert "Редакция 1, 12.12.2026 12:00" in text and "80 BYN" in text and CHILD in text
    assert IBAN in text.replace(" ", "") and IBAN in entered
    assert json.loads(entered)["support"] == ["Вопрос #set <b> 🙂"]
    assert CHILD in entered and "folder" not in entered

    before = len(chat.documents)
    await chat.press("Прислать файлы")
    assert files.pdf(1) in [document.content for document in chat.documents[before:]]
    assert len(chat.documents[before:]) == 2 and "Это всё" in chat.text


async def test_a_holder_and_an_insured_adult_get_nothing_of_each_others(world, chat):
    oleg = world.client(first_name="Олег", phone="+375297777777")
    await insure(world, chat, ANNA, OLEG)
    await link_cover(chat, oleg)
    await answer(oleg, "/claim", "Даю согласие", "Вчера", ACCOUNT)
    await send_claim(oleg)
    await assess(world, 63)
    await world.staff.press("Одобрить")
    await record_payment(world.staff)
    number = await world.value("SELECT number FROM claims")

    hers, his = " ".join(await download(chat)), " ".join(await download(oleg))

    for words in (number, "велосипеда", IBAN, "выплата ·"):
        assert words in his and words not in hers
    for words in (HOLDER, PERSONAL_NUMBER, chat.user.phone):
        assert words in hers and words not in his


async def test_an_invoices_secret_stays_out_and_copies_are_rationed(chat):
    invoice = await reach_invoice(chat)

    copies = [await download(chat) for _ in range(6)]

    assert "Заказ 1: 80 BYN" in copies[0][0] and invoice.payload not in copies[0][1]
    assert len(chat.documents) == 10 and "завтра" in chat.text
