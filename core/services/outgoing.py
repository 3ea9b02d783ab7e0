"""Money that staff have sent to a client: what it came to, and its ledger entries."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from core.explain import Explained, Reason
from core.money import Money
from core.services.transaction import Transaction
from core.storage import ledger


@dataclass(frozen=True, slots=True)
class Outgoing:
    day: date
    # Or the contract's own currency, with no rate, where the premiums came in that.
    roubles: Money
    # Owed only where the delay is the insurer's fault, which staff judge.
    penalty: Explained[Money]
    rate: Decimal | None = None
    conversion: tuple[Reason, ...] = ()


@dataclass(frozen=True, slots=True)
class Sent:
    outgoing: Outgoing
    reference: str
    with_penalty: bool

    @property
    def penalty(self) -> Money | None:
        penalty = self.outgoing.penalty.result
        return penalty if self.with_penalty and penalty.amount else None


async def enter(
    tx: Transaction, sent: Sent, kind: ledger.Kind, contract_id: int, client_id: int | None
) -> None:
    for entry_kind, money in ((kind, sent.outgoing.roubles), (ledger.Kind.PENALTY, sent.penalty)):
        if money and money.amount:
            movement = ledger.Movement(
                kind=entry_kind,
                amount=money.amount,
                currency=money.currency,
                rate=sent.outgoing.rate,
                day=sent.outgoing.day,
                client_id=client_id,
                contract_id=contract_id,
                bank_reference=sent.reference,
            )
            await ledger.add(tx.db, movement, tx.now)
