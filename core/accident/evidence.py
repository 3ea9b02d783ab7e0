"""The documents that a claim needs (16.2)."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import StrEnum, auto

from core.accident.kinds import Event, Option, Variant


class Evidence(StrEnum):
    POLICY = auto()
    MEDICAL_CERTIFICATE = auto()  # how it happened, the diagnosis, the treatment
    SICK_NOTE = auto()
    DISABILITY_FINDING = auto()  # from the МРЭК
    WORK_ACCIDENT_REPORT = auto()
    INVESTIGATORS_CERTIFICATE = auto()
    DEATH_CERTIFICATE = auto()
    INHERITANCE_CERTIFICATE = auto()
    CAUSE_OF_DEATH = auto()
    PAYEE_ID = auto()
    ROAD_ACCIDENT_REPORT = auto()  # or of the vehicle's fire or explosion
    PROOF_OF_VISIT = auto()  # a ticket, voucher or receipt
    HOLDERS_REPORT = auto()  # 15.4.5
    AIR_ACCIDENT_REPORT = auto()
    PROOF_OF_BOARDING = auto()
    COURT_DECLARATION_OF_DEATH = auto()
    JUMP_CLEARANCE = auto()
    BUSINESS_TRIP_ORDER = auto()


class Circumstance(StrEnum):
    SEXUAL_ASSAULT = auto()
    HEIRS_CLAIM = auto()  # no beneficiary was named
    AWAY_FROM_WORKPLACE = auto()  # such as on the commute; matters to a death only
    AIR_ACCIDENT = auto()  # a parachutist was hurt in the aircraft, not in a jump
    MISSING_PERSON = auto()


@dataclass(frozen=True, slots=True)
class ChecklistItem:
    evidence: Evidence
    clause: str
    required: bool = True


def checklist(
    variant: Variant,
    event: Event,
    circumstances: Collection[Circumstance] = (),
    options: Collection[Option] = (),
) -> tuple[ChecklistItem, ...]:
    at_work = variant in (Variant.AT_WORK, Variant.SPECIAL)
    if event is Event.DEATH:
        items = [*_for_death(at_work, circumstances)]
    else:
        items = [*_for_health(event, at_work, circumstances)]
    items += _for_variant(variant, event, circumstances)
    if Option.BUSINESS_TRIPS_ONLY in options:
        items.append(ChecklistItem(Evidence.BUSINESS_TRIP_ORDER, "16.2.7"))
    return tuple(items)


def _for_health(
    event: Event, at_work: bool, circumstances: Collection[Circumstance]
) -> Iterator[ChecklistItem]:
    yield ChecklistItem(Evidence.POLICY, "16.2.1")
    yield ChecklistItem(Evidence.MEDICAL_CERTIFICATE, "16.2.1")
    yield ChecklistItem(Evidence.SICK_NOTE, "16.2.1", required=False)
    if event is Event.DISABILITY:
        yield ChecklistItem(Evidence.DISABILITY_FINDING, "16.2.1")
    if at_work:
        yield ChecklistItem(Evidence.WORK_ACCIDENT_REPORT, "16.2.1")
    if Circumstance.SEXUAL_ASSAULT in circumstances:
        yield ChecklistItem(Evidence.INVESTIGATORS_CERTIFICATE, "16.2.1")
    yield ChecklistItem(Evidence.PAYEE_ID, "16.2.1")


def _for_death(at_work: bool, circumstances: Collection[Circumstance]) -> Iterator[ChecklistItem]:
    yield ChecklistItem(Evidence.POLICY, "16.2.2")
    yield ChecklistItem(Evidence.DEATH_CERTIFICATE, "16.2.2")
    if Circumstance.HEIRS_CLAIM in circumstances:
        yield ChecklistItem(Evidence.INHERITANCE_CERTIFICATE, "16.2.2")
    if at_work and Circumstance.AWAY_FROM_WORKPLACE not in circumstances:
        yield ChecklistItem(Evidence.WORK_ACCIDENT_REPORT, "16.2.2")
    yield ChecklistItem(Evidence.CAUSE_OF_DEATH, "16.2.2")
    yield ChecklistItem(Evidence.PAYEE_ID, "16.2.2")


def _for_variant(
    variant: Variant, event: Event, circumstances: Collection[Circumstance]
) -> Iterator[ChecklistItem]:
    match variant:
        case Variant.MOTOR:
            yield ChecklistItem(Evidence.ROAD_ACCIDENT_REPORT, "16.2.3")
        case Variant.EVENT_VISITORS | Variant.GUESTS:
            yield ChecklistItem(Evidence.PROOF_OF_VISIT, "16.2.4")
            yield ChecklistItem(Evidence.HOLDERS_REPORT, "16.2.4")
        case Variant.CREW:
            yield ChecklistItem(Evidence.AIR_ACCIDENT_REPORT, "16.2.5")
            yield ChecklistItem(Evidence.PROOF_OF_BOARDING, "16.2.5")
            if event is Event.DEATH and Circumstance.MISSING_PERSON in circumstances:
                yield ChecklistItem(Evidence.COURT_DECLARATION_OF_DEATH, "16.2.5")
        case Variant.PARACHUTISTS:
            yield ChecklistItem(Evidence.JUMP_CLEARANCE, "16.2.6")
            if Circumstance.AIR_ACCIDENT in circumstances:
                yield ChecklistItem(Evidence.AIR_ACCIDENT_REPORT, "16.2.6")
            else:
                yield ChecklistItem(Evidence.HOLDERS_REPORT, "16.2.6")
