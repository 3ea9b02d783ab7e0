"""What an accident policy needs on a given day: reminders, its lapse, its expiry."""

from collections.abc import Iterable
from datetime import date

from core.accident import ChangeKind, Due
from core.dates import DAY, minsk_date
from core.services import policies
from core.services.policies import Policy
from core.services.upkeep import asking, changes, instalments
from core.storage import clients, reminders, requests
from core.storage.contracts import Contract
from core.storage.requests import Status
from dialogs.kit.context import Context
from dialogs.kit.screen import Button, Screen, column, support_button
from dialogs.kit.voice import Voice, bold, lines, paragraphs
from dialogs.policies.words import policy_title
from dialogs.reviews import remind
from dialogs.routes import Route
from dialogs.upkeep.paying import describe_debt, describe_due, pay_button
from dialogs.upkeep.routes import UpkeepRoute

DAYS_BEFORE_PART = (7, 1)
DAYS_BEFORE_END = (30, 7)
# Long enough after the end for staff to have seen a transfer that was made in time.
WINDING_UP = 10 * DAY


async def review(context: Context, contract: Contract) -> date | None:
    policy, today = await policies.as_of_today(context.tx, contract), context.today
    if policy.has_lapsed and not contract.ended_on:
        await instalments.record_lapse(context.tx, policy)
        await _tell_of_lapse(context, policy)
    if today >= (wound_up := policy.last_covered_day + WINDING_UP):
        await asking.drop_unpaid(context.tx, contract.id)
        return None
    days = [wound_up]
    if not policy.contract.ended_on:
        days += await _instalment(context, policy)
        days += await _renewal(context, policy)
        days += await _unpaid_risk(context, policy)
    return min(day for day in days if day > today)


def _latest_reached(days: Iterable[date], today: date) -> date | None:
    return max((day for day in days if day <= today), default=None)


def delay_button(t: Voice, policy: Policy) -> Button:
    link = UpkeepRoute.CHANGE_POLICY(policy.contract.id, ChangeKind.DELAY)
    return Button(t("Ask for 30 more days"), link)


async def _instalment(context: Context, policy: Policy) -> list[date]:
    due = (await policies.dues(context.tx, policy)).next if policy.is_paid_in_parts else None
    if due is None:
        return []
    days = [due.pay_by - before * DAY for before in DAYS_BEFORE_PART]
    if day := _latest_reached(days, context.today):
        key = f"part:{due.pay_by}:{day}"
        await remind(context, policy.contract, key, lambda t: _part_reminder(t, policy, due))
    return [*days, due.lapses_on]


def _part_reminder(t: Voice, policy: Policy, due: Due) -> Screen:
    text = lines(
        bold(policy_title(t, policy)),
        describe_due(t, due),
        t("Without it, cover ends on {day}.", day=due.lapses_on),
    )
    delay = [] if due.is_extended else [delay_button(t, policy)]
    return Screen(text, column([pay_button(t, policy, due.amount), *delay]))


async def _tell_of_lapse(context: Context, policy: Policy) -> None:
    contract, ended_on = policy.contract, policy.last_covered_day + DAY
    if not contract.client_id:
        return
    t = await context.voice_of(contract.client_id)
    debt = (await policies.dues(context.tx, policy)).debt(ended_on).result
    buttons = [pay_button(t, policy, debt)] if debt.amount else []
    if not await changes.bars_to(context.tx, policy, ChangeKind.DELAY, context.today):
        buttons.append(delay_button(t, policy))
    text = paragraphs(
        t(
            "⚪️ <b>Policy {number} ended on {day}</b>, as an instalment was not paid. If you sent "
            "a transfer in time, cover is restored as soon as we see it.",
            number=contract.number,
            day=ended_on,
        ),
        await describe_debt(context, t, policy, ended_on),
    )
    context.mail.send(contract.client_id, Screen(text, column([*buttons, support_button(t)])))


async def _renewal(context: Context, policy: Policy) -> list[date]:
    """A policy for a few days is not reminded of its end as soon as it is bought."""
    contract, expired_on = policy.contract, policy.contract.last_day + DAY
    ahead = (contract.last_day - before * DAY for before in DAYS_BEFORE_END)
    days = [*(day for day in ahead if day > contract.start), expired_on]
    day = _latest_reached(days, context.today)
    if not day or not contract.client_id or policy.sold.renewed_by:
        return days
    client = await clients.get(context.db, contract.client_id)
    sent = (await asking.pending(context.tx, contract.id)).get(asking.RENEWAL)
    if client.profile.wants_renewal_reminders and not (sent and sent.status is Status.OPEN):
        compose = _expiry_notice if day == expired_on else _renewal_reminder
        await remind(context, contract, f"renewal:{day}", lambda t: compose(t, policy))
    return days


def _renewal_reminder(t: Voice, policy: Policy) -> Screen:
    contract = policy.contract
    text = lines(
        bold(policy_title(t, policy)),
        t(
            "⏳ It runs through {day}. Renew it by then, and there is no gap.",
            day=contract.last_day,
        ),
    )
    buttons = [
        Button(t("🔄 Renew it"), UpkeepRoute.RENEW_POLICY(contract.id)),
        Button(t("🔕 No renewal reminders"), UpkeepRoute.RENEWAL_REMINDERS(contract.id, 0)),
    ]
    return Screen(text, column(buttons))


def _expiry_notice(t: Voice, policy: Policy) -> Screen:
    text = lines(
        bold(policy_title(t, policy)),
        t(
            "⚪️ It ran through {day}. You can still claim for an accident that happened by then.",
            day=policy.contract.last_day,
        ),
    )
    return Screen(text, [[Button(t("All policies and prices"), Route.PRODUCTS())]])


async def _unpaid_risk(context: Context, policy: Policy) -> list[date]:
    """Staff hear once that an extra premium was refused or ignored, and may end the policy."""
    contract, ops, days = policy.contract, context.ops_voice, []
    kind = asking.CHANGES[ChangeKind.GREATER_RISK]
    for request in await requests.of_client(context.db, contract.client_id or 0):
        is_ours = (request.kind, request.contract_id) == (kind, contract.id)
        is_unpaid = request.details.get("coefficient") and request.status is not Status.DONE
        if not (is_ours and is_unpaid and request.decided_at):
            continue
        days.append(minsk_date(request.decided_at) + (asking.DAYS_TO_ACCEPT_RISK + 1) * DAY)
        is_over = request.status is Status.WITHDRAWN or days[-1] <= context.today
        if is_over and await reminders.is_first(context.db, contract.id, f"risk:{request.id}"):
            text = ops(
                "🟠 Policy {number}: the extra premium for a greater risk is not paid. You may "
                "end the policy (clause 11.2).",
                number=contract.number,
            )
            context.tell_ops(Screen(text, [[Button(ops("Open"), Route.CONTRACT(contract.id))]]))
    return days
