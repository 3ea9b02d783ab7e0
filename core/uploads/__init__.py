"""Judging a file that somebody sent by its content: what it is, and whether it can be read."""

from core.uploads.formats import MAX_BYTES, MAX_PIXELS
from core.uploads.inspection import inspect_upload
from core.uploads.verdicts import Cause, Hint, Inspection, Unusable

__all__ = [
    "MAX_BYTES",
    "MAX_PIXELS",
    "Cause",
    "Hint",
    "Inspection",
    "Unusable",
    "inspect_upload",
]
