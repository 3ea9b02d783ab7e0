"""Giving a chat the contracts and covers that were sold outside the bot."""

from dataclasses import dataclass
from datetime import date, timedelta
from hashlib import sha256

from pydantic import BaseModel

from core.accident.eligibility import AGE_OF_CAPACITY
from core.dates import age_on
from core.parties import Company, Person, Policyholder
from core.services import lookup, profiles, requests
from core.services.policies import Policy
from core.services.savings.accounts import account_of
from core.services.transaction import Outdated, Transaction
from core.storage import attempts, clients, contracts, insured, unlinked
from core.storage.contracts import Contract, Line
from core.storage.insured import InsuredPerson
from core.storage.names import searchable
from core.storage.requests import Request, Status

KIND = "linking"
WINDOW = timedelta(days=30)
MOST_TRIES = 5
MOST_REQUESTS = 3
MOST_NAMESAKES = 100


class TooManyTries(Exception):
    """It depends on nothing but the count, so it tells nothing of any contract."""


class Petition(BaseModel, frozen=True):
    """What a person says of themselves. Only the phone is proven."""

    number: str
    name: str
    phone: str
    # None for a company's contact person.
    born: date | None


@dataclass(frozen=True, slots=True)
class Linkable:
    """A whole contract, or one person's cover under it."""

    contract: Contract
    owner: Person | Company
    cover: InsuredPerson | None = None

    @property
    def client_id(self) -> int | None:
        return self.cover.client_id if self.cover else self.contract.client_id

    @property
    def phone(self) -> str | None:
        return self.cover.phone if self.cover else self.contract.holder_phone

    @property
    def born(self) -> date | None:
        return self.owner.born if isinstance(self.owner, Person) else None

    def is_named(self, name: str) -> bool:
        own = self.owner.name if isinstance(self.owner, Person) else self.owner.representative
        return searchable(own) == searchable(name)


def _whole(contract: Contract) -> Linkable:
    """An employee's pension account is the employee's, and never the employer's."""
    if contract.line is Line.ACCIDENT:
        return Linkable(contract, Policy.of(contract).terms.application.holder)
    terms = account_of(contract, ()).terms
    return Linkable(contract, terms.insured if terms.is_collective else terms.holder)


async def link_own(tx: Transaction, client_id: int, phone: str, born: date) -> list[Contract]:
    """`phone` must be the client's own shared contact. Raises `TooManyTries`."""
    # A new Telegram account on the same number gets no new tries, nor does a new number.
    for key in (client_id, sha256(phone.encode()).hexdigest()):
        await _spend(tx, f"linking:{key}", MOST_TRIES)
    found = [_whole(contract) for contract in await unlinked.contracts_under(tx.db, phone)]
    if age_on(born, tx.today) >= AGE_OF_CAPACITY:
        for cover in await unlinked.covers_under(tx.db, phone):
            contract = await contracts.get(tx.db, cover.contract_id)
            found.append(Linkable(contract, cover.person, cover))
    own = [linkable for linkable in found if linkable.born == born]
    for linkable in own:
        await _link(tx, client_id, linkable, phone, actor_id=client_id)
    return list({linkable.contract.id: linkable.contract for linkable in own}.values())


async def ask_staff(tx: Transaction, client_id: int, petition: Petition) -> Request:
    """Nothing is looked up, so nothing can show whether the contract exists."""
    await _spend(tx, f"linking-request:{client_id}", MOST_REQUESTS)
    return await requests.submit(tx, KIND, client_id, petition)


async def candidates(tx: Transaction, petition: Petition) -> list[Linkable]:
    """For staff: what under that number the person may mean, the likeliest first."""
    contract = await lookup.contract_numbered(tx, petition.number)
    found = [_whole(contract)] if contract else []
    if petition.born is None:
        return [linkable for linkable in found if isinstance(linkable.owner, Company)]
    if contract and contract.line is Line.ACCIDENT:
        people = await insured.of_contract(tx.db, contract.id)
        covers = (Linkable(contract, p.person, p) for p in people if not p.is_holder)
        found += (c for c in covers if c.born == petition.born or c.is_named(petition.name))
    collective = f"{petition.number.upper().removeprefix('№').strip()}/"
    namesakes = await contracts.by_holder_name(tx.db, petition.name, MOST_NAMESAKES)
    found += (_whole(account) for account in namesakes if account.number.startswith(collective))
    persons = [linkable for linkable in found if linkable.born]
    return sorted(persons, key=lambda c: (c.born != petition.born, not c.is_named(petition.name)))


async def approve(tx: Transaction, request: Request, staff_id: int, chosen: Linkable) -> Request:
    """It also moves a contract out of a chat that its owner has lost."""
    contract = await contracts.get(tx.db, chosen.contract.id, lock=True)
    if contract.client_id != chosen.contract.client_id:
        raise Outdated
    phone = Petition.model_validate(request.details).phone
    await _link(tx, request.client_id, chosen, phone, actor_id=staff_id)
    return await requests.decide(tx, request, staff_id, Status.DONE, contract_id=contract.id)


async def _spend(tx: Transaction, key: str, most: int) -> None:
    if not await attempts.spend(tx.db, key, now=tx.now, since=tx.now - WINDOW, most=most):
        raise TooManyTries


async def _link(
    tx: Transaction, client_id: int, linkable: Linkable, phone: str, *, actor_id: int
) -> None:
    contract, cover, owner = linkable.contract, linkable.cover, linkable.owner
    if cover:
        await insured.change(tx.db, cover.id, client_id=client_id, invitation=None)
    else:
        await contracts.change(tx.db, contract.id, tx.today, client_id=client_id)
    await tx.audit(
        actor_id,
        "cover_linked" if cover else "contract_linked",
        contract=contract.id,
        insured=cover.id if cover else None,
        client=client_id,
        former_client=linkable.client_id,
    )
    if isinstance(owner, Person) and not (await clients.get(tx.db, client_id)).profile.holder:
        holder = Policyholder(name=owner.name, born=owner.born, phone=phone)
        await profiles.remember_holder(tx, client_id, holder)
