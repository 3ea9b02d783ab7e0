"""Changing an answer from the review, and the terms that only the review offers."""

from collections.abc import Iterable

from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, go
from dialogs.kit.screen import grid
from dialogs.kit.voice import Voice
from dialogs.people.beneficiaries import beneficiaries
from dialogs.people.holder import holder_born, holder_name, holder_number, holder_phone
from dialogs.purchase.declaration import declaration
from dialogs.purchase.draft import Purchase
from dialogs.purchase.group import group
from dialogs.purchase.period import start_date, term
from dialogs.purchase.price import insured_sum, motor_system, seats
from dialogs.purchase.riders import extra_cover
from dialogs.purchase.vehicle import vehicle_model, vehicle_plate

# Its label, the step that asks for it, and whether this draft has it.
Answer = tuple[str, Detour, bool]


def terms_to_change(t: Voice, draft: Purchase) -> list[Answer]:
    soonest, latest = draft.rules.start_days
    return [
        (t("Sum"), insured_sum, True),
        (t("Term"), term, True),
        (t("Start date"), start_date, soonest < latest),
        (t("Extra cover"), extra_cover, bool(draft.rules.riders)),
        (t("Seats"), seats, draft.is_motor),
        (t("Kind of sum"), motor_system, draft.is_motor),
    ]


def vehicle_to_change(t: Voice, draft: Purchase) -> list[Answer]:
    return [
        (t("Car"), vehicle_model, draft.is_motor),
        (t("Number plate"), vehicle_plate, draft.is_motor),
    ]


def people_to_change(t: Voice, draft: Purchase) -> list[Answer]:
    return [
        (t("Who is insured"), group, not draft.is_motor),
        (t("Health answers"), declaration, not draft.is_motor),
        (t("My name"), holder_name, True),
        (t("Date of birth"), holder_born, True),
        (t("Personal number"), holder_number, True),
        (t("Phone"), holder_phone, True),
    ]


def choices_of(answers: Iterable[Answer]) -> list[list[Choice]]:
    return grid([Choice(label, go(step)) for label, step, applies in answers if applies])


def ask_what_to_change(t: Voice, draft: Purchase, answers: Iterable[Answer]) -> Question:
    heirs = [Choice(t("Beneficiaries"), go(beneficiaries))] if draft.insures_holder else []
    return Question(t("<b>What would you like to change?</b>"), [*choices_of(answers), heirs])


async def what_to_change(turn: Turn, draft: Purchase) -> Question:
    t = turn.t
    answers = terms_to_change(t, draft) + vehicle_to_change(t, draft) + people_to_change(t, draft)
    return ask_what_to_change(t, draft, answers)
