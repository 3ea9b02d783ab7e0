"""The columns that the pension and life tables share."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from core.pension import Plan, Sex
from core.tables import Cell, Column, number, percent, text
from core.validation import Whole

Age = Annotated[Whole, Field(ge=0, le=150)]
Term = Annotated[Whole, Field(ge=1, le=100)]


def fraction(cell: Cell) -> Decimal:
    """0.95 for “0,95” and for “95%”."""
    return percent(cell) / 100 if text(cell).endswith("%") else percent(cell)


def _one_of(spellings: Mapping[str, str]) -> Callable[[Cell], str]:
    """An unknown word is left as it is, for the row's model to name the choices."""
    known = {word: name for name, words in spellings.items() for word in (name, *words.split())}
    return lambda cell: known.get(text(cell).casefold().rstrip("."), text(cell))


SEXES: Mapping[str, str] = {
    Sex.MALE: "m м муж мужской мужчина мужчины",
    Sex.FEMALE: "f ж жен женский женщина женщины",
}
PLANS: Mapping[str, str] = {
    Plan.MONTHLY: "ежемесячно",
    Plan.QUARTERLY: "ежеквартально",
    Plan.YEARLY: "ежегодно",
    Plan.SINGLE: "единовременно",
}

SEX = Column(("sex", "пол"), _one_of(SEXES))
PLAN = Column(("plan", "frequency", "периодичность"), _one_of(PLANS))
AGE = Column(("age", "возраст", "возраст, лет"), number)
TERM = Column(("term", "срок", "срок, лет"), number)
YIELD = Column(("yield_percent", "yield", "норма доходности", "доходность"), percent)
