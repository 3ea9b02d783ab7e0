"""The account's growth as a picture: so far, and on to the end of the term."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import chain, count, pairwise
from typing import Any, NamedTuple

from babel.dates import format_date

from core import pension
from core.dates import add_months
from core.money import Currency
from core.services.savings import statements
from core.services.savings.accounts import Account, LifeAccount
from core.storage import documents
from dialogs.account import words
from dialogs.account.pages import back_to, is_saving, own
from dialogs.account.routes import AccountRoute
from dialogs.kit.context import Turn
from dialogs.kit.screen import Screen
from dialogs.kit.voice import Phrase, Voice, lines, paragraphs, phrase, plain
from dialogs.routes import Link

CHART_SLOT = "chart"
MOST_MARKS = 4
MONTHS_BETWEEN_MARKS = (1, 3, 6, 12, 24, 60, 120, 240, 600)


class Point(NamedTuple):
    on: date
    # Of each of the three layers, from the lowest.
    tops: tuple[Decimal, Decimal, Decimal]


async def send_chart(turn: Turn, link: Link) -> Link:
    account = await own(turn, link)
    data = chart_data(turn, account)
    picture = await documents.sketch(
        turn.db, turn.client.id, "chart.png", "chart.typ", data, turn.tx.now
    )
    turn.mail.send_picture(turn.client.id, picture, slot=CHART_SLOT)
    return AccountRoute.CHART(account.id)


async def chart_page(turn: Turn, link: Link) -> Screen:
    """Short, so that the picture above it stays in sight."""
    t, account = turn.t, await own(turn, link)
    note = None
    if isinstance(account, LifeAccount):
        note = t("These are premiums, and not the balance. The pale part is still to be paid.")
        if account.terms.contract.history[0].first_month:
            note = lines(
                note, t("Your earliest premiums are in our older records, and are left out.")
            )
    elif is_saving(account, turn) and turn.today <= account.contract.last_day:
        note = t("The pale part is a forecast: every premium paid on time, and no new bonus.")
    return Screen(paragraphs(words.heading(t, account), note), [back_to(t, account)])


def chart_data(turn: Turn, account: Account) -> dict[str, Any]:
    t, contract = turn.t, account.terms.contract
    if isinstance(account, LifeAccount):
        past, ahead = map(_staircase, statements.running_totals(account, turn.today))
        so_far, in_all = phrase("Paid in by {day}"), phrase("All premiums by {day}")
        layers, currency = [t("Premiums")], contract.terms.currency
    else:
        growth = pension.growth(*account.state, account.capped(turn.today)).result
        past, currency = [*map(_layered, growth.so_far)], growth.so_far[-1].currency
        ahead = [*map(_layered, growth.ahead)] if is_saving(account, turn) else []
        so_far, in_all = phrase("Saved by {day}"), phrase("Will be by {day}")
        layers = [t("Premiums less expenses"), t("Yield")]
        layers += [t("Bonus")] if any(point.bonus for point in growth.so_far) else []
    changes = [terms.agreed_on for terms in contract.history[1:]]
    panels = []
    if not ahead or past[-1].on >= add_months(account.contract.start, 2):
        panels.append(_panel(t, so_far, past, (), changes, currency))
    if ahead:
        panels.append(_panel(t, in_all, past, ahead, changes, currency))
    return {
        "language": t.language,
        "panels": panels,
        "layers": [*map(plain, layers)],
        "change": plain(t("Terms changed")) if changes else None,
    }


def _layered(saved: pension.Account) -> Point:
    return Point(saved.on, (saved.paid - saved.load, saved.balance - saved.bonus, saved.balance))


def _staircase(totals: statements.Totals) -> list[Point]:
    """A total stays level until the next payment."""
    steps = [((day, before), (day, after)) for (_, before), (day, after) in pairwise(totals)]
    return [Point(day, (total,) * 3) for day, total in chain(totals[:1], *steps)]


def _panel(
    t: Voice,
    title: Phrase,
    past: Sequence[Point],
    ahead: Sequence[Point],
    changes: Sequence[date],
    currency: Currency,
) -> dict[str, Any]:
    """Coordinates run from 0 to 1. A point is its x and the top of each layer."""
    points = [*past, *ahead]
    first, last, total = points[0].on, points[-1].on, points[-1].tops[-1]
    highest = float(max(point.tops[-1] for point in points)) or 1

    def across(day: date) -> float:
        return (day - first).days / ((last - first).days or 1)

    def placed(point: Point) -> list[float]:
        return [round(x, 4) for x in (across(point.on), *(float(y) / highest for y in point.tops))]

    return {
        "title": plain(t(title, day=last)),
        "amount": t.amount(round(total, 0) if ahead else total, currency),
        "past": [*map(placed, past)],
        "ahead": [*map(placed, [past[-1], *ahead])] if ahead else [],
        "levels": [(level / highest, t.number(level)) for level in _levels(highest)],
        "marks": [(across(day), label) for day, label in _marks(t, first, last)],
        "changes": [across(day) for day in changes if first <= day <= last],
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
