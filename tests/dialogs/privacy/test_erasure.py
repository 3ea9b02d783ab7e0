import asyncio
from hashlib import sha256

import pytest

from core.storage.vault import Vault
from tests.support import applying, files
from tests.support.claiming import ACCOUNT, answer, insure, reach_documents, send_claim
from tests.support.erasing import (
    ask_to_erase,
    erase,
    hashes,
    in_vault,
    objects_in_vault,
    tables_with,
)
from tests.support.journeys import CHILD, PERSONAL_NUMBER, reach_invoice

PDF = "application/pdf"
NICKNAME = "Незабудка"


async def test_nothing_is_left_of_somebody_without_a_contract(world):
    chat, staff, other = world.client(first_name=NICKNAME), world.staff, world.client()
    await answer(other, "/support", "Чужой вопрос")
    await applying.open_product(chat, "«Круглосуточный»")
    await answer(chat, "1 год", "10000")
    await applying.reach_personal_review(chat)
    await chat.press("Отправить")
    await answer(chat, "/start", "Мои заявки", "Заявка 1", "Отозвать", "Да, отозвать")
    await reach_invoice(chat, others=[(CHILD, "02.09.2016")])
    await answer(chat, "/support", "Болит колено")
    await world.ops.press("Взять")
    await chat.send("И локоть")
    await chat.send_file(files.pdf(1), "рентген.pdf", PDF, caption="Снимок")
    await staff.press("Ответить")
    await staff.send_file(files.pdf(2), "2.pdf", PDF, caption="Берегите колено")
    await staff.press("Отправить клиенту")
    await answer(chat, "/privacy", "Скачать")
    await chat.send("Ещё про плечо")
    words = [NICKNAME, "Примеров", PERSONAL_NUMBER, chat.user.phone[1:], "1990-01-01", "колено"]
    words += ["локоть", "рентген", "Снимок", "плечо"]
    stored = await hashes(world)
    assert await tables_with(world, *words) >= {"clients", "dialogue", "orders", "outbox"}
    assert await tables_with(world, "локоть") == {"dialogue", "outbox", "updates"}
    assert len(await in_vault(world, stored)) == await objects_in_vault(world) >= 4

    await ask_to_erase(chat)
    for line in ("заказы: 1", "заявки: 1", "поддержкой: 6", "Файлы: 1", "Черновики: 1"):
        assert line in chat.text
    assert "Храним" not in chat.text
    await chat.press("Да, удалить")

    assert await tables_with(world, *words) == set()
    assert await in_vault(world, stored) == set()
    assert await objects_in_vault(world) == 0
    assert not chat.invoices
    assert await world.rows("SELECT text FROM dialogue") == [("Чужой вопрос",)]
    assert await world.rows("SELECT client_id FROM tasks WHERE closed_at IS NULL") == [(other.id,)]

    await answer(chat, "/support", "Я снова здесь")
    await world.ops.press("Взять")
    assert NICKNAME in staff.text
    await answer(chat, "/buy", "«Стандарт»", "10 000")
    assert "Даю согласие" in " ".join(chat.buttons)


async def test_a_contract_and_a_claim_stay_and_go_on_working(world, chat):
    await insure(world, chat)
    await reach_documents(chat)
    await chat.send_file(files.pdf(1), "1.pdf", PDF)
    await send_claim(chat)
    await answer(chat, "/start", "Мои заявления", "Заявление", "Добавить документы", "Гипс снят")
    await reach_documents(chat, when="Сегодня")
    await chat.send_file(files.pdf(1), "1.pdf", PDF)
    await chat.send_file(files.pdf(2), "2.pdf", PDF)
    shared, own = (sha256(files.pdf(n)).hexdigest() for n in (1, 2))

    await ask_to_erase(chat)
    assert "неотправленное заявление" in chat.text and "Файлы: 2" in chat.text
    outcome = await erase(chat)

    assert "до 12 декабря 2037" in outcome and "ещё 10 лет после выплаты или отказа" in outcome
    assert "Записи о платежах: до 12 декабря 2036" in outcome
    assert await in_vault(world, {shared, own}) == {shared}
    assert await in_vault(world, await hashes(world)) == await hashes(world)
    assert await tables_with(world, ACCOUNT) == {"claims"}
    assert await tables_with(world, "Гипс снят") == {"dialogue"}
    await answer(chat, "/policies", "НС-", "PDF")
    assert "НС-" in chat.documents[-1].name
    await answer(chat, "/claim")
    assert "Даю согласие" in " ".join(chat.buttons)


async def test_a_charge_that_arrives_afterwards_is_owed_back(world, chat):
    invoice = await reach_invoice(chat)
    assert await chat.pre_checkout(invoice) is None
    await erase(chat)

    await chat.charge(invoice)

    assert "вернём 80 byn" in chat.text.lower()
    assert await world.rows("SELECT kind, order_id FROM ledger") == [("unallocated", 1)]
    assert await world.rows("SELECT kind FROM tasks") == [("refund",)]


async def test_a_charge_that_waits_behind_the_erasure_buys_its_policy(world, chat):
    invoice = await reach_invoice(chat)
    await ask_to_erase(chat)
    await world.stop()
    await chat.press("Да, удалить", wait=False)
    await chat.charge(invoice, wait=False)

    await world.start()

    assert await world.rows("SELECT kind, contract_id FROM ledger") == [("premium", 1)]
    assert "Заказ 1: пока ждём его оплату" in chat.transcript()


async def test_a_failed_payment_is_left_whole_to_be_tried_again(world, chat):
    await chat.send("/start")
    body = '{"message": {"successful_payment": {"total_amount": 1}}}'
    await world.rows(
        "INSERT INTO updates (update_id, lane, urgent, body, handled_at, error)"
        " VALUES (0, :lane, false, :body, now(), 'failed')",
        lane=chat.id,
        body=body,
    )

    await erase(chat)

    assert await world.rows("SELECT body, error FROM updates WHERE body <> '{}'") == [
        (body, "failed")
    ]


async def test_a_transfer_can_be_recorded_after_its_request_is_withdrawn_and_erased(world, chat):
    await applying.reach_company_review(chat, applying.workers(3))
    await applying.get_approved(world, chat)
    await chat.press(applying.TRANSFER)
    await answer(chat, "/start", "Мои заявки", "Заявка 1", "Отозвать", "Да, отозвать")

    assert "Заказ 1: пока ждём" in await erase(chat)

    await applying.record_transfer(world)
    assert await world.rows("SELECT kind, order_id FROM ledger") == [("unallocated", 1)]


@pytest.fixture
def slow_vault(monkeypatch):
    """Returns a function after which the next bytes stop just before or after they are stored."""
    put, reached, go_on = Vault.put, asyncio.Event(), asyncio.Event()

    def hold(*, stored):
        async def slowly(vault, content):
            digest = await put(vault, content) if stored else None
            reached.set()
            await go_on.wait()
            return digest or await put(vault, content)

        monkeypatch.setattr(Vault, "put", slowly)
        return reached, go_on

    return hold


async def erase_meanwhile(world, chat, reached, go_on):
    """From the confirmation, and with a download left hanging."""
    await reached.wait()
    await chat.press("Да, удалить", wait=False)

    async def is_shredded():
        done = await world.value("SELECT count(*) FROM audit WHERE action = 'data_erased'")
        return done and not await world.count("shredding")

    await world.until(is_shredded)
    go_on.set()
    await world.settle()


async def test_the_same_file_arriving_from_another_person_keeps_its_bytes(world, chat, slow_vault):
    other = world.client()
    await chat.send("/support")
    await chat.send_file(files.pdf(1), "1.pdf", PDF)
    await ask_to_erase(chat)
    await other.send("/support")
    signals = slow_vault(stored=True)
    await other.send_file(files.pdf(1), "1.pdf", PDF, wait=False)

    await erase_meanwhile(world, chat, *signals)

    assert await world.rows("SELECT client_id FROM documents") == [(other.id,)]
    assert len(await in_vault(world, await hashes(world))) == 1


async def test_a_file_of_ones_own_that_is_still_arriving_goes_too(world, chat, slow_vault):
    await chat.send("/support")
    signals = slow_vault(stored=False)
    await chat.send_file(files.pdf(1), "1.pdf", PDF, wait=False)
    await chat.send("/privacy", wait=False)
    await world.until(lambda: "🗑 Удалить мои данные" in chat.buttons)
    await chat.press("Удалить мои данные", wait=False)
    await world.until(lambda: "🗑 Да, удалить" in chat.buttons)

    await erase_meanwhile(world, chat, *signals)

    assert await world.count("uploads") == await world.count("documents") == 0
    assert await in_vault(world, {sha256(files.pdf(1)).hexdigest()}) == set()
