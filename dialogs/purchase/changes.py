"""Changing an answer from the review, and the terms that only the review offers."""

from datetime import date
from decimal import Decimal
from functools import partial

from core.accident import MotorSystem, Rider, Term, start_window
from core.dates import DAY
from core.inputs import parse_amount
from core.money import Money
from core.services import offers
from dialogs.accident.names import term_name
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry, go
from dialogs.kit.problems import read_date
from dialogs.kit.screen import column, grid
from dialogs.kit.voice import lines
from dialogs.people.beneficiaries import beneficiaries
from dialogs.people.holder import holder_born, holder_name, holder_number, holder_phone
from dialogs.purchase.declaration import declaration
from dialogs.purchase.draft import Purchase
from dialogs.purchase.group import group
from dialogs.purchase.price import insured_sum, motor_system, seats
from dialogs.purchase.vehicle import vehicle_model, vehicle_plate


async def what_to_change(turn: Turn, draft: Purchase) -> Question:
    t = turn.t
    answers: list[tuple[str, Detour, bool]] = [
        (t("Sum"), insured_sum, True),
        (t("Term"), term, True),
        (t("Start date"), start_date, True),
        (t("Who is insured"), group, not draft.is_motor),
        (t("Health answers"), declaration, not draft.is_motor),
        (t("Car"), vehicle_model, draft.is_motor),
        (t("Number plate"), vehicle_plate, draft.is_motor),
        (t("Seats"), seats, draft.is_motor),
        (t("Kind of sum"), motor_system, draft.is_motor),
        (t("Extra cover"), death_rider, Rider.DEATH in draft.rules.riders),
        (t("My name"), holder_name, True),
        (t("Date of birth"), holder_born, True),
        (t("Personal number"), holder_number, True),
        (t("Phone"), holder_phone, True),
    ]
    choices = [Choice(label, go(step)) for label, step, applies in answers if applies]
    heirs = [Choice(t("Beneficiaries"), go(beneficiaries))] if draft.insures_holder else []
    return Question(t("<b>What would you like to change?</b>"), [*grid(choices), heirs])


async def term(turn: Turn, draft: Purchase) -> Question:
    t, terms = turn.t, [Term(years=years) for years in draft.rules.terms.years]

    def choose(chosen: Term) -> None:
        draft.term = chosen

    return Question(
        t("<b>For how long?</b> Each year costs the same.")
        if len(terms) > 1
        else t("This policy is always for one year (clause 9.1)."),
        [[Choice(term_name(t, each), partial(choose, each)) for each in terms]],
    )


async def start_date(turn: Turn, draft: Purchase) -> Question:
    t = turn.t
    first, last = start_window(draft.variant, turn.today)
    window = t("Any day from {first} to {last} will do (clause 8.1).", first=first, last=last)

    def choose(day: date) -> None:
        if not first <= day <= last:
            raise Retry(t("Cover cannot start on {day}.", day=day))
        draft.start = None if day == first else day

    days = [first, first + 6 * DAY, first + 13 * DAY]
    return Question(
        t("<b>When should cover start?</b>\n{window} Choose, or type a date.", window=window),
        column(Choice(t.date(day), partial(choose, day)) for day in days),
        on_text=lambda text: choose(read_date(turn, text, "future")),
    )


async def death_rider(turn: Turn, draft: Purchase) -> Question:
    t, shelf = turn.t, draft.shelf(turn.tx)
    least, most = shelf.lowest_sum, shelf.highest_sum

    def choose(amount: Decimal | None) -> None:
        if amount and not least.amount <= amount <= most.amount:
            raise Retry(t("The sum must be from {least} to {most}.", least=least, most=most))
        draft.riders = {Rider.DEATH: amount} if amount else {}

    def priced(amount: Money) -> Choice:
        request = draft.application(turn.today).request
        premium = offers.rider_premium(turn.tx, request, Rider.DEATH, amount.amount)
        label = t("{sum} for {premium}", sum=amount, premium=premium)
        return Choice(label, partial(choose, amount.amount))

    return Question(
        lines(
            t(
                "<b>Add extra cover for death?</b>\nIt is paid on top of the main sum. "
                "Choose a sum, or type your own."
            ),
            t("The sum is for each seat.") if draft.motor_system is MotorSystem.SEATS else None,
        ),
        column(
            [*map(priced, shelf.suggested_sums), Choice(t("No extra cover"), partial(choose, None))]
        ),
        on_text=lambda text: choose(parse_amount(text, shelf.currency)),
    )
