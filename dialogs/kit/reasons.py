"""Putting a rule's steps and refusals into words, each with its clause."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from core.explain import Reason, Value
from dialogs.kit.voice import Phrase, Voice, bullets


def with_clause(t: Voice, sentence: str, clause: str) -> str:
    return t("{sentence} <i>(clause {clause})</i>", sentence=sentence, clause=clause)


@dataclass(frozen=True, slots=True)
class Wording:
    """`sentences` has one for each code; `names` says what an enum's members are called."""

    sentences: Mapping[Any, Phrase]
    names: Mapping[type[StrEnum], Mapping[Any, Phrase]] = field(default_factory=dict)
    cite: Callable[[Voice, str, str], str] = with_clause

    def one(self, t: Voice, reason: Reason, **lookups: Callable[[Any], str]) -> str:
        """A lookup turns the value of the same name, such as a person's index, into words."""
        values = {
            name: lookups[name](value) if name in lookups else self._named(t, value)
            for name, value in reason.values.items()
        }
        sentence = t(self.sentences[reason.code], **values)
        return self.cite(t, sentence, reason.clause) if reason.clause else sentence

    def all(self, t: Voice, reasons: Iterable[Reason], **lookups: Callable[[Any], str]) -> str:
        return bullets(*(self.one(t, reason, **lookups) for reason in reasons))

    def _named(self, t: Voice, value: Value) -> Value:
        if isinstance(value, tuple):
            return tuple(self._named(t, item) for item in value)
        if isinstance(value, StrEnum) and type(value) in self.names:
            return t(self.names[type(value)][value])
        return value
