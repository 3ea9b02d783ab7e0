"""Who holds which place on a policy over time. A place is one person's share of the sums.

A replacement takes over the place, and so what is left of its sum and what was paid for it.
"""

from collections.abc import Iterator
from itertools import count

from core.accident import ChangeKind
from core.parties import Person
from core.services.policies import Terms


def rosters(sold: Terms) -> Iterator[dict[Person, int]]:
    """As sold, and then after each addendum."""
    new_places = count()
    places = dict(zip(sold.application.people, new_places, strict=False))
    yield places
    for addendum in sold.addenda:
        change, places = addendum.change, dict(places)
        freed = [places.pop(person) for person in change.leaving]
        given = freed if change.kind is ChangeKind.REPLACEMENT else new_places
        places.update(zip(change.joining, given, strict=False))
        yield places


def places_ever(sold: Terms) -> dict[Person, int]:
    return {person: place for roster in rosters(sold) for person, place in roster.items()}
