"""A link that lets a person into a contract, and the question that tells whether it is them."""

from collections.abc import Callable
from datetime import date

from dialogs.kit.context import Context, Turn
from dialogs.kit.form import Question, Reply, Retry
from dialogs.kit.problems import read_birth_date
from dialogs.kit.screen import support_button
from dialogs.kit.voice import Voice


def link_url(context: Context, deep_link: str, argument: str) -> str:
    return f"https://t.me/{context.setup.bot_username}?start={deep_link}-{argument}"


def ask_birth_date(turn: Turn, accept: Callable[[date], Reply]) -> Question:
    t = turn.t
    return Question(
        t("<b>To be sure that it is you: when were you born?</b>\nFor example, 14.05.1988"),
        [[support_button(t)]],
        on_text=lambda text: accept(read_birth_date(turn, text)),
    )


def not_recognised(t: Voice) -> Retry:
    return Retry(
        t(
            "That does not match, or the link no longer works. Check the date, or ask for "
            "a new link."
        )
    )
