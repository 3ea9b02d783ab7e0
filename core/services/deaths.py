"""Who on an accident policy has died, as far as we have been told."""

from core.accident import Event
from core.dates import DAY
from core.parties import Person
from core.services.policies import Policy
from core.services.transaction import Transaction
from core.services.upkeep.refunding import standing_claims


async def known_on(tx: Transaction, policy: Policy) -> set[Person]:
    """Holders whose death passed it on, and those with a death claim that is not refused."""
    holders = (
        policy.on(addendum.effective - DAY).terms.application.holder_person
        for addendum in policy.sold.addenda
        if addendum.change.holder_died
    )
    reports = [claim.report for claim in await standing_claims(tx, policy)]
    return {*filter(None, holders), *(r.person for r in reports if r.event is Event.DEATH)}
