"""A successor takes a contract over through a link, in their own chat (64)."""

from datetime import date

from core.services import one_time_links
from core.services import requests as service
from core.services.amendments import granting
from core.services.amendments.dossier import Dossier
from core.services.amendments.granting import Grant
from core.services.transaction import Outdated, Transaction
from core.storage import requests
from core.storage.requests import Request
from core.storage.schema import NotFound


async def invite(tx: Transaction, sender_id: int, request_id: int) -> tuple[str, str]:
    """The successor's name and the link's token. A new link replaces the last."""
    await service.own(tx, sender_id, request_id)
    request, dossier = await granting.awaiting_acceptance(tx, request_id)
    if (person := granting.successor_to_ask(dossier)) is None:
        raise Outdated
    token = f"{request.id}_{one_time_links.new_token()}"
    details = dossier.but(invitation=(token, tx.now)).model_dump(mode="json")
    await requests.change(tx.db, request.id, details=details)
    await tx.audit(sender_id, "successor_invited", request=request.id)
    return person.name, token


async def invited(tx: Transaction, client_id: int, token: str) -> tuple[Request, Dossier]:
    """Raises `Outdated` alike for a link that is unknown, used, old, or the sender's own."""
    request_id = token.partition("_")[0]
    if not (token.isascii() and request_id.isdigit() and len(request_id) <= 16):
        raise Outdated
    try:
        request, dossier = await granting.awaiting_acceptance(tx, int(request_id))
    except NotFound:
        raise Outdated from None
    is_good = dossier.invitation and one_time_links.opens(tx, token, *dossier.invitation)
    if not is_good or client_id == request.client_id:
        raise Outdated
    return request, dossier


async def is_successor(tx: Transaction, client_id: int, token: str, born: date) -> bool:
    try:
        _, dossier = await invited(tx, client_id, token)
    except Outdated:
        return False
    person = granting.successor_to_ask(dossier)
    return await one_time_links.may_try(tx, token) and person is not None and person.born == born


async def take_over(tx: Transaction, client_id: int, token: str, phone: str) -> Grant:
    """Only after `is_successor`."""
    request, dossier = await invited(tx, client_id, token)
    dossier = dossier.but(asked=dossier.asked | {"phone": phone})
    return await granting.grant(tx, request, dossier, client_id, None, successor_id=client_id)
