"""The database against itself, and the ledger against what Telegram reported."""

from collections.abc import AsyncIterator, Mapping
from contextlib import suppress
from json import loads

from pydantic import BaseModel

from core.money import CENT
from core.storage import holdings
from core.storage.discrepancies import QUERIES, Discrepancy
from core.storage.schema import Db, batches

WORDS: Mapping[Discrepancy, str] = {
    Discrepancy.CHARGE_REPEATED: "Charge {charge_id} has {entries} ledger entries.",
    Discrepancy.MONEY_WITHOUT_PURPOSE: (
        "Entry {id}, {amount} {currency}, is neither a contract's premium nor has a refund task."
    ),
    Discrepancy.REFUND_FORGOTTEN: (
        "Entry {id}, {amount} {currency}: its refund task is closed, but no refund is recorded."
    ),
    Discrepancy.ORDER_NOT_PAID_ONCE: "Order {id} is marked paid, and has {entries} premiums.",
    Discrepancy.PREMIUM_OFF_ITS_ORDER: (
        "Entry {id}, {amount} {currency}, pays order {order_id}, which is {status} at {price} BYN."
    ),
    Discrepancy.CHARGE_OVER_REFUNDED: "Entry {id}: {refunded} was refunded of {came_in} owed back.",
    Discrepancy.CONTRACT_OVER_REFUNDED: (
        "Contract {number}: {refunded} was refunded of {came_in} paid in."
    ),
    Discrepancy.PAYOUTS_DISAGREE: (
        "Contract {number}: on {day} the ledger pays out {entered} {currency}, "
        "and its acts and other approved payments {approved} {currency}."
    ),
    Discrepancy.DOCUMENT_EMPTY: "Document {id} has no file, and nothing to draw one from.",
    Discrepancy.UPLOAD_WITHOUT_DOCUMENT: "Upload {id} was acknowledged, but no document holds it.",
}


class Charge(BaseModel):
    telegram_payment_charge_id: str
    total_amount: int
    currency: str


async def contradictions(db: Db) -> AsyncIterator[str]:
    for discrepancy, query in QUERIES.items():
        async for batch in batches(db, query):
            for row in batch:
                yield WORDS[discrepancy].format_map(row)


async def unrecorded_charges(db: Db) -> AsyncIterator[str]:
    """Among the updates still kept: those of the last few days, and every one that failed."""
    async for batch in holdings.handled_payments(db):
        charges = {}
        for row in batch:
            if charge := _charge_in(row["body"]):
                charges[charge.telegram_payment_charge_id] = row["update_id"], charge
            elif row["error"]:
                yield f"Update {row['update_id']} reports a payment that cannot be read."
        entries = await holdings.entries_for(db, charges)
        for charge_id, (update_id, charge) in charges.items():
            amount, entry = charge.total_amount * CENT, entries.get(charge_id)
            named = f"Charge {charge_id}, {amount} {charge.currency},"
            if entry is None:
                yield f"{named} is not in the ledger. It came in update {update_id}."
            elif (entry.amount, entry.currency) != (amount, charge.currency):
                yield f"{named} is entered as {entry.amount} {entry.currency}, in entry {entry.id}."


def _charge_in(update: str) -> Charge | None:
    with suppress(ValueError, LookupError, TypeError):
        return Charge.model_validate(loads(update)["message"]["successful_payment"])
    return None
