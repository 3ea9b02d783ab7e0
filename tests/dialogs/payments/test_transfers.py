from decimal import Decimal

from pydantic import BaseModel

from core.money import Currency, Money
from core.services import transfers
from core.services.orders import Price
from core.services.transaction import Transaction
from core.storage import clients
from core.storage.orders import Purpose


class Details(BaseModel):
    options: frozenset[int]


async def test_asking_twice_for_one_transfer_makes_one_order_in_whatever_order_a_set_is(world):
    office, price = world.bot.office, Price(Money(Decimal(80), Currency.BYN), None)
    asked = [Details(options=options) for options in ([0, 8], [8, 0], [8])]
    assert asked[0].model_dump_json() != asked[1].model_dump_json()

    purpose = Purpose.ACCIDENT_APPLICATION
    async with world.engine.connect() as db:
        tx = Transaction(db, office.clock(), office.book, office.invoice_limits)
        await clients.register(db, 1, "Тест", "ru", tx.now)
        first, again, other = [
            await transfers.expect(tx, 1, purpose, details, price) for details in asked
        ]

    assert first.id == again.id != other.id
