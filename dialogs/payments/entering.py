"""What staff are asked of any money that has moved, in or out: its day and its reference."""

from collections.abc import Callable
from datetime import date
from functools import partial

from core.inputs import parse_text
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Reply, Retry
from dialogs.kit.problems import read_date
from dialogs.kit.voice import Phrase

REFERENCE_LENGTH = 80


def ask_day(
    turn: Turn, text: str, since: date, out_of_range: Phrase, accept: Callable[[date], Reply]
) -> Question:
    """Takes a day from `since` to today. `out_of_range` says so, with `since` as its {day}."""

    def choose(day: date) -> Reply:
        if not since <= day <= turn.today:
            raise Retry(turn.t(out_of_range, day=since))
        return accept(day)

    return Question(
        text,
        [[Choice(turn.t("Today"), partial(choose, turn.today))]],
        on_text=lambda typed: choose(read_date(turn, typed, "past")),
    )


def read_reference(text: str) -> str:
    return parse_text(text, max_length=REFERENCE_LENGTH)
