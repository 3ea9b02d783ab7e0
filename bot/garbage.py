"""Keeping the garbage collector from searching where there is nothing to find."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# More than an update makes, so that its objects are gone before they are looked at.
YOUNG_OBJECTS = 20_000


@contextmanager
def lasting_objects() -> Iterator[None]:
    """For imports: what is made here is never searched for garbage."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.set_threshold(YOUNG_OBJECTS)
        gc.enable()
