"""The people and things that a contract names."""

from datetime import date
from decimal import Decimal

from pydantic import BaseModel


class Person(BaseModel, frozen=True):
    name: str
    born: date


class Policyholder(Person, frozen=True):
    phone: str
    personal_number: str | None = None
    # The number failed its checks and the holder insisted on it: staff should see the passport.
    number_in_doubt: bool = False

    @property
    def person(self) -> Person:
        return Person(name=self.name, born=self.born)


class Company(BaseModel, frozen=True):
    """A legal entity or a sole trader (1.3.2), and whoever acts for it."""

    name: str
    unp: str
    representative: str
    phone: str


class Beneficiary(Person, frozen=True):
    percent: Decimal


class Vehicle(BaseModel, frozen=True):
    model: str
    plate: str
    seats: int
