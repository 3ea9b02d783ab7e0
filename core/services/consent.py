"""Consent to processing data counts only in the version that the book now holds."""

from core.services.transaction import Transaction
from core.storage import consents
from core.storage.clients import Client
from core.storage.consents import Consent, Subject


async def given(tx: Transaction, client_id: int) -> set[Subject]:
    version = tx.book.privacy.consent_version
    in_force = await consents.in_force(tx.db, client_id)
    return {c.subject for c in in_force if c.version == version and c.order_id is None}


async def give(tx: Transaction, client: Client, subject: Subject) -> None:
    if subject not in await given(tx, client.id):
        consent = Consent(subject, tx.book.privacy.consent_version, client.language, tx.now)
        await consents.add(tx.db, client.id, consent)
