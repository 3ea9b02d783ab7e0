"""The account's growth as a picture: so far, and on to the end of the term."""

from collections.abc import Sequence
from datetime import date
from itertools import count
from typing import Any

from babel.dates import format_date

from core import pension
from core.dates import add_months
from core.services.savings import accounts
from core.services.savings.accounts import PensionAccount
from core.storage import documents
from dialogs.account import words
from dialogs.account.pages import back_to, is_saving, own
from dialogs.account.routes import AccountRoute
from dialogs.kit.context import Turn
from dialogs.kit.screen import Screen
from dialogs.kit.voice import Voice, paragraphs, plain
from dialogs.routes import Link

CHART_SLOT = "chart"
MOST_MARKS = 4
MONTHS_BETWEEN_MARKS = (1, 3, 6, 12, 24, 60, 120, 240, 600)


async def send_chart(turn: Turn, link: Link) -> Link:
    account = accounts.as_pension(await own(turn, link))
    data = chart_data(turn, account)
    picture = await documents.sketch(
        turn.db, turn.client.id, "chart.png", "chart.typ", data, turn.tx.now
    )
    turn.mail.send_picture(turn.client.id, picture, slot=CHART_SLOT)
    return AccountRoute.CHART(account.id)


async def chart_page(turn: Turn, link: Link) -> Screen:
    """Short, so that the picture above it stays in sight."""
    t, account = turn.t, await own(turn, link)
    is_growing = is_saving(account, turn) and turn.today <= account.contract.last_day
    forecast = t("The pale part is a forecast: every premium paid on time, and no new bonus.")
    return Screen(
        paragraphs(words.heading(t, account), forecast if is_growing else None),
        [back_to(t, account)],
    )


def chart_data(turn: Turn, account: PensionAccount) -> dict[str, Any]:
    t, contract = turn.t, account.terms.contract
    growth = pension.growth(*account.state, account.capped(turn.today)).result
    past, ahead = growth.so_far, growth.ahead if is_saving(account, turn) else ()
    changes = [terms.agreed_on for terms in contract.history[1:]]
    panels = []
    if not ahead or past[-1].on >= add_months(contract.start, 2):
        panels.append(_panel(t, t("Saved by {day}", day=past[-1].on), past, (), changes))
    if ahead:
        panels.append(_panel(t, t("Will be by {day}", day=ahead[-1].on), past, ahead, changes))
    layers = [t("Premiums less expenses"), t("Yield"), t("Bonus")]
    return {
        "language": t.language,
        "panels": panels,
        "layers": [*map(plain, layers if any(point.bonus for point in past) else layers[:2])],
        "change": plain(t("Terms changed")) if changes else None,
    }


def _panel(
    t: Voice,
    title: str,
    past: Sequence[pension.Account],
    ahead: Sequence[pension.Account],
    changes: Sequence[date],
) -> dict[str, Any]:
    """Coordinates run from 0 to 1. A point is its x and the top of each layer."""
    points = [*past, *ahead]
    first, last = points[0].on, points[-1]
    highest = float(max(point.balance for point in points)) or 1

    def across(day: date) -> float:
        return (day - first).days / ((last.on - first).days or 1)

    def placed(point: pension.Account) -> list[float]:
        tops = (point.paid - point.load, point.balance - point.bonus, point.balance)
        return [round(x, 4) for x in (across(point.on), *(float(y) / highest for y in tops))]

    return {
        "title": plain(title),
        "amount": t.amount(round(last.balance, 0) if ahead else last.balance, last.currency),
        "past": [*map(placed, past)],
        "ahead": [*map(placed, [past[-1], *ahead])] if ahead else [],
        "levels": [(level / highest, t.number(level)) for level in _levels(highest)],
        "marks": [(across(day), label) for day, label in _marks(t, first, last.on)],
        "changes": [across(day) for day in changes if first <= day <= last.on],
    }


def _levels(highest: float) -> range:
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    step = next(step for step in steps if highest / step < MOST_MARKS + 1)
    return range(0, int(highest) + 1, step)


def _marks(t: Voice, first: date, last: date) -> list[tuple[date, str]]:
    months = range(first.year * 12 + first.month - (first.day == 1), last.year * 12 + last.month)
    step = next(step for step in MONTHS_BETWEEN_MARKS if len(months) <= step * (MOST_MARKS + 1))
    days = [date(month // 12, month % 12 + 1, 1) for month in months if month % step == 0]
    return [(day, format_date(day, "y" if step >= 12 else "MM.yy", t.locale)) for day in days]
