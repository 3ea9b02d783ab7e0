"""What if I stop now: what comes back, what is lost, and the gentler ways."""

from core import pension
from core.money import Money
from core.pension import Ground, Surrender
from core.services.savings import accounts, lapses, outlook
from core.services.savings.accounts import PensionAccount
from core.services.transaction import Outdated
from dialogs.account.pages import back_to, is_saving, own
from dialogs.account.routes import AccountRoute
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, way_back
from dialogs.kit.voice import Voice, bold, bullets, lines, paragraphs
from dialogs.pension.names import GROUND_NAMES
from dialogs.pension.reasons import describe
from dialogs.routes import Link, Route


async def _running(turn: Turn, link: Link) -> PensionAccount:
    account = accounts.as_pension(await own(turn, link))
    if not is_saving(account, turn) or turn.today >= account.terms.contract.matures_on:
        raise Outdated
    return account


async def if_i_stop(turn: Turn, link: Link) -> Screen:
    t, account = turn.t, await _running(turn, link)
    endings = {g: ending.result for g, ending in outlook.endings(account, turn.today).items()}
    withdrawal = endings.pop(Ground.WITHDRAWAL, None)
    others = [
        t("{cover}: {sum}", cover=t(GROUND_NAMES[ground]), sum=Money(each.amount, each.currency))
        for ground, each in endings.items()
    ]
    text = paragraphs(
        _withdrawal(t, withdrawal)
        if withdrawal
        else t(
            "Only your employer can end this contract. If you leave the company, you can take "
            "it over with all its savings."
        ),
        lines(t("<b>In special cases you would get</b>"), bullets(*others)),
        _gentler_ways(turn, account) if withdrawal else None,
    )
    return Screen(
        text,
        [
            [Button(t("How was this calculated?"), AccountRoute.STOPPING_STEPS(account.id))],
            [Button(t("✍️ Changes and payouts"), Route.AMEND(account.id))],
            back_to(t, account),
        ],
    )


def _withdrawal(t: Voice, ending: Surrender) -> str:
    losses, currency = ending.losses, ending.currency
    lost = [
        (t("guaranteed yield"), losses.guaranteed_yield),
        (t("bonus"), losses.bonus),
        (t("the cost of ending early"), losses.expenses),
        (t("your employer's premiums"), losses.employers_premiums),
    ]
    return paragraphs(
        t(
            "<b>If you end the contract today, you get {amount}</b>",
            amount=Money(ending.amount, currency),
        ),
        lines(
            t(
                "Of the {balance} in the account, you lose <b>{lost}</b>:",
                balance=Money(ending.account.balance, currency),
                lost=Money(ending.lost, currency),
            ),
            bullets(*(t("{cover}: {sum}", cover=n, sum=Money(x, currency)) for n, x in lost if x)),
        )
        if ending.lost
        else None,
    )


def _gentler_ways(turn: Turn, account: PensionAccount) -> str:
    t, terms = turn.t, account.terms.contract.terms
    reduced = lapses.if_left_unpaid(account, turn.today)
    return lines(
        t("<b>If you keep it, on {day} you get</b>", day=terms.matures_on),
        bullets(
            t("{limit} on the present terms", limit=terms.money(terms.limit)),
            t("{limit} even if you pay no more", limit=reduced.money(reduced.limit))
            if reduced
            else None,
        ),
        t("Without premiums, the insurance cover ends.")
        if reduced and terms.risks and not reduced.risks
        else None,
        None
        if pension.holiday_refusals(*account.state, turn.today)
        else t("You can also take payment holidays of up to a year."),
    )


async def stopping_steps(turn: Turn, link: Link) -> Screen:
    t, account = turn.t, await _running(turn, link)
    grounds = (
        lines(bold(t(GROUND_NAMES[ground])), describe(t, ending.steps[1:]))
        for ground, ending in outlook.endings(account, turn.today).items()
    )
    return Screen(paragraphs(*grounds), [way_back(t, AccountRoute.IF_I_STOP(account.id))])
