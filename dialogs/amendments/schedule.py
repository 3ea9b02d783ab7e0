"""A pension's payments, made and to come, and what heirs would get."""

from itertools import chain, islice

from core.services.amendments import pensions
from core.services.savings import accounts
from core.services.transaction import Outdated
from dialogs.amendments.facts import pension_facts
from dialogs.amendments.routes import AmendRoute
from dialogs.claims.words import describe_facts
from dialogs.kit.context import Turn
from dialogs.kit.screen import PAGE_SIZE, Screen, pager, way_back
from dialogs.kit.voice import joined, lines, paragraphs
from dialogs.pension.reasons import PENSION
from dialogs.routes import Link, Route

# Eighty years of monthly pensions.
LAST_PAGE = 120


async def schedule(turn: Turn, link: Link) -> Screen:
    t = turn.t
    account = accounts.as_pension(await accounts.own(turn.tx, turn.client.id, link.number()))
    if not (started := account.terms.started):
        raise Outdated
    known, runs = await pensions.instalments(turn.tx, account.id), not account.contract.ended_on
    later = pensions.schedule(turn.tx, started, len(known)) if runs else ()
    payments = chain(
        ((bool(each.paid_on), each.paid_on or each.due_on, each.money) for each in known),
        ((False, each.due, started.pension.money(each.amount)) for each in later),
    )
    page = min(link.number(1) if link.word(1) else max(len(known) - 1, 0) // PAGE_SIZE, LAST_PAGE)
    shown = list(islice(payments, page * PAGE_SIZE, (page + 1) * PAGE_SIZE + 1))
    rows = [
        joined(f"{'✅' if is_paid else '🕒'} {day:%d.%m.%Y}", t.money(money))
        for is_paid, day, money in shown[:PAGE_SIZE]
    ]
    left = await pensions.left_to_heirs(turn.tx, account, started, not started.widowed_on)
    return Screen(
        paragraphs(
            describe_facts(t, pension_facts(t, started)),
            lines(t("<b>Paid, and due by</b>"), *rows),
            lines(t("<b>In case of death</b>"), PENSION.all(t, left.steps)) if runs else None,
        ),
        [
            pager(AmendRoute.PENSION_SCHEDULE, page, page * PAGE_SIZE + len(shown), account.id),
            way_back(t, Route.AMEND(account.id)),
        ],
    )
