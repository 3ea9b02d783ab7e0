"""Remembering a client's details, so that the next purchase asks for none of them."""

from core.parties import Company, Person, Policyholder
from core.services.policies import Application
from core.services.transaction import Transaction
from core.storage import clients

FAMILY_SIZE = 12


async def remember_holder(tx: Transaction, client_id: int, holder: Policyholder) -> None:
    await _update(tx, client_id, holder=holder)


async def remember_cover(tx: Transaction, client_id: int, application: Application) -> None:
    if isinstance(application.holder, Company):
        await _update(tx, client_id, company=application.holder)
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


async def set_renewal_reminders(tx: Transaction, client_id: int, wanted: bool) -> None:
    await _update(tx, client_id, wants_renewal_reminders=wanted)


async def forget_relative(tx: Transaction, client_id: int, person: Person) -> None:
    """The contracts that name them stay as they are."""
    profile = (await clients.get(tx.db, client_id)).profile
    await _update(
        tx,
        client_id,
        family=tuple(each for each in profile.family if each != person),
        last_insured=tuple(each for each in profile.last_insured if each != person),
    )


async def _update(tx: Transaction, client_id: int, **changes: object) -> None:
    profile = (await clients.get(tx.db, client_id)).profile
    await clients.save_profile(tx.db, client_id, profile.model_copy(update=changes))
