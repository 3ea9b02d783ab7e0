"""Reading the conditions of clause 1.5 from a cell, as a personnel officer writes them."""

import re

from core.accident import Condition
from core.inputs.text import fold

_NOTHING = re.compile(fold(r"[-–—0]?|нет|няма|не имеет(ся)?|отсутству[ею]т|здоров[аы]?|no|none"))
_DISABILITY = r"(?:инвалид\w*+|disability|group|гр\w*+|[ .-])*+"
_GROUPS = {
    Condition.DISABILITY_1: "1|i|перв(ая|ой)|перша[яй]",
    Condition.DISABILITY_2: "2|ii|втор(ая|ой)|друг(ая|ой)",
    Condition.DISABILITY_3: "3|iii|треть(я|ей)|трэця[яй]",
}
_WORDS = {
    **{name: f"{_DISABILITY}({group})(-?а?я)?{_DISABILITY}" for name, group in _GROUPS.items()},
    Condition.DISABLED_CHILD: (
        r"(ребёнок|дзіця)[ -]+инвалид|инвалид\w+ (у )?(ребёнка|дзіцяці)"
        r"|disabled child|a child.s disability"
    ),
    Condition.HIV: r"(вич|спид|снід|hiv|aids)\b.*",
    Condition.MENTAL_ILLNESS: r"(a )?(психич|псих\.|mental).*",
    Condition.PROSECUTED: r"(под |пад |a )?(следств|осужд|асудж|лишени|criminal|prison).*",
    Condition.CONSCRIPT: r"(срочная служба|срочник|тэрміновая служба|призван|conscript).*",
}
_SPELLINGS = {condition: re.compile(fold(words)) for condition, words in _WORDS.items()}


def read_conditions(written: str) -> frozenset[Condition] | None:
    """None if any part is not understood: a guess could insure somebody who is barred."""
    found = set()
    for part in map(str.strip, re.split("[,;]", fold(written))):
        if _NOTHING.fullmatch(part):
            continue
        known = [name for name, spelling in _SPELLINGS.items() if spelling.fullmatch(part)]
        if not known:
            return None
        found.update(known)
    return frozenset(found)
