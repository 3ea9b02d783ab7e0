"""The first stage: the sum and its price, before anything personal is asked."""

from functools import partial

from core.accident import MotorSystem
from core.inputs import parse_amount, parse_count
from core.money import Currency, Money
from core.services.exchange import NoRate
from dialogs.accident.names import SYSTEM_NAMES, term_name
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry
from dialogs.kit.screen import column
from dialogs.kit.voice import lines, paragraphs, plain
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
            t("<b>How many seats, counting the driver's?</b>\nChoose, or type a number."),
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
    # An application is paid for later, and by transfer if a card will not take the amount.
    rate, lowest = None, shelf.lowest_sum
    if not draft.is_written:
        try:
            rate, lowest = await shelf.rate(), await shelf.lowest_payable_sum()
        except NoRate as missing:
            return no_rate(turn, missing, draft.form_name)

    def priced(amount: Money) -> str:
        return t("{sum} for {premium}", sum=amount, premium=shelf.premium(amount))

    def choose(amount: Money) -> None:
        draft.sum = amount.amount

    def switch(currency: Currency) -> Detour:
        draft.currency, draft.sum, draft.riders = currency, None, {}
        return insured_sum

    def offer(text: str, amount: Money) -> Retry:
        return Retry(text, {f"↪ {plain(priced(amount))}": f"{amount.amount:f}"})

    def accept(text: str) -> None:
        typed, highest = draft.money(parse_amount(text, shelf.currency)), shelf.highest_sum
        if typed.amount > highest.amount:
            raise offer(t("The largest sum is {limit}.", limit=highest), highest)
        if typed.amount < lowest.amount:
            raise offer(_too_low(turn, lowest, shelf.lowest_sum), lowest)
        choose(typed)
        # An application's next screen is its estimate.
        if not draft.is_written:
            turn.note(t("{sum} costs <b>{premium}</b>.", sum=typed, premium=shelf.premium(typed)))

    sums = [each for each in shelf.suggested_sums if each.amount >= lowest.amount] or [lowest]
    currencies = [
        Choice(t("In {currency}", currency=currency), partial(switch, currency))
        for currency in draft.rules.currencies
        if draft.is_written and currency is not shelf.currency
    ]
    is_first_screen = not (draft.is_motor or draft.is_written or draft.sum)
    return Question(
        paragraphs(
            introduce(t, draft.variant) if is_first_screen else None,
            lines(
                _question(turn, draft),
                t("Today 1 {currency} = {rate} BYN.", currency=shelf.currency, rate=rate)
                if rate
                else None,
            ),
            sample_warning(turn),
        ),
        [*column(Choice(priced(each), partial(choose, each)) for each in sums), currencies],
        on_text=accept,
    )


def _question(turn: Turn, draft: Purchase) -> str:
    t, term = turn.t, term_name(turn.t, draft.term)
    if draft.motor_system is MotorSystem.SEATS:
        what = t("It is the most we pay a seat. The price is for the car, for {term}.", term=term)
    elif draft.rules.shared_sum or draft.is_motor:
        what = t("It is the most we pay, shared equally. The price is for {term}.", term=term)
    elif draft.request(turn.today).headcount > 1:
        what = t("It is the most we pay a person. The price is for all, for {term}.", term=term)
    else:
        what = t("It is the most we pay a person. The price is for one, for {term}.", term=term)
    return lines(t("<b>Choose a sum, or type your own</b>"), what)


def _too_low(turn: Turn, lowest_payable: Money, lowest_allowed: Money) -> str:
    if lowest_payable == lowest_allowed:
        return turn.t("The smallest sum is {limit}.", limit=lowest_allowed)
    return turn.t(
        "That would cost less than a card payment can be. The smallest sum that can be paid "
        "for is {limit}.",
        limit=lowest_payable,
    )
