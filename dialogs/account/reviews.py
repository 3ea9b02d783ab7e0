"""The days that matter to a pension or life contract: premiums, grace, its end (34, 35, 66)."""

from collections.abc import Iterable
from datetime import date, timedelta

from core import pension
from core.dates import DAY
from core.money import Money
from core.pension.arrears import GRACE_DAYS
from core.services.savings import accounts, lapses, premiums
from core.services.savings.accounts import Account, PensionAccount
from core.storage.contracts import Contract
from dialogs.account import words
from dialogs.account.pages import paying_buttons
from dialogs.kit.context import Context
from dialogs.kit.screen import Button, Screen, column, support_button
from dialogs.kit.voice import Voice, lines, paragraphs
from dialogs.pension.reasons import describe
from dialogs.reviews import remind
from dialogs.routes import Route

BEFORE_A_DUE_DAY = timedelta(days=5)
BEFORE_MATURITY = timedelta(days=30)


async def review(context: Context, contract: Contract) -> date | None:
    """A contract that nobody has linked is paid for, and lapses, outside the bot."""
    if contract.ended_on or not contract.client_id:
        return None
    account, today = await accounts.load(context.tx, contract), context.today
    if isinstance(account, PensionAccount):
        if account.terms.started:
            return None
        standing = pension.standing(*account.state, today).result
        if standing.status is pension.Status.LAPSED and not account.terms.is_collective:
            await _lapse(context, account, standing)
            return today + DAY
    days = [
        *await _remind_of_premium(context, account),
        *await _announce_maturity(context, account),
    ]
    return min((day for day in days if day > today), default=None)


def _latest(days: Iterable[date], today: date) -> date | None:
    return max((day for day in days if day <= today), default=None)


async def _remind_of_premium(context: Context, account: Account) -> list[date]:
    if not (due := premiums.next_due(account, context.today)):
        return []
    grace_ends = due.day + GRACE_DAYS * DAY
    days = [due.day - BEFORE_A_DUE_DAY, due.day + DAY]
    if isinstance(account, PensionAccount):
        days.append(grace_ends - BEFORE_A_DUE_DAY)

    def compose(t: Voice) -> Screen:
        has_cover = (
            isinstance(account, PensionAccount) and account.terms.contract.terms.risk_premium
        )
        text = lines(
            words.standing(t, account, context.today),
            t("Without premiums, the insurance cover ends.")
            if has_cover and due.day < context.today
            else None,
        )
        return _notice(t, account, "🔔", text, *paying_buttons(t, account, context))

    if day := _latest(days, context.today):
        await remind(context, account.contract, f"premium:{due.day}:{day}", compose)
    return [*days, grace_ends + DAY]


async def _announce_maturity(context: Context, account: Account) -> list[date]:
    matures_on = account.terms.contract.terms.matures_on
    days = [matures_on - BEFORE_MATURITY, matures_on]

    def compose(t: Voice) -> Screen:
        if context.today < matures_on:
            text = t("The term of your contract ends on {day}.", day=matures_on)
            return _notice(t, account, "🔔", text)
        if isinstance(account, PensionAccount):
            text = t("Congratulations, your savings are ready! Choose how to receive them.")
        else:
            text = t("The term has ended. If a payout is due under the contract, ask for it here.")
        receive = Button(t("💸 Receive my money"), Route.AMEND(account.id))
        return _notice(t, account, "🏁", text, receive)

    if day := _latest(days, context.today):
        await remind(context, account.contract, f"maturity:{matures_on}:{day}", compose)
    return days


async def _lapse(context: Context, account: PensionAccount, standing: pension.Standing) -> None:
    tx, client_id = context.tx, account.contract.client_id or 0
    if await lapses.must_wait(tx, account, standing.grace_ends or tx.today):
        if standing.lapse is pension.Lapse.TERMINATE and standing.next:
            await _give_notice(context, account, standing.next.due)
        return
    t = await context.voice_of(client_id)
    if standing.lapse is pension.Lapse.REDUCE:
        steps, label = (await lapses.reduce(tx, account)).steps, t("▶️ Resume premiums")
        outcome = t("Your savings stay yours and go on growing. Nothing more is due.")
    else:
        ending, label = await lapses.terminate(tx, account), t("💸 Receive my money")
        steps, owed = ending.steps, Money(ending.result.amount, ending.result.currency)
        outcome = t("The contract has ended, and we owe you <b>{amount}</b>.", amount=owed)
    text = paragraphs(
        t("The premium was not paid by {day}.", day=standing.grace_ends),
        outcome,
        describe(t, steps),
    )
    buttons = [Button(label, Route.AMEND(account.id)), support_button(t)]
    context.mail.send(client_id, _notice(t, account, "⚠️", text, *buttons))


async def _give_notice(context: Context, account: PensionAccount, due_on: date) -> None:
    """Clause 35.2 allows ten days for it, however long staff take over what is pending."""

    def compose(t: Voice) -> Screen:
        text = paragraphs(
            t("The premium was not paid by {day}.", day=due_on + GRACE_DAYS * DAY),
            t(
                "So the contract ends from {day} (clause 35.2), unless your request or transfer, "
                "which staff are still looking at, changes that. We will tell you the result.",
                day=due_on + DAY,
            ),
        )
        return _notice(t, account, "⚠️", text, support_button(t))

    await remind(context, account.contract, f"termination:{due_on}", compose)


def _notice(t: Voice, account: Account, sign: str, text: str, *buttons: Button) -> Screen:
    page = Button(t("Open the contract"), Route.SAVINGS(account.id))
    return Screen(
        paragraphs(f"{sign} " + words.heading(t, account), text), column([*buttons, page])
    )
