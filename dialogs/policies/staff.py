"""An accident policy as staff see it."""

from core.services import policies
from core.services.applications import visitors
from core.storage.contracts import Contract
from dialogs.applications.routes import ApplicationRoute
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, column
from dialogs.kit.voice import lines
from dialogs.policies.paper import policy_document
from dialogs.policies.routes import PolicyRoute
from dialogs.policies.words import describe_policy
from dialogs.routes import Link, Route
from dialogs.upkeep.paying import describe_due
from dialogs.upkeep.routes import UpkeepRoute


async def policy_for_staff(turn: Turn, contract: Contract) -> Screen:
    t, policy = turn.t, await policies.as_of_today(turn.tx, contract)
    due = (await policies.dues(turn.tx, policy)).next if policy.is_paid_in_parts else None
    buttons = [Button(t("📎 Policy as PDF"), PolicyRoute.STAFF_POLICY_PDF(contract.id))]
    if visitors.can_recount(policy, turn.today):
        recount = ApplicationRoute.RECOUNT_VISITORS(contract.id)
        buttons.append(Button(t("🎟 Enter the actual visitors"), recount))
    if policy.sold.addenda:
        buttons.append(Button(t("📎 Addenda"), UpkeepRoute.STAFF_ADDENDA(contract.id)))
    if policy.sold.handover:
        link = UpkeepRoute.STAFF_HANDOVER_LINK(contract.id)
        buttons.append(Button(t("🔗 Link for the new holder"), link))
    if is_running := not policy.contract.ended_on and turn.today <= contract.last_day:
        buttons += [
            Button(t("Pass it on"), UpkeepRoute.STAFF_PASS_POLICY_ON(contract.id)),
            Button(t("✖️ End it early"), UpkeepRoute.STAFF_END_POLICY(contract.id)),
        ]
    next_part = describe_due(t, due) if due and is_running else None
    return Screen(lines(describe_policy(t, policy, turn.today), next_part), column(buttons))


async def send_pdf_to_staff(turn: Turn, link: Link) -> Link:
    policy = await policies.get(turn.tx, link.number())
    holders_voice = await turn.voice_of(policy.contract.client_id or 0)
    await show_to_staff(turn, turn.client.id, await policy_document(turn, holders_voice, policy))
    return Route.CONTRACT(policy.contract.id)
