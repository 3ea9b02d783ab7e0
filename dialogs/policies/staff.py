"""An accident policy as staff see it."""

from core.services import policies
from core.services.policies import Policy
from core.storage.contracts import Contract
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen
from dialogs.policies.paper import policy_document
from dialogs.policies.routes import PolicyRoute
from dialogs.policies.words import describe_policy
from dialogs.routes import Link, Route


async def policy_for_staff(turn: Turn, contract: Contract) -> Screen:
    t = turn.t
    return Screen(
        describe_policy(t, Policy.of(contract), turn.today),
        [[Button(t("📎 Policy as PDF"), PolicyRoute.STAFF_POLICY_PDF(contract.id))]],
    )


async def send_pdf_to_staff(turn: Turn, link: Link) -> Link:
    policy = await policies.get(turn.tx, link.number())
    holders_voice = await turn.voice_of(policy.contract.client_id or 0)
    await show_to_staff(turn, turn.client.id, await policy_document(turn, holders_voice, policy))
    return Route.CONTRACT(policy.contract.id)
