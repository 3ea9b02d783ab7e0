"""The same cover for another term, with no gap, at today's tariff (7.9, 8.4)."""

from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core import accident
from core.accident import Holder, UpkeepRefusal
from core.dates import DAY
from core.explain import Reason, Refused
from core.parties import Person
from core.services import deaths, policies, purchase
from core.services.policies import Application, Policy, Terms
from core.services.transaction import Outdated, Transaction
from core.storage import contracts, insured

OPENS_BEFORE_END = 60 * DAY


class Renewal(BaseModel, frozen=True):
    contract_id: int
    # As accepted together with the declaration.
    rules_version: str
    sum: Decimal | None = None
    without: tuple[Person, ...] = ()
    deferred: bool = False
    # As staff set them. Until then, the old contract's.
    coefficients: frozenset[str] | None = None


def bars_to(policy: Policy, day: date, *, deferred: bool = False) -> list[Reason]:
    contract = policy.contract
    if policy.sold.renewed_by:
        return [Reason("8.4", UpkeepRefusal.ALREADY_RENEWED)]
    if contract.ended_on or day > contract.last_day:
        return [Reason("8.4", UpkeepRefusal.NOT_RUNNING)]
    if day < (opens := contract.last_day - OPENS_BEFORE_END):
        return [Reason("8.4", UpkeepRefusal.TOO_EARLY_TO_RENEW, {"opens": opens})]
    if deferred and not policy.request.is_whole_years:
        return [Reason("7.9", UpkeepRefusal.NO_DEFERRAL)]
    return []


def needs_staff(policy: Policy, renewal: Renewal) -> bool:
    request = policy.request
    return renewal.deferred or request.holder is Holder.COMPANY or not request.rules.sold_at_once


async def application_for(
    tx: Transaction, policy: Policy, renewal: Renewal, day: date
) -> Application:
    """The contract as last amended, less those who have died. Raises `Refused`."""
    if causes := bars_to(policy, day, deferred=renewal.deferred):
        raise Refused(causes)
    policy = policy.latest
    old, last_day = policy.terms.application, policy.contract.last_day
    gone = {*renewal.without, *await deaths.known_on(tx, policy)}
    staying = {p: i for p, i in zip(old.people, old.request.insured, strict=True) if p not in gone}
    offered = tx.book.edition_on(day).accident.coefficients_for(policy.variant)
    wanted = old.request.coefficients if renewal.coefficients is None else renewal.coefficients
    holder = old.holder_person
    request = old.request.model_copy(
        update={
            "paid_on": day,
            "start": last_day + DAY,
            "renews": last_day,
            "deferred": renewal.deferred,
            "sum": renewal.sum or old.request.sum,
            "insured": tuple(staying.values()),
            "coefficients": wanted.intersection(offered),
            "holder_born": holder and holder.born,
        }
    )
    named = policy.beneficiaries_of(holder) if holder and holder in staying else ()
    return old.model_copy(
        update={"request": request, "people": (*staying,), "beneficiaries": named}
    )


async def renew(tx: Transaction, renewal: Renewal, day: date) -> int:
    policy = await policies.get(tx, renewal.contract_id, lock=True)
    if not (client_id := policy.contract.client_id):
        raise Outdated
    application = await application_for(tx, policy, renewal, day)
    edition = tx.book.edition_on(day)
    quote = accident.quote(application.request, edition.accident).result
    terms = Terms(application=application, quote=quote, rules_version=renewal.rules_version)
    contract_id = await purchase.write_contract(tx, client_id, terms, edition.version)
    await policies.note(tx, policy, renewed_by=contract_id)
    await insured.copy_links(tx.db, policy.contract.id, contract_id)
    await contracts.review_on(tx.db, contract_id, tx.today)
    await tx.audit(client_id, "policy_renewed", contract=policy.contract.id, by=contract_id)
    return contract_id
