"""The one door to all that can be done with a policy, and what needs doing now."""

from collections import defaultdict
from dataclasses import replace

from core.accident import ChangeKind
from core.explain import Reason
from core.services import policies, profiles
from core.services.policies import Policy
from core.services.upkeep import asking, changes, renewals
from core.storage import premium_returns
from dialogs.applications.visitors import describe_shortfall, shortfall_button
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, column, grid, support_button, way_back
from dialogs.kit.voice import bold, joined, lines, paragraphs
from dialogs.policies.words import policy_heading, policy_title
from dialogs.requests.pages import request_title
from dialogs.routes import Link, Route
from dialogs.upkeep.paying import describe_debt, describe_due, pay_button
from dialogs.upkeep.returns import describe_return, direct_button
from dialogs.upkeep.routes import UpkeepRoute
from dialogs.upkeep.words import CHANGE_LABELS, CHANGE_TITLES, REFUSALS


async def what_is_due(turn: Turn, policy: Policy) -> tuple[str, list[Button]]:
    """For the policy's own page: money owed either way, changes to come, and the renewal."""
    t, contract, news, buttons = turn.t, policy.contract, [], []
    dues = await policies.dues(turn.tx, policy)
    if contract.ended_on and (debt := dues.debt(contract.ended_on).result).amount:
        news.append(await describe_debt(turn, t, policy, contract.ended_on))
        buttons.append(pay_button(t, policy, debt))
    elif not contract.ended_on and policy.is_paid_in_parts and (due := dues.next):
        news.append(describe_due(t, due))
        buttons.append(pay_button(t, policy, due.amount))
    if recount := policy.sold.recount_billed:
        news.append(describe_shortfall(t, policy, recount))
        buttons.append(shortfall_button(t, policy))
    for owed in await premium_returns.unpaid(turn.db, contract.id):
        if owed.client_id == turn.client.id:
            news.append(describe_return(t, owed))
            buttons += [] if owed.iban or owed.in_cash else [direct_button(t, owed)]
    news += [
        t("From {day}: {change}", day=a.effective, change=t(CHANGE_TITLES[a.change.kind]))
        for a in policy.sold.addenda
        if a.effective > turn.today
    ]
    if policy.sold.renewed_by:
        news.append(t("🔄 Renewed for the next term"))
    elif not renewals.bars_to(policy, turn.today):
        buttons.append(Button(t("🔄 Renew it"), UpkeepRoute.RENEW_POLICY(contract.id)))
    return lines(*news), buttons


async def _bars(turn: Turn, policy: Policy) -> dict[ChangeKind, list[Reason]]:
    return {kind: await changes.bars_to(turn.tx, policy, kind, turn.today) for kind in ChangeKind}


async def manage(turn: Turn, link: Link) -> Screen:
    t, policy = turn.t, await policies.held(turn.tx, turn.client.id, link.number())
    contract, bars = policy.contract, await _bars(turn, policy)
    allowed = [
        Button(t(CHANGE_LABELS[kind]), UpkeepRoute.CHANGE_POLICY(contract.id, kind))
        for kind in ChangeKind
        if not bars[kind]
    ]
    pending = (await asking.pending(turn.tx, contract.id)).values()
    buttons = [Button(t("Request {id}", id=r.id), Route.REQUEST(r.id)) for r in pending]
    if policy.is_paid_in_parts and not contract.ended_on:
        buttons.append(
            Button(t("🗓 Schedule of payments"), UpkeepRoute.POLICY_SCHEDULE(contract.id))
        )
    if policy.sold.addenda:
        buttons.append(Button(t("📎 Addenda"), UpkeepRoute.POLICY_ADDENDA(contract.id)))
    if is_running := not contract.ended_on and turn.today <= contract.last_day:
        is_on = turn.client.profile.wants_renewal_reminders
        switch = t("🔕 No renewal reminders") if is_on else t("🔔 Remind me to renew")
        buttons += [
            Button(switch, UpkeepRoute.RENEWAL_REMINDERS(contract.id, int(not is_on))),
            Button(t("✖️ End it early"), UpkeepRoute.END_POLICY(contract.id)),
            Button(t("What cannot be changed, and why"), UpkeepRoute.POLICY_LIMITS(contract.id)),
        ]
    text = paragraphs(
        policy_heading(t, policy, turn.today),
        lines(*(request_title(turn, t, request) for request in pending)),
        t("<b>What would you like to change?</b>")
        if is_running
        else t("A policy that has ended cannot be changed."),
    )
    return Screen(text, [*grid(allowed), *column(buttons), way_back(t, Route.POLICY(contract.id))])


async def limits(turn: Turn, link: Link) -> Screen:
    t, policy = turn.t, await policies.held(turn.tx, turn.client.id, link.number())
    barred = {
        t(CHANGE_LABELS[kind]): causes for kind, causes in (await _bars(turn, policy)).items()
    }
    barred[t("Renewal")] = renewals.bars_to(policy, turn.today)
    by_cause = defaultdict(list)
    for label, causes in barred.items():
        if causes:
            by_cause[REFUSALS.one(t, causes[0])].append(label)
    entries = [lines(bold(joined(*labels)), cause) for cause, labels in by_cause.items()]
    return Screen(
        paragraphs(*entries) or t("This policy allows every kind of change."),
        [[support_button(t)], way_back(t, UpkeepRoute.MANAGE_POLICY(policy.contract.id))],
    )


async def schedule(turn: Turn, link: Link) -> Screen:
    t, policy = turn.t, await policies.held(turn.tx, turn.client.id, link.number())
    dues = await policies.dues(turn.tx, policy)
    parts = [
        joined(
            f"{'✅' if index < dues.parts_paid else '▫️'} {part.due:%d.%m.%Y}",
            t.money(policy.request.money(part.amount)),
        )
        for index, part in enumerate(dues.instalments)
    ]
    news, buttons = await what_is_due(turn, policy)
    return Screen(
        paragraphs(bold(policy_title(t, policy)), lines(*parts), news),
        [*column(buttons), way_back(t, UpkeepRoute.MANAGE_POLICY(policy.contract.id))],
    )


async def switch_reminders(turn: Turn, link: Link) -> Link:
    t, wanted = turn.t, bool(link.number(1))
    await profiles.set_renewal_reminders(turn.tx, turn.client.id, wanted)
    profile = turn.client.profile.model_copy(update={"wants_renewal_reminders": wanted})
    turn.client = replace(turn.client, profile=profile)
    turn.note(
        t("🔔 I will remind you 30 and 7 days before a policy ends.")
        if wanted
        else t("🔕 I will not remind you to renew any of your policies.")
    )
    return UpkeepRoute.MANAGE_POLICY(link.number())
