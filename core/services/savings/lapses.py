"""What follows when the days of grace have passed with a premium unpaid (35)."""

from datetime import date

from core import pension
from core.dates import DAY
from core.explain import Explained, Refused
from core.money import Money
from core.services.amendments import owing
from core.services.amendments.dossier import Topic
from core.services.savings import accounts
from core.services.savings.accounts import PensionAccount
from core.services.transaction import Transaction
from core.storage import contracts, orders, requests
from core.storage.orders import Purpose

WORKING_DAYS_FOR_A_TRANSFER = 5
# Granting one of these can change what is due, or who is paid if the contract ends.
DECISIVE = (
    Topic.PENSION_CHANGE,
    Topic.CORRECTION,
    Topic.HOLIDAYS,
    Topic.STRIKING_OUT,
    Topic.HANDOVER,
    Topic.SURRENDER,
    Topic.RETIREMENT,
)


async def must_wait(tx: Transaction, account: PensionAccount, grace_ended: date) -> bool:
    """For staff to answer a decisive request, or to find a transfer that may be in time."""
    asked = await requests.live_on(tx.db, account.id)
    if any(each.status is requests.Status.OPEN and each.kind in DECISIVE for each in asked):
        return True
    if tx.today > tx.book.calendar.add_working_days(grace_ended, WORKING_DAYS_FOR_A_TRANSFER):
        return False
    return any(
        order.purpose is Purpose.SAVINGS_PREMIUM and order.details["contract_id"] == account.id
        for order in await orders.awaiting_transfer(tx.db, account.contract.client_id or 0)
    )


async def reduce(tx: Transaction, account: PensionAccount) -> Explained[pension.Amendment]:
    reduction = pension.reduce(*account.state, tx.today)
    terms = account.terms.model_copy(update={"contract": reduction.result.contract})
    await accounts.save(tx, account.id, terms)
    await tx.audit(None, "contract_reduced", contract=account.id)
    return reduction


async def terminate(tx: Transaction, account: PensionAccount) -> Explained[pension.Surrender]:
    ending = pension.surrender(*account.state, pension.Ground.UNPAID, tx.today)
    surrender = ending.result
    await contracts.end(tx.db, account.id, surrender.ends_on, "35.2")
    await owing.owe_surrender(tx, account, Money(surrender.amount, surrender.currency))
    await tx.audit(None, "contract_terminated", contract=account.id)
    return ending


def if_left_unpaid(account: PensionAccount, today: date) -> pension.Terms | None:
    """The terms that reduction would leave, were nothing more paid. None if it would not follow."""
    standing = pension.standing(*account.state, today).result
    if not standing.grace_ends or standing.lapse is not pension.Lapse.REDUCE:
        return None
    try:
        return pension.reduce(*account.state, max(standing.grace_ends + DAY, today)).result.after
    except Refused:
        return None
