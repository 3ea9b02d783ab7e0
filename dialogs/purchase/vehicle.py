"""The car whose driver and passengers are insured."""

from core.inputs import parse_plate, parse_text
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question
from dialogs.kit.screen import clipped
from dialogs.purchase.draft import Purchase

MODEL_LENGTH = 60


async def vehicle_model(turn: Turn, draft: Purchase) -> Question:
    def accept(text: str) -> None:
        draft.vehicle_model = " ".join(parse_text(text, max_length=MODEL_LENGTH).split())
        draft.vehicle_plate = None

    rows = []
    if known := turn.client.profile.vehicle:

        def reuse() -> None:
            draft.vehicle_model, draft.vehicle_plate = known.model, known.plate

        rows = [[Choice(clipped(f"{known.plate}, {known.model}"), reuse)]]
    text = turn.t("<b>What make and model is the car?</b>\nFor example, Geely Coolray")
    return Question(text, rows, on_text=accept)


async def vehicle_plate(turn: Turn, draft: Purchase) -> Question:
    def accept(text: str) -> None:
        draft.vehicle_plate = parse_plate(text)

    return Question(turn.t("<b>And its number plate?</b>\nFor example, 1234 AB-7"), on_text=accept)
