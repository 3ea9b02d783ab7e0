import asyncio
import os

import pytest

from bot.cli import main
from tests.fixtures.sample import PARENT, SAVER, fill_with_open_work, sample_installation
from tests.support import amending, claiming, saving
from tests.support.claiming import answer


async def fill_with_money_moved(world):
    parent, staff = world.client(user_id=PARENT), world.staff
    await fill_with_open_work(world)
    await amending.approve(world)
    await amending.pay_out(world)

    await answer(staff, "/find", "У-000001", "У-000001", "Взять", "Документов", "Рассчитать")
    await claiming.choose_articles(staff, 63)
    await staff.press("Одобрить")
    await claiming.record_payment(staff)

    invoice = parent.invoices[-1]
    await parent.charge(invoice, charge_id="returned")
    await world.ops.press("Взять")
    await answer(staff, "Отметить возврат", "RF-1")
    await parent.charge(invoice, charge_id="owed")

    disabled = world.client(user_id=SAVER + 10)
    covers = {"main": {"limit": 4000}, "disability": {"limit": 3000}}
    await saving.give_life(world, disabled, covers=covers)
    await disabled.send("/claim")
    while "Даю согласие" in " ".join(disabled.buttons):
        await disabled.press("Даю согласие")
    await answer(disabled, "Инвалидность", "Сегодня", "Долгая болезнь")
    await claiming.send_claim(disabled)
    await claiming.assess(world)
    await answer(staff, "1800", "Одобрить")


@pytest.fixture(scope="session")
async def sample(postgres, admin, tmp_path_factory):
    """A stopped installation that tests share, and so leave as it is."""
    await admin("CREATE DATABASE sample TEMPLATE migrated")
    url, folder = postgres.url("sample"), tmp_path_factory.mktemp("sample")
    async with sample_installation(url, folder, fill_with_money_moved) as (world, settings):
        world.given = settings
        yield world


@pytest.fixture
def polisbot(sample, capsys, monkeypatch, tmp_path):
    """Runs a command on the sample, or with other settings. Returns its status and output."""
    monkeypatch.chdir(tmp_path)

    async def run(*arguments, **changes):
        with monkeypatch.context() as changed:
            for name in [name for name in os.environ if name.upper().startswith("POLISBOT_")]:
                changed.delenv(name)
            for name, value in (sample.given | changes).items():
                changed.setenv(f"POLISBOT_{name.upper()}", str(value))
            status = await asyncio.to_thread(main, [*map(str, arguments)])
        return status, "".join(capsys.readouterr())

    return run
