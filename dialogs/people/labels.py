"""People's names on buttons, which a phone cuts off where it pleases."""

from core.parties import Person
from dialogs.kit.screen import LABEL_LENGTH, clipped


def person_label(person: Person, prefix: str = "") -> str:
    """Relatives share a surname, so the given name and the year are the last to go."""
    surname, *rest = person.name.split()
    for words in ([surname, *rest], [surname, *rest[:1]], [f"{surname[0]}.", *rest[:1]]):
        label = f"{prefix}{' '.join(words)}, {person.born.year}"
        if len(label) <= LABEL_LENGTH:
            break
    return clipped(label)
