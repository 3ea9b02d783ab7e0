"""A photo of an invented medical certificate, to attach to a claim."""

from datetime import date
from importlib.resources import files
from secrets import randbelow

import typst

PIXELS_PER_INCH = 200


def sample_document(patient: str, day: date) -> bytes:
    """A PNG. Each has its own number, so that no two look like the same file."""
    return typst.compile(
        files(__package__).joinpath("sample_document.typ").read_bytes(),
        format="png",
        ppi=PIXELS_PER_INCH,
        ignore_system_fonts=True,
        sys_inputs={
            "patient": patient,
            "day": f"{day:%d.%m.%Y}",
            "number": f"{randbelow(10**9):09}",
        },
    )
