"""What may be asked under a contract, sending a request, and what it comes to today."""

from dataclasses import replace
from datetime import date

from core import pension
from core.claims import Payee
from core.dates import minsk_date
from core.explain import Explained
from core.services import requests as service
from core.services.amendments import owing
from core.services.amendments.dossier import TOPICS, WISHES, Dossier, Topic
from core.services.amendments.wish import Asker, Case, Outcome, Wish
from core.services.savings import accounts
from core.services.transaction import Outdated, Transaction
from core.storage import requests
from core.storage.requests import Request


async def case_of(
    tx: Transaction, sender_id: int, contract_id: int, *, by_staff: bool, lock: bool = False
) -> Case:
    """A client reaches only their own contract. The caller vouches for staff."""
    if by_staff:
        account, asker = await accounts.get(tx, contract_id, lock=lock), Asker.STAFF
    else:
        account = await accounts.own(tx, sender_id, contract_id, lock=lock)
        asker = Asker.EMPLOYEE if account.terms.is_collective else Asker.HOLDER
    unpaid = await owing.unpaid(tx, contract_id)
    if asker is Asker.EMPLOYEE:
        unpaid = [payout for payout in unpaid if payout.payee != account.terms.holder.name]
    return Case(tx, account, asker, tx.today, unpaid)


def topics_open(case: Case) -> list[Topic]:
    return [topic for topic, wish in WISHES.items() if wish.is_open(case)]


async def pending(case: Case) -> dict[str, Request]:
    """By kind: a contract has one of each at a time."""
    live = await requests.live_on(case.tx.db, case.account.id)
    return {request.kind: request for request in live if request.kind in WISHES}


async def work_out(case: Case, wish: Wish) -> Explained[Outcome]:
    if not wish.is_open(case):
        raise Outdated
    return await wish.work_out(case)


async def send(
    case: Case, sender_id: int, wish: Wish, folder: str, destination: Payee | None
) -> Request:
    """The contract must be locked."""
    tx, topic, outcome = case.tx, TOPICS[type(wish)], (await work_out(case, wish)).result
    if topic in await pending(case) or (outcome.needs_destination and not destination):
        raise Outdated
    dossier = Dossier(
        topic=topic,
        asked=wish.model_dump(mode="json"),
        asker=case.asker,
        outcome=outcome,
        folder=folder,
        destination=destination if outcome.needs_destination else None,
    )
    due_on = _answer_by(case, wish)
    return await service.submit(tx, topic, sender_id, dossier, case.account.id, due_on)


def _answer_by(case: Case, wish: Wish) -> date:
    """Terms cannot change once grace has run out (35), so staff must answer before that."""
    tx, account = case.tx, case.negotiable_pension
    due_on = pension.deadline(wish.duty, tx.today, tx.book.calendar).result
    grace_ends = pension.standing(*account.state, tx.today).result.grace_ends if account else None
    return grace_ends if grace_ends and tx.today <= grace_ends < due_on else due_on


async def reopen(tx: Transaction, request: Request, dossier: Dossier) -> Case:
    """Locks the contract. Raises `Outdated` if the sender has since lost their say in it."""
    account = await accounts.get(tx, request.contract_id or 0, lock=True)
    by_staff = dossier.asker is Asker.STAFF
    if not by_staff and account.contract.client_id != request.client_id:
        raise Outdated
    case = await case_of(tx, request.client_id, account.id, by_staff=by_staff)
    return replace(case, sent_on=minsk_date(request.sent_at), offer=dossier.offer)


async def as_of_today(tx: Transaction, request: Request, dossier: Dossier) -> Explained[Outcome]:
    return await work_out(await reopen(tx, request, dossier), dossier.wish)
