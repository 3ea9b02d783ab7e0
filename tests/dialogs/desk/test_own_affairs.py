from core.pension import Ground
from core.storage import payouts
from dialogs.amendments.routes import AmendRoute
from dialogs.pension.names import GROUND_NAMES
from tests.support.amending import approve, ask, ask_on_paper, said, send
from tests.support.claiming import ANNA, OLEG, assess, claim_injury, insure, link_cover
from tests.support.saving import give_pension, transaction

REFUSAL = "должен коллега"


async def test_staff_neither_take_nor_confirm_a_claim_about_themselves(world, chat):
    staff = world.staff
    await insure(world, chat, ANNA, OLEG, amount=60_000)
    await link_cover(chat, staff)
    await claim_injury(chat, "Олег")

    await world.ops.press("Взять")
    assert REFUSAL in staff.text and "никто не взял" in world.ops.text

    await assess(world, 4, staff=world.colleague)
    await world.colleague.press("Одобрить")
    await world.ops.press("Проверить выплату")
    assert REFUSAL in staff.text and len(staff.last.buttons) == 1
    assert not await world.count("acts")


async def test_staff_take_no_request_under_their_own_contract_whoever_sent_it(world):
    contract = await give_pension(world, world.staff, variant="07-03", limit=20_000)
    await ask_on_paper(world.colleague, contract, "Исключить риски")
    await send(world.colleague)

    await world.ops.press("Взять")

    assert REFUSAL in world.staff.text and "никто не взял" in world.ops.text


async def test_staff_neither_take_nor_confirm_their_own_payout(world):
    staff = world.staff
    contract = await give_pension(world, staff, premium=1000)
    await ask(staff, contract, "Расторгнуть", said(GROUND_NAMES[Ground.WITHDRAWAL]))
    await send(staff)
    await approve(world, world.colleague)

    for button in ("Взять", "Проверить выплату"):
        await world.ops.press(button)
        assert REFUSAL in staff.text and "никто не взял" in world.ops.text
    async with transaction(world) as tx:
        payout = await payouts.get(tx.db, await world.value("SELECT id FROM payouts"))
    await staff.press_data(f":{AmendRoute.CONFIRM_PAYOUT}:{payout.id}:{payout.checksum}")
    assert await world.value("SELECT confirmed_by FROM payouts") is None
