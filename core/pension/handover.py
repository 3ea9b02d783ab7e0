"""Passing the holder's rights and duties on (61 to 64, 100)."""

from collections.abc import Mapping
from enum import StrEnum, auto

from core.explain import Explained, Reason, Refused
from core.pension.codes import ChangeRefusal, ChangeStep
from core.pension.contract import Contract, Entries
from core.pension.kinds import Holder


class Handover(StrEnum):
    REORGANISATION = auto()
    HOLDER_DIED = auto()
    HOLDER_INCAPACITATED = auto()
    BY_CONSENT = auto()  # an employee's taking over from the employer too (64)


class Successor(StrEnum):
    INSURED = auto()
    BENEFICIARY = auto()
    LEGAL_SUCCESSOR = auto()


GROUNDS: Mapping[Handover, tuple[str, tuple[Holder, ...]]] = {
    Handover.REORGANISATION: ("61", (Holder.EMPLOYER,)),
    Handover.HOLDER_DIED: ("62", (Holder.OTHER_PERSON,)),
    Handover.HOLDER_INCAPACITATED: ("62", (Holder.OTHER_PERSON,)),
    Handover.BY_CONSENT: ("63", tuple(Holder)),
}
BECOMES = {
    Successor.INSURED: Holder.INSURED,
    Successor.BENEFICIARY: Holder.OTHER_PERSON,
    Successor.LEGAL_SUCCESSOR: Holder.EMPLOYER,
}


def handovers(
    contract: Contract, has_beneficiary: bool
) -> Mapping[Handover, tuple[Successor, ...]]:
    """Each ground that is open to this contract, and who may take it over."""
    open_to = {
        ground: _successors(contract.holder, ground, has_beneficiary)
        for ground, (_, holders) in GROUNDS.items()
        if contract.holder in holders
    }
    return {ground: successors for ground, successors in open_to.items() if successors}


def pass_on(
    contract: Contract,
    entries: Entries,
    ground: Handover,
    successor: Successor,
    has_beneficiary: bool,
) -> Explained[Contract]:
    clause, holders = GROUNDS[ground]
    causes = []
    if contract.holder not in holders:
        causes.append(Reason(clause, ChangeRefusal.WRONG_HOLDER, {"holder": contract.holder}))
    if successor not in (allowed := _successors(contract.holder, ground, has_beneficiary)):
        code = ChangeRefusal.WRONG_SUCCESSOR
        causes.append(Reason(clause, code, {"successor": successor, "allowed": allowed}))
    if causes:
        raise Refused(causes)

    changes: dict[str, object] = {"holder": BECOMES[successor]}
    steps = [Reason(clause, ChangeStep.PASSED_ON, {"successor": successor})]
    if contract.holder is Holder.EMPLOYER and successor is not Successor.LEGAL_SUCCESSOR:
        changes["employers_entries"] = len(entries)
        steps.append(Reason("101", ChangeStep.EMPLOYERS_PREMIUMS_STAY))
    return Explained(contract.model_copy(update=changes), tuple(steps))


def _successors(holder: Holder, ground: Handover, has_beneficiary: bool) -> tuple[Successor, ...]:
    if ground is Handover.REORGANISATION:
        return (Successor.LEGAL_SUCCESSOR,)
    able = {Successor.INSURED: holder is not Holder.INSURED, Successor.BENEFICIARY: has_beneficiary}
    return tuple(successor for successor, is_able in able.items() if is_able)
