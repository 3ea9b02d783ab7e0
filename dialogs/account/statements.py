"""A statement: choosing its period, its totals in the chat, and its files (58.2)."""

from datetime import date
from functools import partial

from pydantic import BaseModel

from core.dates import DAY, add_months
from core.services.savings import accounts, statements
from core.services.savings.accounts import Account, PensionAccount
from core.storage.schema import NotFound
from dialogs.account import words
from dialogs.account.pages import back_to, own
from dialogs.account.routes import AccountRoute
from dialogs.account.statement_files import FORMATS, statement_file
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.problems import read_date
from dialogs.kit.screen import Button, Screen, grid
from dialogs.kit.voice import Voice, lines, paragraphs, phrase
from dialogs.routes import Link


class Period(BaseModel):
    contract_id: int
    first: date | None = None

    def statement(self, first: date, last: date) -> Link:
        return AccountRoute.STATEMENT(self.contract_id, first.toordinal(), last.toordinal())


async def _lifetime(turn: Turn, draft: Period) -> tuple[date, date]:
    account = await accounts.own(turn.tx, turn.client.id, draft.contract_id)
    return statements.lifetime(account, turn.today)


async def first_day(turn: Turn, draft: Period) -> Question:
    t, (opened, latest) = turn.t, await _lifetime(turn, draft)

    def accept(text: str) -> None:
        draft.first = read_date(turn, text, "past")
        if draft.first > latest:
            raise Retry(t("The account has nothing later than {day}.", day=latest))

    years = range(latest.year, max(opened.year, latest.year - 1) - 1, -1)
    periods = {
        t("All time"): (opened, latest),
        t("12 months"): (add_months(latest, -12) + DAY, latest),
        **{t("Year {year}", year=y): (date(y, 1, 1), date(y, 12, 31)) for y in years},
    }
    return Question(
        t("<b>For what period?</b>\nChoose, or type its first day, like 01.03.2025"),
        grid([Choice(label, partial(draft.statement, *days)) for label, days in periods.items()]),
        on_text=accept,
    )


async def last_day(turn: Turn, draft: Period) -> Question:
    t, (opened, latest) = turn.t, await _lifetime(turn, draft)
    first = draft.first or opened

    def accept(text: str) -> Link:
        last, earliest = read_date(turn, text, "past"), max(first, opened)
        if last < earliest:
            raise Retry(t("The last day cannot be before {day}.", day=earliest))
        return draft.statement(first, last)

    return Question(
        t("<b>From {day} through which day?</b>\nType it, or choose.", day=first),
        [[Choice(t.date(latest), partial(draft.statement, first, latest))]],
        on_text=accept,
    )


STEPS: list[Step[Period]] = [
    Step(first_day, when=lambda draft: not draft.first),
    Step(last_day, when=always),
]
PERIOD = Form("statement_period", Period, [Stage(phrase("Statement"), STEPS)], belongs_to_page=True)


async def choose_period(turn: Turn, link: Link) -> Link:
    return PERIOD.start(turn, Period(contract_id=(await own(turn, link)).id))


def _period(turn: Turn, account: Account, link: Link) -> tuple[date, date]:
    opened, latest = statements.lifetime(account, turn.today)
    first, last = max(link.day(1), opened), min(link.day(2), latest)
    if first > last:
        raise NotFound
    return first, last


async def statement_page(turn: Turn, link: Link) -> Screen:
    t, account = turn.t, await own(turn, link)
    first, last = _period(turn, account, link)
    files = [
        Button(f"📎 {kind.upper()}", AccountRoute.STATEMENT_FILE(*link.args[:3], kind))
        for kind in FORMATS
    ]
    period = t("From {start} through {last_day}", start=first, last_day=last)
    return Screen(
        paragraphs(lines(words.heading(t, account), period), _totals(t, account, first, last)),
        [
            files,
            [Button(t("Another period"), AccountRoute.CHOOSE_PERIOD(account.id))],
            back_to(t, account),
        ],
    )


def _totals(t: Voice, account: Account, first: date, last: date) -> str:
    if not isinstance(account, PensionAccount):
        paid = statements.premiums_paid(account, first, last)
        return t("Premiums paid: <b>{amount}</b>", amount=paid)
    statement = statements.of_pension(account, first, last)
    currency = statement.currency
    return lines(
        t("At the start: {amount}", amount=t.amount(statement.opening.balance, currency)),
        words.split(t, statement.total, currency),
        t("At the end: <b>{amount}</b>", amount=t.amount(statement.closing.balance, currency)),
    )


async def send_statement(turn: Turn, link: Link) -> Link:
    account, kind = await own(turn, link), link.word(3)
    if kind not in FORMATS:
        raise NotFound
    document = await statement_file(turn, account, *_period(turn, account, link), kind)
    turn.mail.send_document(turn.client.id, document)
    return AccountRoute.STATEMENT(*link.args[:3])
