from hashlib import sha256

from tests.support import files
from tests.support.claiming import ACCOUNT, answer, insure, reach_documents, send_claim
from tests.support.erasing import hashes, in_vault
from tests.support.journeys import reach_invoice

PDF = "application/pdf"


async def drafts(world):
    return list(await world.value("SELECT conversation -> 'forms' FROM clients"))


async def test_a_claims_draft_outlives_the_notice_period_and_a_removed_file_does_not(world, chat):
    await insure(world, chat)
    await reach_documents(chat)
    await chat.send_file(files.pdf(1), "1.pdf", PDF)
    await chat.send_file(files.pdf(2), "2.pdf", PDF)
    await answer(chat, "Мои файлы", "2", "🗑")
    kept, removed = (sha256(files.pdf(n)).hexdigest() for n in (1, 2))

    await world.move(days=6)
    assert await in_vault(world, {kept, removed}) == {kept, removed}
    await world.move(days=1)
    assert await in_vault(world, {kept, removed}) == {kept}
    await world.move(days=82)
    assert await drafts(world) == ["claim"] and await in_vault(world, {kept})
    await world.move(days=1)

    assert await drafts(world) == [] and not await in_vault(world, {kept})
    assert await world.count("uploads") == await world.count("documents") == 0
    assert await world.value("SELECT tidy_on FROM clients") is None
    await chat.press(chat.buttons[0])
    assert "неактуально" in chat.text and "Здравствуйте" in chat.text


async def test_what_was_sent_stays_and_one_off_documents_go(world, chat):
    await insure(world, chat)
    await reach_documents(chat)
    await chat.send_file(files.pdf(1), "1.pdf", PDF)
    await send_claim(chat)
    await chat.send("/support")
    await chat.send_file(files.pdf(2), "2.pdf", PDF)
    await answer(chat, "/policies", "НС-", "PDF")
    lasting = await hashes(world)
    await answer(chat, "/privacy", "Скачать", "/terms", "Условия")
    everything = await hashes(world)

    await world.move(days=100)

    assert len(lasting) == 4 and len(everything) == 7
    assert await hashes(world) == await in_vault(world, everything) == lasting
    assert ACCOUNT in await world.value("SELECT report ->> 'account' FROM claims")


async def test_an_unpaid_order_goes_in_a_week_and_its_draft_in_sixty_days(world, chat):
    invoice = await reach_invoice(chat)

    await world.move(days=6)
    assert await world.value("SELECT details FROM orders")
    await world.move(days=2)
    assert await world.value("SELECT details FROM orders") == {}
    await world.move(days=51)
    assert await drafts(world) == ["purchase"]
    await world.move(days=1)
    assert await drafts(world) == []

    await chat.charge(invoice)
    assert await world.rows("SELECT kind, order_id FROM ledger") == [("unallocated", 1)]
