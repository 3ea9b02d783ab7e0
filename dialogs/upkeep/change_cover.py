"""Questions about more cover (5.7) and a greater risk (11.1)."""

from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import partial

from core.accident import Rider
from core.explain import Refused
from core.inputs import parse_amount, parse_count, parse_text
from core.services.upkeep import changes
from dialogs.accident.cover import describe_sums
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry
from dialogs.kit.problems import read_date
from dialogs.kit.screen import column
from dialogs.kit.voice import lines, paragraphs
from dialogs.purchase import riders
from dialogs.upkeep.change_draft import ChangeDraft
from dialogs.upkeep.words import REFUSALS

CIRCUMSTANCES_LENGTH = 500


async def rider(turn: Turn, draft: ChangeDraft) -> Question:
    t, request = turn.t, (await draft.policy(turn)).request

    def choose(chosen: Rider) -> None:
        draft.rider = chosen

    lacking = [each for each in request.rules.riders if each not in request.riders]
    return Question(
        t("<b>Which extra cover?</b>\nEach has its own sum, and is paid on top of the others."),
        column(Choice(t(riders.LABELS[each]), partial(choose, each)) for each in lacking),
    )


async def amount(turn: Turn, draft: ChangeDraft) -> Question:
    t, policy = turn.t, await draft.policy(turn)
    request = policy.request

    async def offer_for(wanted: Decimal) -> changes.Offer:
        change = await draft.model_copy(update={"amount": wanted}).change(turn.tx, policy)
        return await changes.offer(turn.tx, policy, change, turn.today)

    async def choose(wanted: Decimal) -> None:
        try:
            await offer_for(wanted)
        except Refused as refusal:
            # Other causes have nothing to do with the figure, and the review gives them.
            if wrong := [cause for cause in refusal.causes if "sum" in cause.values]:
                raise Retry(REFUSALS.one(t, wrong[0])) from None
        draft.amount = wanted

    choices = []
    for wanted in turn.tx.edition.accident.suggested_sums[policy.variant]:
        with suppress(Refused):
            extra = (await offer_for(wanted)).extra_premium
            label = t("{sum} for {premium}", sum=request.money(wanted), premium=extra)
            choices.append(Choice(label, partial(choose, wanted)))
    question = (
        t(riders.QUESTIONS[draft.rider])
        if draft.rider
        else t("<b>What should the sum become?</b>\nChoose, or type your own.")
    )
    for_each = (
        t("The sum is for each person, and the price for all.") if request.units > 1 else None
    )
    return Question(
        paragraphs(describe_sums(t, request, policy.terms.quote), lines(question, for_each)),
        column(choices),
        on_text=lambda text: choose(parse_amount(text, request.currency)),
    )


async def more_seats(turn: Turn, draft: ChangeDraft) -> Question:
    def accept(text: str) -> None:
        draft.more_seats = parse_count(text)

    seats = (await draft.policy(turn)).request.headcount
    text = turn.t("<b>How many seats shall we add?</b>\nNow there are {seats}.", seats=seats)
    return Question(text, on_text=accept)


async def circumstances(turn: Turn, draft: ChangeDraft) -> Question:
    def accept(text: str) -> None:
        draft.circumstances = " ".join(parse_text(text, max_length=CIRCUMSTANCES_LENGTH).split())

    text = turn.t(
        "<b>What has made an accident more likely?</b>\nFor example, a dangerous job or a new "
        "sport. We must be told at once (clause 11.1)."
    )
    return Question(text, on_text=accept)


async def since(turn: Turn, draft: ChangeDraft) -> Question:
    t = turn.t

    def choose(day: date) -> None:
        if day > turn.today:
            raise Retry(t("That day has not come yet."))
        draft.since = day

    return Question(
        t("<b>Since what day?</b>\nChoose, or type the date."),
        [[Choice(t("Today"), partial(choose, turn.today))]],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )
