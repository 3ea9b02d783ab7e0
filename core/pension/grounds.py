"""Why a contract may end early, on which day, and who is paid (96, 97, 99, 100)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum, auto

from core.dates import DAY
from core.explain import Reason
from core.pension.arrears import Standing, Status
from core.pension.codes import ChangeRefusal
from core.pension.contract import Contract
from core.pension.kinds import Holder, Payee

EMPLOYERS_NOTICE_DAYS = 30


class Ground(StrEnum):
    HOLDER_LIQUIDATED = auto()
    HOLDER_DIED = auto()  # and nobody took the contract over
    INSURED_DIED = auto()
    EMIGRATED = auto()
    AGREEMENT = auto()
    UNPAID = auto()
    WITHDRAWAL = auto()
    YIELD_REFUSED = auto()
    EARLY_PENSION = auto()  # the state granted one before pension age
    LEFT_THE_LIST = auto()  # of a collective contract, for any other reason


class Basis(StrEnum):
    """What comes back."""

    BALANCE = auto()  # with the bonus: the surrender value proper
    NET_PREMIUMS = auto()
    NET_PREMIUMS_AND_YIELD = auto()
    PREMIUMS_LESS_EXPENSES = auto()
    NOTHING = auto()  # the contract goes to the insured person instead


@dataclass(frozen=True, slots=True)
class GroundRules:
    clause: str
    basis: Basis
    holders: tuple[Holder, ...] = tuple(Holder)

    @property
    def returns_employers_premiums(self) -> bool:
        return self.basis in (Basis.BALANCE, Basis.NET_PREMIUMS)  # 100, 101


GROUNDS: Mapping[Ground, GroundRules] = {
    Ground.HOLDER_LIQUIDATED: GroundRules("96.2", Basis.NOTHING, (Holder.EMPLOYER,)),
    Ground.HOLDER_DIED: GroundRules("96.3", Basis.BALANCE, (Holder.OTHER_PERSON,)),
    Ground.INSURED_DIED: GroundRules("96.4", Basis.BALANCE),
    Ground.EMIGRATED: GroundRules("96.5", Basis.NET_PREMIUMS),
    Ground.AGREEMENT: GroundRules("96.6", Basis.NET_PREMIUMS_AND_YIELD),
    Ground.UNPAID: GroundRules("96.7", Basis.PREMIUMS_LESS_EXPENSES),
    Ground.WITHDRAWAL: GroundRules("96.8", Basis.PREMIUMS_LESS_EXPENSES),
    Ground.YIELD_REFUSED: GroundRules("96.9", Basis.PREMIUMS_LESS_EXPENSES),
    Ground.EARLY_PENSION: GroundRules("97", Basis.BALANCE),
    Ground.LEFT_THE_LIST: GroundRules("100", Basis.NOTHING, (Holder.EMPLOYER,)),
}


# The application or the agreement names the day (96.6, 96.8).
ON_A_NAMED_DAY = (Ground.AGREEMENT, Ground.WITHDRAWAL)


def grounds_for(contract: Contract) -> tuple[Ground, ...]:
    return tuple(ground for ground, rules in GROUNDS.items() if contract.holder in rules.holders)


def basis_of(contract: Contract, ground: Ground) -> Basis:
    rules = GROUNDS[ground]
    if contract.holder is Holder.EMPLOYER and not rules.returns_employers_premiums:
        return Basis.NOTHING
    return rules.basis


def ending_day(
    contract: Contract, ground: Ground, standing: Standing, on: date, received_on: date
) -> date:
    """The first day without the contract."""
    if ground is Ground.UNPAID and standing.next:
        return standing.next.due + DAY  # 35.2
    if ground is Ground.WITHDRAWAL:
        notice = EMPLOYERS_NOTICE_DAYS if contract.holder is Holder.EMPLOYER else 0
        return max(on, received_on + notice * DAY)
    return received_on if ground in (Ground.EMIGRATED, Ground.EARLY_PENSION) else on


def latest_ending_day(contract: Contract, standing: Standing) -> date:
    """A contract that is to end takes no more premiums, so it cannot outlast those it has."""
    eve_of_maturity = contract.matures_on - DAY
    if not standing.next:
        return eve_of_maturity
    return min(standing.next.due + DAY, eve_of_maturity)


def ground_refusals(
    contract: Contract, ground: Ground, standing: Standing, ends_on: date
) -> Iterator[Reason]:
    clause = GROUNDS[ground].clause
    if ground not in grounds_for(contract):
        yield Reason(clause, ChangeRefusal.WRONG_HOLDER, {"holder": contract.holder})
    if ends_on >= contract.matures_on or standing.status is Status.MATURED:
        yield Reason(clause, ChangeRefusal.MATURED, {"matures_on": contract.matures_on})
    elif ground is Ground.UNPAID and standing.status is not Status.LAPSED:
        yield Reason(clause, ChangeRefusal.NOT_LAPSED)


def payee_of(contract: Contract, ground: Ground, has_beneficiary: bool) -> Payee:
    if basis_of(contract, ground) is Basis.NOTHING:
        return Payee.NOBODY
    match ground, contract.holder:
        case Ground.HOLDER_DIED, _:
            return Payee.HOLDERS_HEIRS
        case Ground.INSURED_DIED, _ if has_beneficiary:
            return Payee.BENEFICIARY
        case Ground.INSURED_DIED, Holder.INSURED | Holder.EMPLOYER:
            return Payee.INSUREDS_HEIRS
        case (Ground.EARLY_PENSION, _) | (_, Holder.EMPLOYER):
            return Payee.INSURED
    return Payee.HOLDER
