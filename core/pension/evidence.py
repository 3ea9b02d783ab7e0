"""The documents that a payout needs (67 to 72, 89, 103)."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import StrEnum, auto

from core.pension.grounds import Ground
from core.pension.kinds import Holder


class Event(StrEnum):
    MATURITY = auto()
    DEATH = auto()
    DISABILITY = auto()
    PENSIONER_DIED = auto()  # on or after the day of maturity


class Evidence(StrEnum):
    APPLICATION = auto()
    POLICY = auto()
    PAYEE_ID = auto()
    DEATH_CERTIFICATE = auto()
    CAUSE_OF_DEATH = auto()  # a doctor's certificate or an autopsy report
    INHERITANCE_CERTIFICATE = auto()
    BENEFICIARYS_DEATH_CERTIFICATE = auto()
    DISABILITY_FINDING = auto()  # from the МРЭК, or the disabled person's card
    MEDICAL_EXTRACT = auto()  # with the date of the first diagnosis or the injury
    OCCUPATIONAL_DISEASE_REPORT = auto()  # form ПЗ-1
    ROAD_ACCIDENT_REPORT = auto()
    WORK_ACCIDENT_REPORT = auto()  # form Н-1
    CRIMINAL_CASE_PAPERS = auto()
    PROOF_OF_UNLAWFUL_ACT = auto()
    PROOF_OF_ACCIDENT = auto()
    APOSTILLE_AND_TRANSLATION = auto()
    PROOF_OF_EMIGRATION = auto()
    STATE_PENSION_AWARD = auto()


class Circumstance(StrEnum):
    HEIRS_CLAIM = auto()  # no beneficiary was named
    BENEFICIARY_DIED = auto()  # before being paid
    OCCUPATIONAL_DISEASE = auto()
    ROAD_ACCIDENT = auto()
    WORK_ACCIDENT = auto()
    CRIME = auto()
    UNLAWFUL_ACT = auto()  # by others, where only that makes the event insured (15.2)
    OTHER_ACCIDENT = auto()
    FOREIGN_PAPERS = auto()


@dataclass(frozen=True, slots=True)
class ChecklistItem:
    evidence: Evidence
    clause: str
    required: bool = True


BY_ACCIDENT = {
    Circumstance.ROAD_ACCIDENT: Evidence.ROAD_ACCIDENT_REPORT,
    Circumstance.WORK_ACCIDENT: Evidence.WORK_ACCIDENT_REPORT,
    Circumstance.CRIME: Evidence.CRIMINAL_CASE_PAPERS,
    Circumstance.UNLAWFUL_ACT: Evidence.PROOF_OF_UNLAWFUL_ACT,
}
BY_GROUND = {
    Ground.HOLDER_DIED: ("96.3", (Evidence.DEATH_CERTIFICATE, Evidence.INHERITANCE_CERTIFICATE)),
    Ground.INSURED_DIED: ("96.4", (Evidence.DEATH_CERTIFICATE,)),
    Ground.EMIGRATED: ("96.5", (Evidence.PROOF_OF_EMIGRATION,)),
    Ground.EARLY_PENSION: ("97", (Evidence.STATE_PENSION_AWARD,)),
}


def checklist(
    event: Event, holder: Holder, circumstances: Collection[Circumstance] = ()
) -> tuple[ChecklistItem, ...]:
    clause = "89" if event is Event.PENSIONER_DIED else "67"
    items = [ChecklistItem(Evidence.APPLICATION, clause)]
    if event is not Event.PENSIONER_DIED and holder is not Holder.EMPLOYER:
        items.append(ChecklistItem(Evidence.POLICY, clause))
    items.append(ChecklistItem(Evidence.PAYEE_ID, clause))
    match event:
        case Event.DEATH:
            items += _for_death("68", circumstances)
            items.append(ChecklistItem(Evidence.CAUSE_OF_DEATH, "68", required=False))
            items += _for_cause("68", circumstances)
        case Event.DISABILITY:
            items.append(ChecklistItem(Evidence.DISABILITY_FINDING, "69"))
            items.append(ChecklistItem(Evidence.MEDICAL_EXTRACT, "69"))
            items += _for_cause("69", circumstances)
        case Event.PENSIONER_DIED:
            items += _for_death("89", circumstances)
    if Circumstance.FOREIGN_PAPERS in circumstances:
        items.append(ChecklistItem(Evidence.APOSTILLE_AND_TRANSLATION, "72"))
    return tuple(items)


def surrender_checklist(ground: Ground) -> tuple[ChecklistItem, ...]:
    clause, proofs = BY_GROUND.get(ground, ("", ()))
    items = (ChecklistItem(proof, clause) for proof in proofs)
    return (ChecklistItem(Evidence.APPLICATION, "103"), *items)


def _for_death(clause: str, circumstances: Collection[Circumstance]) -> Iterator[ChecklistItem]:
    yield ChecklistItem(Evidence.DEATH_CERTIFICATE, clause)
    if beneficiary_died := Circumstance.BENEFICIARY_DIED in circumstances:
        yield ChecklistItem(Evidence.BENEFICIARYS_DEATH_CERTIFICATE, "68")
    if beneficiary_died or Circumstance.HEIRS_CLAIM in circumstances:
        yield ChecklistItem(Evidence.INHERITANCE_CERTIFICATE, clause)


def _for_cause(clause: str, circumstances: Collection[Circumstance]) -> Iterator[ChecklistItem]:
    if Circumstance.OCCUPATIONAL_DISEASE in circumstances:
        yield ChecklistItem(Evidence.OCCUPATIONAL_DISEASE_REPORT, clause)
    for circumstance, evidence in BY_ACCIDENT.items():
        if circumstance in circumstances:
            yield ChecklistItem(evidence, "70")
    if Circumstance.OTHER_ACCIDENT in circumstances:
        yield ChecklistItem(Evidence.PROOF_OF_ACCIDENT, clause, required=False)
