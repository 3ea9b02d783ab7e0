"""“Help me choose”: up to three questions, then one product."""

from functools import partial

from pydantic import BaseModel

from core.accident import Variant
from dialogs.accident.names import VARIANT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always, go
from dialogs.kit.screen import column
from dialogs.kit.voice import paragraphs, phrase
from dialogs.purchase.products import card, sample_warning
from dialogs.routes import Link, Route


class Needs(BaseModel):
    """Each answer either settles the product or says which one leads so far."""

    leading: Variant | None = None
    wants_injuries: bool = False
    settled: Variant | None = None


def _settle(needs: Needs, variant: Variant | None) -> None:
    needs.settled = variant


async def whom(turn: Turn, needs: Needs) -> Question:
    t = turn.t

    def lead(variant: Variant) -> None:
        needs.leading = variant

    return Question(
        t("<b>Whom would you like to protect?</b>"),
        column(
            [
                Choice(t("Myself or one other person"), partial(lead, Variant.STANDARD)),
                Choice(t("Two or more people"), partial(lead, Variant.FRIENDLY)),
                Choice(t("Whoever rides in my car"), partial(_settle, needs, Variant.MOTOR)),
            ]
        ),
    )


async def from_what(turn: Turn, needs: Needs) -> Question:
    t = turn.t

    def want_injuries() -> None:
        needs.wants_injuries = True

    return Question(
        t("<b>What matters more?</b>"),
        column(
            [
                Choice(t("Payouts for injuries"), want_injuries),
                Choice(t("Cheaper, for the worst cases"), partial(_settle, needs, Variant.BASIC)),
            ]
        ),
    )


async def which_currency(turn: Turn, needs: Needs) -> Question:
    t = turn.t
    return Question(
        t("<b>In which currency should the sum be fixed?</b>\nEither way, you pay in roubles."),
        column(
            [
                Choice(t("In roubles"), partial(_settle, needs, needs.leading)),
                Choice(t("In dollars"), partial(_settle, needs, Variant.STANDARD_PLUS)),
            ]
        ),
    )


async def recommendation(turn: Turn, needs: Needs) -> Question:
    t, variant = turn.t, needs.settled or Variant.STANDARD
    return Question(
        paragraphs(t("This one should suit you:"), card(turn, variant), sample_warning(turn)),
        column(
            [
                Choice(t("Choose {name}", name=t(VARIANT_NAMES[variant])), go(Route.BUY(variant))),
                Choice(t("All policies and prices"), go(Route.PRODUCTS())),
            ]
        ),
    )


ADVICE = Form(
    "advice",
    Needs,
    [
        Stage(phrase("For whom"), [Step(whom, lambda n: not (n.leading or n.settled))]),
        Stage(
            phrase("From what"), [Step(from_what, lambda n: not (n.wants_injuries or n.settled))]
        ),
        Stage(phrase("Currency"), [Step(which_currency, lambda n: not n.settled)]),
        Stage(phrase("Our advice"), [Step(recommendation, always)]),
    ],
)


async def advise(turn: Turn, _link: Link) -> Link:
    return ADVICE.start(turn, Needs())
