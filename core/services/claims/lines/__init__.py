"""The one place where a claim depends on its line of business."""

from collections.abc import Mapping

from core.services.claims.lines.accident import AccidentRules
from core.services.claims.lines.life import LifeRules
from core.services.claims.lines.pension import PensionRules
from core.services.claims.lines.rulebook import Rulebook
from core.storage.contracts import Line

RULEBOOKS: Mapping[Line, Rulebook] = {
    Line.ACCIDENT: AccidentRules(),
    Line.PENSION: PensionRules(),
    Line.LIFE: LifeRules(),
}
