"""The calculator, both ways: from what I pay, or from what I want."""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from functools import partial

from core.explain import Refused
from core.inputs import parse_amount
from core.money import Currency
from core.pension import Plan
from dialogs.joining.draft import Aim, Joining
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry, go
from dialogs.kit.screen import column, grid
from dialogs.kit.voice import Phrase, lines, paragraphs, phrase, plain
from dialogs.pension.names import PLAN_NAMES
from dialogs.pension.reasons import describe
from dialogs.purchase.products import sample_warning

QUESTIONS: Mapping[Aim, Phrase] = {
    Aim.PREMIUM: phrase("<b>How much will you pay {plan}?</b>\nI will show what it grows to."),
    Aim.LIMIT: phrase("<b>How much do you want to save?</b>\nI will show what to pay {plan}."),
    Aim.PENSION: phrase(
        "<b>What monthly pension do you want, for life?</b>\nI will show what to pay {plan}."
    ),
}
SWITCHES: Mapping[Aim, Phrase] = {
    Aim.PREMIUM: phrase("🔁 Start from the premium"),
    Aim.LIMIT: phrase("🔁 Start from the sum I want"),
    Aim.PENSION: phrase("🔁 Start from the pension I want"),
}
TO_SAVINGS = phrase("{given} → {found}")
TO_PREMIUM = phrase("{given}: premium {found}")


async def amount(turn: Turn, draft: Joining) -> Question:
    t, tariffs = turn.t, turn.tx.edition.pension
    if draft.currency not in tariffs.offers:
        return await currency(turn, draft)
    offer = tariffs.offer(draft.currency)
    suggested = {
        Aim.PREMIUM: offer.suggested_premiums[draft.plan],
        Aim.LIMIT: offer.suggested_limits,
        Aim.PENSION: offer.suggested_premiums[Plan.MONTHLY],
    }

    def outcome(figure: Decimal) -> Decimal:
        quote = draft.model_copy(update={"amount": figure, "cover": None}).quote(turn.tx).result
        return quote.limit if draft.aim is Aim.PREMIUM else quote.premium

    def choose(figure: Decimal) -> None:
        try:
            outcome(figure)
        except Refused as refusal:
            raise Retry(lines(t("That will not work:"), describe(t, refusal.causes))) from None
        draft.amount, draft.cover = figure, None

    def switch(aim: Aim) -> None:
        draft.aim, draft.amount = aim, None

    choices, label = [], TO_SAVINGS if draft.aim is Aim.PREMIUM else TO_PREMIUM
    for figure in suggested[draft.aim]:
        with suppress(Refused):
            pair = {"given": draft.money(figure), "found": draft.money(outcome(figure))}
            choices.append(Choice(t(label, **pair), partial(choose, figure)))
    choices += (
        Choice(t(name), partial(switch, aim))
        for aim, name in SWITCHES.items()
        if aim is not draft.aim
    )
    question = t(QUESTIONS[draft.aim], plan=t(PLAN_NAMES[draft.plan]))
    return Question(
        paragraphs(lines(question, t("Choose, or type your own.")), sample_warning(turn)),
        [*column(choices), plan_and_currency(turn)],
        on_text=lambda text: choose(parse_amount(text, draft.currency)),
    )


def plan_and_currency(turn: Turn) -> list[Choice]:
    return [Choice(turn.t("How often"), go(plan)), Choice(turn.t("Currency"), go(currency))]


async def plan(turn: Turn, draft: Joining) -> Question:
    t = turn.t

    def choose(chosen: Plan) -> None:
        if draft.aim is Aim.PREMIUM and chosen is not draft.plan:
            draft.amount = None
        draft.plan = chosen

    choices = [Choice(plain(t(n)).capitalize(), partial(choose, p)) for p, n in PLAN_NAMES.items()]
    return Question(t("<b>How often will you pay?</b>"), grid(choices))


async def currency(turn: Turn, draft: Joining) -> Question:
    t, offers = turn.t, turn.tx.edition.pension.offers

    def choose(chosen: Currency) -> None:
        if chosen is not draft.currency:
            draft.currency, draft.amount, draft.cover = chosen, None, None

    def label(each: Currency) -> str:
        return t("{currency}: {percent}% a year", currency=each, percent=offers[each].yield_percent)

    return Question(
        t("<b>In which currency will you save?</b>\nYou always pay in roubles, at the day's rate."),
        column(Choice(label(each), partial(choose, each)) for each in offers),
    )


async def cover(turn: Turn, draft: Joining) -> Question:
    t = turn.t

    def accept(text: str) -> None:
        draft.cover = parse_amount(text, draft.currency)
        try:
            draft.quote(turn.tx)
        except Refused as refusal:
            raise Retry(lines(t("That will not work:"), describe(t, refusal.causes))) from None

    return Question(
        t(
            "<b>What sum should the cover pay?</b>\nType it. It can be up to the sum that you "
            "save, and a smaller one costs less."
        ),
        [[Choice(t("As much as I save"), partial(setattr, draft, "cover", None))]],
        on_text=accept,
    )
