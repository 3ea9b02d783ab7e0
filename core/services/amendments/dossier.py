"""The kinds of request, and what is stored of one."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any, Self

from pydantic import BaseModel

from core.claims import Payee
from core.services.amendments import ending, handover, pensions, people, terms
from core.services.amendments.wish import Asker, Outcome, Wish
from core.storage.requests import Request
from core.storage.schema import NotFound


class Topic(StrEnum):
    RETIREMENT = auto()
    PAYOUT_DESTINATION = auto()
    PENSION_CHANGE = auto()
    LIFE_CHANGE = auto()
    RESUMPTION = auto()
    HOLIDAYS = auto()
    BENEFICIARIES = auto()
    CONTACTS = auto()
    CORRECTION = auto()
    HANDOVER = auto()
    STRIKING_OUT = auto()
    SURRENDER = auto()
    LIFE_SURRENDER = auto()


WISHES: Mapping[Topic, type[Wish]] = {
    Topic.RETIREMENT: pensions.Retirement,
    Topic.PAYOUT_DESTINATION: ending.Destination,
    Topic.PENSION_CHANGE: terms.PensionChange,
    Topic.LIFE_CHANGE: terms.LifeChange,
    Topic.RESUMPTION: terms.Resumption,
    Topic.HOLIDAYS: terms.Holidays,
    Topic.BENEFICIARIES: people.Beneficiaries,
    Topic.CONTACTS: people.Contacts,
    Topic.CORRECTION: terms.Correction,
    Topic.HANDOVER: handover.PassingOn,
    Topic.STRIKING_OUT: terms.StrikingOut,
    Topic.SURRENDER: ending.Surrender,
    Topic.LIFE_SURRENDER: ending.LifeSurrender,
}
TOPICS = {wish: topic for topic, wish in WISHES.items()}


class Dossier(BaseModel, frozen=True):
    topic: Topic
    asked: dict[str, Any]
    asker: Asker
    # As the sender last saw it; once the request is granted, as it took effect.
    outcome: Outcome
    folder: str
    destination: Payee | None = None
    offer: Decimal | None = None
    # Set once staff have agreed, while the sender or a successor has yet to.
    approved_by: int | None = None
    invitation: tuple[str, datetime] | None = None

    @classmethod
    def of(cls, request: Request) -> Self:
        if request.kind not in WISHES:
            raise NotFound
        return cls.model_validate(request.details)

    @property
    def wish(self) -> Wish:
        return WISHES[self.topic].model_validate(self.asked)

    def but(self, **changes: object) -> Self:
        return self.model_copy(update=changes)
