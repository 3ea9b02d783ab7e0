"""The bot with one guarantee broken: it acknowledges a payment, and stores it a little later."""

import asyncio
import sys

from bot.cli import main
from bot.lazy_aiogram import import_aiogram

LATER_SECONDS = 20


def acknowledge_before_storing():
    from bot.runtime.intake import Intake

    store, storing = Intake.store, set()

    async def store_later(intake, payments):
        await asyncio.sleep(LATER_SECONDS)
        await store(intake, payments)

    async def store_all_but_payments(intake, batch):
        payments = [raw for raw in batch if "successful_payment" in raw.get("message", {})]
        storing.add(asyncio.create_task(store_later(intake, payments)))
        await store(intake, [raw for raw in batch if raw not in payments])

    Intake.store = store_all_but_payments


if __name__ == "__main__":
    import_aiogram()
    acknowledge_before_storing()
    sys.exit(main())
