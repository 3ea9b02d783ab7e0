"""The extra covers of clause 7.3, each with a sum of its own."""

from collections.abc import Mapping
from decimal import Decimal
from functools import partial

from core.accident import Rider
from core.inputs import parse_amount
from core.money import Money
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry, go
from dialogs.kit.screen import column
from dialogs.kit.voice import Phrase, lines, phrase
from dialogs.purchase.draft import Purchase

LABELS: Mapping[Rider, Phrase] = {
    Rider.DISABILITY: phrase("For disability"),
    Rider.DEATH: phrase("For death"),
    Rider.DISABILITY_AND_DEATH: phrase("For both, from one sum"),
}
QUESTIONS: Mapping[Rider, Phrase] = {
    Rider.DISABILITY: phrase(
        "<b>Add extra cover for disability?</b>\nIt pays 60%, 80% or all of its sum, by the "
        "group. Choose a sum, or type your own."
    ),
    Rider.DEATH: phrase(
        "<b>Add extra cover for death?</b>\nIt is paid on top of the main sum. "
        "Choose a sum, or type your own."
    ),
    Rider.DISABILITY_AND_DEATH: phrase(
        "<b>Add extra cover for disability and death?</b>\nIt pays 60%, 80% or all of its sum "
        "for disability, and what is left for death. Choose a sum, or type your own."
    ),
}


async def extra_cover(turn: Turn, draft: Purchase) -> Question:
    t = turn.t
    if len(draft.rules.riders) == 1:
        return await rider_sum(turn, draft)

    def ask_about(rider: Rider) -> Detour:
        draft.rider_in_question = rider
        return rider_sum

    choices = [
        Choice(("✅ " if rider in draft.riders else "➕ ") + t(label), partial(ask_about, rider))
        for rider, label in LABELS.items()
    ]
    return Question(
        t("<b>Which extra cover?</b>\nEach has its own sum, and is paid on top of the others."),
        column([*choices, Choice(t("Done ›"), go(None))]),
    )


async def rider_sum(turn: Turn, draft: Purchase) -> Question:
    t, shelf, rider = turn.t, draft.shelf(turn.tx), draft.rider_in_question
    least, most = shelf.lowest_sum, shelf.highest_sum

    def choose(amount: Decimal | None) -> None:
        if amount and not least.amount <= amount <= most.amount:
            raise Retry(t("The sum must be from {least} to {most}.", least=least, most=most))
        others = {other: kept for other, kept in draft.riders.items() if other is not rider}
        draft.choose_riders(others | {rider: amount} if amount else others)

    def priced(amount: Money) -> Choice:
        label = t("{sum} for {premium}", sum=amount, premium=shelf.premium(amount, rider))
        return Choice(label, partial(choose, amount.amount))

    for_each = (
        t("The sum is for each seat.")
        if draft.is_motor
        else t("The sum is for each person, and the price for all.")
    )
    return Question(
        lines(t(QUESTIONS[rider]), for_each if shelf.terms.units > 1 else None),
        column(
            [*map(priced, shelf.suggested_sums), Choice(t("No extra cover"), partial(choose, None))]
        ),
        on_text=lambda text: choose(parse_amount(text, shelf.currency)),
    )
