"""Money goes back in the currency that the premium came in. Only an import brings any but roubles.

Accident clauses 13.5 and 17.8, pension clauses 84 and 106.
"""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from core.money import Currency
from core.services.transaction import Transaction
from core.storage import ledger


def paid_in_each(entries: Iterable[ledger.Movement]) -> dict[Currency, Decimal]:
    """The premiums, roubles first."""
    totals = defaultdict[str, Decimal](Decimal)
    for entry in entries:
        if entry.kind is ledger.Kind.PREMIUM:
            totals[entry.currency] += entry.amount
    return {currency: totals[currency] for currency in Currency if currency in totals}


def of_payouts(entries: Iterable[ledger.Movement], own: Currency) -> Currency:
    """The contract's own currency if every premium came in it, or else roubles."""
    return own if [*paid_in_each(entries)] == [own] else Currency.BYN


async def to_pay_in(tx: Transaction, contract_id: int, own: Currency) -> Currency:
    if own is Currency.BYN:
        return own
    return of_payouts(await ledger.of_contract(tx.db, contract_id), own)
