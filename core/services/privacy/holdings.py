"""Everything that is held about one person, and nothing that is somebody else's."""

from dataclasses import dataclass

from core.services import policies
from core.services.claims import filing
from core.services.policies import Policy
from core.services.transaction import Transaction
from core.storage import dialogue, documents, ledger, personal, requests
from core.storage.claims import Claim
from core.storage.contracts import Contract
from core.storage.dialogue import Remark
from core.storage.documents import Document
from core.storage.orders import Order
from core.storage.requests import Request

# These would tell a holder of a claim by another adult on their contract.
_OF_CLAIMS = (ledger.Kind.PAYOUT, ledger.Kind.PENALTY, ledger.Kind.WITHHELD)


@dataclass(frozen=True, slots=True)
class Holdings:
    contracts: list[Contract]
    # Other people's policies that insure this person.
    covers: list[Policy]
    claims: list[Claim]
    requests: list[Request]
    orders: list[Order]
    money: list[ledger.Entry]
    # Accounts and addresses that they gave for refunds and pensions.
    destinations: list[str]
    remarks: list[Remark]


async def of(tx: Transaction, client_id: int) -> Holdings:
    contracts = await personal.contracts_of(tx.db, client_id)
    money = await personal.money_of(tx.db, client_id)
    for contract in contracts:
        entries = await ledger.of_contract(tx.db, contract.id)
        money += (e for e in entries if e.client_id is None and e.kind not in _OF_CLAIMS)
    return Holdings(
        contracts=contracts,
        covers=await policies.linked(tx, client_id),
        claims=(await filing.all_visible(tx, client_id))[::-1],
        requests=(await requests.of_client(tx.db, client_id))[::-1],
        orders=await personal.orders_of(tx.db, client_id),
        money=sorted(money, key=lambda entry: (entry.day, entry.id)),
        destinations=await personal.destinations_of(tx.db, client_id, [c.id for c in contracts]),
        remarks=await dialogue.with_client(tx.db, client_id),
    )


async def files_of(tx: Transaction, client_id: int) -> list[Document]:
    """What they sent, what was issued to them, and what support sent them."""
    own = [each for each in await documents.of_client(tx.db, client_id) if not each.is_one_off]
    return own + [
        await documents.get(tx.db, remark.document_id)
        for remark in await dialogue.with_client(tx.db, client_id)
        if remark.document_id and remark.author_id != client_id
    ]
