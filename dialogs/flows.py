"""Every flow of the bot. Their order is that of the command menu."""

from dialogs import legal, menu, reviews
from dialogs.account import flow as account
from dialogs.amendments import flow as amendments
from dialogs.applications import flow as applications
from dialogs.claims import flow as claims
from dialogs.desk import finding
from dialogs.desk import flow as desk
from dialogs.joining import flow as joining
from dialogs.kit import navigation
from dialogs.linking import flow as linking
from dialogs.payments import rates, refunds, transfers
from dialogs.people import lists
from dialogs.policies import flow as policies
from dialogs.privacy import flow as privacy
from dialogs.purchase import flow as purchase
from dialogs.requests import flow as requests
from dialogs.settlement import flow as settlement
from dialogs.support import flow as support
from dialogs.upkeep import flow as upkeep

EVERYTHING = (
    menu.START
    | purchase.FLOW
    | policies.FLOW
    | applications.FLOW
    | lists.FLOW
    | upkeep.FLOW
    | account.FLOW
    | joining.FLOW
    | amendments.FLOW
    | linking.FLOW
    | claims.FLOW
    | support.FLOW
    | legal.FLOW
    | privacy.FLOW
    | menu.FLOW
    | navigation.FLOW
    | desk.FLOW
    | finding.FLOW
    | settlement.FLOW
    | refunds.FLOW
    | transfers.FLOW
    | requests.FLOW
    | reviews.FLOW
    | rates.FLOW
)
