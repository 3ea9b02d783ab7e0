"""Universal life, Rules No. 6: what a change does to limits and premiums."""

from core.life.amending import Amendment, Change, change
from core.life.codes import LifeRefusal, LifeStep
from core.life.contract import Contract, Part, Terms
from core.life.existing import Policy, PolicyPart, existing_contract
from core.life.formulas import Recalculated, Recalculation, Target, recalculate
from core.life.instalments import Dues, dues, next_payment
from core.life.kinds import RIDERS, Cover, MainEvents, TariffKind
from core.life.tariffs import Tariffs
from core.pension import Plan

__all__ = [
    "RIDERS",
    "Amendment",
    "Change",
    "Contract",
    "Cover",
    "Dues",
    "LifeRefusal",
    "LifeStep",
    "MainEvents",
    "Part",
    "Plan",
    "Policy",
    "PolicyPart",
    "Recalculated",
    "Recalculation",
    "Target",
    "TariffKind",
    "Tariffs",
    "Terms",
    "change",
    "dues",
    "existing_contract",
    "next_payment",
    "recalculate",
]
