"""Staff enter the day's exchange rate while the National Bank's service is down."""

from datetime import date
from decimal import Decimal
from functools import partial

from pydantic import BaseModel

from core.inputs import parse_rate
from core.money import Currency
from core.services import exchange
from core.services.transaction import Outdated
from core.storage import rates, tasks
from core.storage.tasks import Task
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Command, Flow, Work
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always, go
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import Voice, lines, phrase
from dialogs.routes import Link, Route

SURPRISING_CHANGE = Decimal("0.05")


class Rate(BaseModel):
    day: date
    currency: Currency | None = None
    roubles: Decimal | None = None


async def summary(context: Context, t: Voice, task: Task) -> str:
    missing = await exchange.missing_today(context.tx)
    if not (task.is_open and missing):
        return t("The rates are in, and sales go on.")
    return t(
        "The National Bank has not given us today's rate for {currencies}. Whatever needs it is "
        "paused until it arrives or you enter it.",
        currencies=t.listing([*missing]),
    )


async def workbench(turn: Turn, task: Task) -> Screen:
    enter = Button(turn.t("Enter the rate"), Route.ENTER_RATE())
    return Screen(await summary(turn, turn.t, task), [[enter]])


async def currency(turn: Turn, draft: Rate) -> Question:
    def choose(chosen: Currency) -> None:
        draft.currency = chosen

    t = turn.t
    lacking = [c for c in exchange.FOREIGN if not await rates.is_official(turn.db, c, turn.today)]
    if not lacking:
        return Question(
            t("The rates are in, and sales go on."), [[Choice(t("Got it"), go(Route.QUEUE()))]]
        )
    return Question(t("<b>Which currency?</b>"), [[Choice(c, partial(choose, c)) for c in lacking]])


async def roubles(turn: Turn, draft: Rate) -> Question:
    def accept(text: str) -> None:
        draft.roubles = parse_rate(text)

    text = turn.t(
        "<b>What is the official rate of 1 {currency} on {day}?</b>\nFor example, 2.9512",
        currency=draft.currency,
        day=draft.day,
    )
    return Question(text, on_text=accept)


async def confirm(turn: Turn, draft: Rate) -> Question:
    if draft.day != turn.today:
        raise Outdated
    t, chosen, rate = turn.t, draft.currency or Currency.USD, draft.roubles or Decimal(0)

    async def save() -> Link:
        await exchange.enter(turn.tx, chosen, rate, turn.client.id)
        turn.note(t("The rate is saved."))
        return Route.QUEUE()

    previous = await rates.latest_before(turn.db, chosen, turn.today)
    text = lines(
        t(
            "<b>1 {currency} = {rate} BYN</b>. Clients will pay at this rate.",
            currency=chosen,
            rate=rate,
        ),
        t("The last known rate was {rate}.", rate=previous) if previous else None,
        t("⚠️ That is a big jump. Is there a typo?")
        if previous and abs(rate / previous - 1) > SURPRISING_CHANGE
        else None,
    )
    return Question(text, [[Choice(t("✅ Save for {day}", day=turn.today), save)]])


RATE = Form(
    "rate",
    Rate,
    [
        Stage(
            phrase("Exchange rate"),
            [
                Step(currency, when=lambda draft: not draft.currency),
                Step(roubles, when=lambda draft: not draft.roubles),
                Step(confirm, when=always),
            ],
        )
    ],
    staff_only=True,
)


async def enter_rate(turn: Turn, _link: Link) -> Link:
    return RATE.start(turn, Rate(day=turn.today))


FLOW = Flow(
    staff_routes={Route.ENTER_RATE: enter_rate},
    forms=[RATE],
    commands=[Command("rate", Route.ENTER_RATE, phrase("Enter today's exchange rate"))],
    work={tasks.Kind.RATE: Work(phrase("💱 Exchange rate"), summary, workbench)},
)
