"""How long cover runs, and when it starts."""

import re
from collections.abc import Callable
from datetime import date
from functools import partial

from core.accident import Term, allowed_plans, start_window
from core.accident.period import term_refusals
from core.dates import DAY
from core.services.applications.proposals import FURTHEST_START
from dialogs.accident.names import term_name
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry
from dialogs.kit.problems import read_date
from dialogs.kit.screen import column, grid
from dialogs.kit.voice import Voice, plain
from dialogs.purchase.draft import Purchase
from dialogs.purchase.instalments import pay_in_one_go

USUAL_TERMS = (Term(months=1), Term(months=3), Term(months=6), Term(years=1))
_TYPED_TERM = re.compile(
    r"(?:на |for )?(?:(?P<count>[1-9][0-9]{0,2})[ -]*|(?=год$|месяц$))"
    r"(?:(?P<days>д|сут|d)|(?P<weeks>нед|тыд|w)|(?P<months>м|m)|(?P<years>г|л|y))?[^\W\d]*\.?"
)


async def term(turn: Turn, draft: Purchase) -> Question:
    t, allowed = turn.t, draft.rules.terms_for(draft.holder_kind)

    def fits(chosen: Term) -> bool:
        request = draft.request(turn.today).model_copy(update={"term": chosen})
        return not any(term_refusals(request))

    def choose(chosen: Term) -> None:
        if allowed.shortest and not fits(chosen):
            shortest = term_name(t, allowed.shortest)
            raise Retry(t("The shortest term is {term}, and the longest a year.", term=shortest))
        draft.choose_term(chosen)
        if draft.plan not in allowed_plans(draft.request(turn.today)):
            pay_in_one_go(turn, draft)

    def choices(terms: list[Term]) -> list[Choice]:
        return [Choice(term_name(t, each), partial(choose, each)) for each in terms]

    if allowed.shortest:
        usual = dict.fromkeys([allowed.shortest, *filter(fits, USUAL_TERMS)])
        return Question(
            t("<b>For how long?</b>\nChoose, or type it, like “100 days” or “7 months”."),
            grid(choices([*usual]), 3),
            on_text=lambda text: choose(read_term(t, text)),
        )
    return Question(
        t("<b>For how long?</b> Each year costs the same.")
        if len(allowed.years) > 1
        else t("This policy is always for one year (clause 9.1)."),
        [choices([Term(years=years) for years in allowed.years])],
    )


def read_term(t: Voice, text: str) -> Term:
    if not (typed := _TYPED_TERM.fullmatch(" ".join(text.lower().split()))):
        raise Retry(t("I need a number of days or months, like “100 days” or “7 months”."))
    count = int(typed["count"] or 1)
    if typed["days"] or typed["weeks"]:
        return Term(days=count * 7 if typed["weeks"] else count)
    if typed["months"]:
        return Term(months=count)
    if typed["years"]:
        # Any count above one is refused alike, and a term cannot hold every count.
        return Term(years=min(count, 2))
    readings = [plain(term_name(t, each)) for each in (Term(days=count), Term(months=count))]
    raise Retry(t("Days or months?"), {reading: reading for reading in readings})


async def start_date(turn: Turn, draft: Purchase) -> Question:
    first, last = start_window(draft.variant, turn.today)

    def choose(day: date) -> None:
        draft.start = None if day == first and not draft.is_written else day

    return ask_start(turn, first, turn.today + FURTHEST_START if draft.is_written else last, choose)


def ask_start(turn: Turn, first: date, last: date, choose: Callable[[date], None]) -> Question:
    t = turn.t
    window = t("Any day from {first} to {last} will do.", first=first, last=last)

    def accept(day: date) -> None:
        if not first <= day <= last:
            raise Retry(t("Cover cannot start on {day} (clause 8.1).", day=day))
        choose(day)

    days = [first, first + 6 * DAY, first + 13 * DAY]
    return Question(
        t("<b>When should cover start?</b>\n{window} Choose, or type a date.", window=window),
        column(Choice(t.date(day), partial(accept, day)) for day in days),
        on_text=lambda text: accept(read_date(turn, text, "future")),
    )
