"""Looking at each contract on the days that matter to it: due dates, lapses, its end.

A review sees only how things stand today, so after downtime it sends the one reminder that
still applies and none of those that were missed.
"""

import logging
from collections.abc import Callable

from core.dates import DAY
from core.storage import contracts, reminders
from core.storage.contracts import Contract
from core.storage.database import is_outage
from core.storage.schema import savepoint
from dialogs.kit.context import Context
from dialogs.kit.flow import Flow, Routine
from dialogs.kit.screen import Screen
from dialogs.kit.voice import Voice

log = logging.getLogger(__name__)

BATCH = 50


async def remind(
    context: Context, contract: Contract, key: str, compose: Callable[[Voice], Screen]
) -> None:
    """Once for each key, however often the contract is reviewed."""
    if contract.client_id and await reminders.is_first(context.db, contract.id, key):
        context.mail.send(contract.client_id, compose(await context.voice_of(contract.client_id)))


async def review_due_contracts(context: Context) -> bool:
    due = await contracts.due_for_review(context.db, context.today, BATCH)
    for contract in due:
        await _review(context, contract)
    return len(due) == BATCH


async def _review(context: Context, contract: Contract) -> None:
    tomorrow, letters, cards = context.today + DAY, context.mail.letters, context.tx.changed_tasks
    letters_before, cards_before = len(letters), set(cards)
    review = None if contract.awaits_payments else context.setup.flow.reviews.get(contract.line)
    try:
        async with savepoint(context.db):
            next_day = await review(context, contract) if review else None
    except Exception as error:
        if is_outage(error):
            raise
        # One bad contract must not hold back all those behind it.
        log.exception("Contract %s could not be reviewed", contract.id)
        del letters[letters_before:]
        cards.intersection_update(cards_before)
        next_day = tomorrow
    await contracts.review_on(context.db, contract.id, next_day and max(next_day, tomorrow))


FLOW = Flow(routines=[Routine(review_due_contracts)])
