"""Choosing one of the insured. A long list is narrowed down by typing."""

from collections.abc import Callable, Sequence
from functools import partial

from pydantic import BaseModel

from core.inputs import parse_text
from core.parties import Person
from core.storage.names import searchable
from dialogs.kit.form import Choice, Detour, Question, Retry
from dialogs.kit.screen import PAGE_SIZE, column
from dialogs.kit.voice import Voice, lines
from dialogs.people.labels import person_label

SEARCH_LENGTH = 100


class Searching(BaseModel):
    search: str = ""


def picking(
    t: Voice,
    draft: Searching,
    text: str,
    people: Sequence[Person],
    pick: Callable[[Person], None],
    asked_by: Detour,
    *others: Choice,
) -> Question:
    def starting_with(typed: str) -> list[Person]:
        start = searchable(typed)
        return [person for person in people if searchable(person.name).startswith(start)]

    def search(typed: str) -> Detour:
        draft.search = parse_text(typed, max_length=SEARCH_LENGTH)
        if not starting_with(draft.search):
            raise Retry(t("Nobody on the policy has a name that starts like that."))
        return asked_by

    def choose(person: Person) -> None:
        draft.search = ""
        pick(person)

    shown = starting_with(draft.search)[:PAGE_SIZE]
    hint = t("To find somebody, type their surname.") if len(people) > PAGE_SIZE else None
    choices = [Choice(person_label(person), partial(choose, person)) for person in shown]
    return Question(lines(text, hint), column([*choices, *others]), on_text=search)
