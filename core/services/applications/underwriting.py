"""An application as a request: sent by a client, and approved by staff on their terms."""

from collections.abc import Collection
from datetime import date

from core.accident import Option, QuoteRefusal
from core.explain import Explained, Reason
from core.services import profiles, requests
from core.services.applications import proposals
from core.services.applications.proposals import Proposal
from core.services.transaction import Outdated, Transaction
from core.storage import requests as stored
from core.storage.requests import Request, Status

KIND = "accident_application"


def proposal_in(request: Request) -> Proposal:
    if request.kind != KIND:
        raise Outdated
    return Proposal.model_validate(request.details)


async def submit(tx: Transaction, client_id: int, proposal: Proposal) -> Request:
    await profiles.remember_cover(tx, client_id, proposal.application)
    return await requests.submit(tx, KIND, client_id, proposal)


def coefficients_for_staff(tx: Transaction, proposal: Proposal) -> list[str]:
    """The options are the client's to choose."""
    names = tx.edition.accident.coefficients_for(proposal.request.variant)
    return [name for name in names if name not in set(Option)]


def on_staffs_terms(
    tx: Transaction, proposal: Proposal, coefficients: Collection[str], stay_until: date | None
) -> Explained[Proposal]:
    """An event whose day has passed is priced from tomorrow: the client will name a new day."""
    amended = proposal.with_terms(
        coefficients=frozenset({*proposal.request.options, *coefficients})
    )
    amended = amended.model_copy(update={"stay_until": stay_until})
    wished = amended.wished_start
    if wished and wished <= tx.today:
        priced = proposals.paid_soonest(tx, amended.model_copy(update={"wished_start": None}))
        return Explained(priced.result.model_copy(update={"wished_start": wished}), priced.steps)
    return proposals.paid_soonest(tx, amended)


async def approve(tx: Transaction, request: Request, staff_id: int, terms: Proposal) -> Request:
    approved = terms.model_copy(update={"approved_on": tx.today})
    return await requests.decide(tx, request, staff_id, Status.APPROVED, details=approved)


async def approved(tx: Transaction, client_id: int, request_id: int) -> Proposal:
    request = await requests.own(tx, client_id, request_id)
    if request.status is not Status.APPROVED:
        raise Outdated
    return proposal_in(request)


def without_the_too_old(proposal: Proposal, causes: Collection[Reason]) -> Proposal | None:
    """For when a birthday comes before the payment (1.5). None if that would not help."""
    barred = {cause.values["person"] for cause in causes if cause.code is QuoteRefusal.TOO_OLD}
    staying = [index for index in range(len(proposal.request.insured)) if index not in barred]
    if not (barred and staying):
        return None
    smaller = proposal.with_terms(insured=tuple(proposal.request.insured[i] for i in staying))
    people = tuple(proposal.application.people[index] for index in staying)
    application = smaller.application.model_copy(update={"people": people})
    return smaller.model_copy(update={"application": application})


async def amend(tx: Transaction, client_id: int, request_id: int, proposal: Proposal) -> None:
    await stored.change(tx.db, request_id, details=proposal.model_dump(mode="json"))
    await tx.audit(client_id, "request_amended", request=request_id)
