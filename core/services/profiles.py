"""Remembering a client's details, so that the next purchase asks for none of them."""

from core.parties import Policyholder
from core.services.policies import Application
from core.services.transaction import Transaction
from core.storage import clients

FAMILY_SIZE = 12


async def remember_holder(tx: Transaction, client_id: int, holder: Policyholder) -> None:
    await _update(tx, client_id, holder=holder)


async def remember_cover(tx: Transaction, client_id: int, application: Application) -> None:
    if not isinstance(application.holder, Policyholder):
        return
    profile = (await clients.get(tx.db, client_id)).profile
    others = [person for person in application.people if person != application.holder.person]
    await _update(
        tx,
        client_id,
        holder=application.holder,
        family=tuple(dict.fromkeys([*others, *profile.family]))[:FAMILY_SIZE],
        last_insured=application.people if others else profile.last_insured,
        vehicle=application.vehicle or profile.vehicle,
    )


async def _update(tx: Transaction, client_id: int, **changes: object) -> None:
    profile = (await clients.get(tx.db, client_id)).profile
    await clients.save_profile(tx.db, client_id, profile.model_copy(update=changes))
