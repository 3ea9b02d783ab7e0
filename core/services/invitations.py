"""An adult on somebody else's policy links their own cover, to claim for themselves (17.8)."""

from datetime import date

from core.accident.eligibility import AGE_OF_CAPACITY
from core.dates import age_on
from core.services import deaths, one_time_links, policies
from core.services.transaction import Outdated, Transaction
from core.storage import insured
from core.storage.insured import InsuredPerson


async def candidates(
    tx: Transaction, contract_id: int, name_start: str = ""
) -> list[InsuredPerson]:
    policy = await policies.get(tx, contract_id)
    living = set(policy.latest.people) - await deaths.known_on(tx, policy)
    ever_named = await insured.of_contract(tx.db, contract_id, name_start)
    return [p for p in ever_named if p.person in living and _can_be_invited(tx, p)]


def _can_be_invited(tx: Transaction, person: InsuredPerson) -> bool:
    is_adult = age_on(person.born, tx.today) >= AGE_OF_CAPACITY
    return is_adult and not person.is_holder and person.client_id is None


async def invite(tx: Transaction, holder_id: int, insured_id: int) -> tuple[InsuredPerson, str]:
    """A new invitation replaces the last."""
    person = await insured.get(tx.db, insured_id)
    policy = await policies.held(tx, holder_id, person.contract_id)
    if not _can_be_invited(tx, person) or person.person in await deaths.known_on(tx, policy):
        raise Outdated
    token = one_time_links.new_token()
    await insured.invite(tx.db, {person.id: token}, tx.now)
    await tx.audit(holder_id, "cover_invitation_made", insured=person.id)
    return person, token


async def invite_all(
    tx: Transaction, holder_id: int, contract_id: int
) -> list[tuple[InsuredPerson, str]]:
    """A link that still works is kept, as it may have been sent on; its week starts again."""
    await policies.held(tx, holder_id, contract_id)
    invited = [
        (person, _working_token(tx, person) or one_time_links.new_token())
        for person in await candidates(tx, contract_id)
    ]
    if not invited:
        raise Outdated
    await insured.invite(tx.db, {person.id: token for person, token in invited}, tx.now)
    await tx.audit(holder_id, "cover_invitations_made", contract=contract_id, people=len(invited))
    return invited


def _working_token(tx: Transaction, person: InsuredPerson) -> str | None:
    return person.invitation if one_time_links.is_fresh(tx, person.invited_at) else None


async def accept(tx: Transaction, client_id: int, token: str, born: date) -> InsuredPerson | None:
    """None alike for a wrong date, and for a link that is unknown, used, old or tried too often."""
    person = await insured.by_invitation(tx.db, token)
    if person is None or not _working_token(tx, person):
        return None
    policy = await policies.get(tx, person.contract_id)
    # A holder who taps their own link must not use it up, nor become the payee.
    if client_id == policy.contract.client_id or person.person in await deaths.known_on(tx, policy):
        return None
    if not await one_time_links.may_try(tx, token) or born != person.born:
        return None
    await insured.change(tx.db, person.id, client_id=client_id, invitation=None)
    await tx.audit(client_id, "cover_linked", insured=person.id)
    return person
