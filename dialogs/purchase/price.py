"""The first stage: the sum and its price, before anything personal is asked."""

from functools import partial

from core.accident import MotorSystem
from core.inputs import parse_amount, parse_count
from core.money import Money
from core.services.exchange import NoRate
from dialogs.accident.names import SYSTEM_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry
from dialogs.kit.screen import column
from dialogs.kit.voice import lines, paragraphs
from dialogs.purchase.draft import Purchase
from dialogs.purchase.obstacles import no_rate
from dialogs.purchase.products import introduce, sample_warning

USUAL_SEATS = (2, 4, 5, 7)
MOST_SEATS = 60


async def seats(turn: Turn, draft: Purchase) -> Question:
    t = turn.t

    def choose(count: int) -> None:
        if count > MOST_SEATS:
            raise Retry(
                t("I can insure up to {limit} seats. For more, ask /support.", limit=MOST_SEATS)
            )
        draft.seats = count

    return Question(
        paragraphs(
            introduce(t, draft.variant),
            t("<b>How many seats has the car, with the driver's?</b>\nChoose, or type a number."),
        ),
        [[Choice(str(count), partial(choose, count)) for count in USUAL_SEATS]],
        on_text=lambda text: choose(parse_count(text)),
    )


async def motor_system(turn: Turn, draft: Purchase) -> Question:
    t = turn.t

    def choose(system: MotorSystem) -> None:
        draft.motor_system = system

    return Question(
        t(
            "<b>How should the sum be set?</b>\nWith a sum for each seat, everybody is covered "
            "in full. One sum for the whole car costs less, and those who are in it share it."
        ),
        column(Choice(t(name), partial(choose, system)) for system, name in SYSTEM_NAMES.items()),
    )


async def insured_sum(turn: Turn, draft: Purchase) -> Question:
    t, shelf = turn.t, draft.shelf(turn.tx)
    try:
        lowest = await shelf.lowest_payable_sum()
    except NoRate as missing:
        return no_rate(turn, missing)

    def choose(amount: Money) -> None:
        draft.sum = amount.amount

    def accept(text: str) -> None:
        typed = draft.money(parse_amount(text, shelf.currency))
        if typed.amount > shelf.highest_sum.amount:
            raise Retry(t("The largest sum is {limit}.", limit=shelf.highest_sum))
        if typed.amount < lowest.amount:
            raise Retry(_too_low(turn, lowest, shelf.lowest_sum), offer=t.money(lowest))
        choose(typed)
        turn.note(t("{sum} costs <b>{premium}</b>.", sum=typed, premium=shelf.premium(typed)))

    sums = [offer for offer in shelf.suggested_sums if offer.amount >= lowest.amount] or [lowest]
    return Question(
        paragraphs(
            None if draft.is_motor or draft.sum else introduce(t, draft.variant),
            lines(_question(turn, draft), t("Choose one, or type your own.")),
            sample_warning(turn),
        ),
        column(
            Choice(t("{sum} for {premium}", sum=s, premium=shelf.premium(s)), partial(choose, s))
            for s in sums
        ),
        on_text=accept,
    )


def _question(turn: Turn, draft: Purchase) -> str:
    t = turn.t
    if draft.motor_system is MotorSystem.SEATS:
        return t("<b>What sum for each seat?</b> The price is for the whole car.")
    if draft.rules.shared_sum or draft.is_motor:
        return t("<b>What sum?</b> It is the most we pay, shared among the insured.")
    if draft.members:
        return t("<b>What sum for each person?</b> The price is for everybody.")
    return t("<b>What sum for each person?</b> The price is for one, for a year.")


def _too_low(turn: Turn, lowest_payable: Money, lowest_allowed: Money) -> str:
    if lowest_payable == lowest_allowed:
        return turn.t("The smallest sum is {limit}.", limit=lowest_allowed)
    return turn.t(
        "That would cost less than a card payment can be. The smallest sum that can be paid "
        "for is {limit}.",
        limit=lowest_payable,
    )
