"""Whom a client may claim for."""

from pydantic import BaseModel

from core.parties import Person
from core.services import policies
from core.services.claims.lines import RULEBOOKS
from core.services.policies import Policy
from core.services.transaction import Transaction
from core.storage import contracts, insured
from core.storage.claims import Claim
from core.storage.contracts import Contract
from core.storage.insured import InsuredPerson
from core.storage.schema import NotFound

MOST_LISTED = 12


class Cover(BaseModel, frozen=True):
    """One person under one contract. Where it names nobody, the person is asked for."""

    contract_id: int
    insured_id: int | None = None
    person: Person | None = None
    is_own: bool = False


async def within_reach(tx: Transaction, client_id: int, name_start: str = "") -> list[Cover]:
    """Newest contracts first, ended ones too: consequences can come after the end (3.1)."""
    covers = [
        _named(person, await contracts.get(tx.db, person.contract_id), client_id)
        for person in await insured.within_reach_of(tx.db, client_id, name_start, MOST_LISTED)
    ]
    unnamed = []
    for policy in [] if name_start else await naming_nobody(tx, client_id):
        if holder := policy.terms.application.holder_person:
            unnamed.append(Cover(contract_id=policy.contract.id, person=holder, is_own=True))
        unnamed.append(Cover(contract_id=policy.contract.id))
    # A named person can be found by surname, so a long list gives way to the seats.
    return sorted([*unnamed, *covers][:MOST_LISTED], key=lambda cover: -cover.contract_id)


async def naming_nobody(tx: Transaction, client_id: int) -> list[Policy]:
    """The client's policies that cover seats or visitors, whoever they are."""
    held = await policies.all_held(tx, client_id)
    return [policy for policy in held if not policy.request.rules.names_people]


async def of_claim(tx: Transaction, client_id: int, claim: Claim) -> Cover:
    if claim.contract_id is None:
        raise NotFound
    if claim.insured_id:
        contract = await contracts.get(tx.db, claim.contract_id)
        return _named(await insured.get(tx.db, claim.insured_id), contract, client_id)
    report = claim.report
    return Cover(
        contract_id=claim.contract_id, person=report.person, is_own=report.is_about_claimant
    )


async def require_reach(tx: Transaction, client_id: int, cover: Cover) -> None:
    contract = await contracts.get(tx.db, cover.contract_id)
    person = await insured.get(tx.db, cover.insured_id) if cover.insured_id else None
    if client_id not in (contract.client_id, person and person.client_id):
        raise NotFound


def _named(person: InsuredPerson, contract: Contract, client_id: int) -> Cover:
    holds_it = contract.client_id == client_id
    is_own = person.client_id == client_id or (
        holds_it and RULEBOOKS[contract.line].is_clients_own(contract, person)
    )
    return Cover(contract_id=contract.id, insured_id=person.id, person=person.person, is_own=is_own)
