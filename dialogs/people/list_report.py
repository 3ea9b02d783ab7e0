"""Who was left out of a company's list and why, and the template to fill in."""

from collections.abc import Mapping, Sequence

from markupsafe import Markup

from core.accident import Condition, QuoteRefusal
from core.inputs import Problem
from core.services.applications.lists import Slip
from core.services.applications.screening import LeftOut
from core.storage.documents import Document
from dialogs.accident.names import CONDITION_NAMES
from dialogs.files.tables import describe_fault
from dialogs.kit.context import Turn
from dialogs.kit.reasons import Wording
from dialogs.kit.voice import Phrase, Voice, bullets, joined, phrase
from dialogs.papers.sheet import issue_sheet

ROWS_SHOWN = 5

BARS = Wording(
    {
        QuoteRefusal.NOT_BORN_YET: phrase("the date of birth is still ahead"),
        QuoteRefusal.TOO_OLD: phrase("aged {age}, and the policy is for people under {limit}"),
        QuoteRefusal.BARRED_CONDITION: phrase("cannot be insured: {condition}"),
    },
    {Condition: CONDITION_NAMES},
)
SLIPS: Mapping[Slip, Phrase] = {
    Slip.REPEATED: phrase("the same person as in row {value}"),
    Slip.UNKNOWN_CONDITION: phrase("I do not know the restriction “{value}”. See the template"),
}
NAME_PROBLEMS: Mapping[Problem, Phrase] = {
    Problem.NAME_ONE_WORD: phrase("both the surname and the name are needed"),
    Problem.NAME_INITIALS: phrase("the name is needed in full, without initials"),
    Problem.NAME_MIXED_ALPHABETS: phrase("the name mixes Latin and Cyrillic letters"),
    Problem.TOO_LONG: phrase("the name is too long"),
}
_ODD_NAME = phrase("a name can have only letters, hyphens and apostrophes")


def why_left_out(t: Voice, left_out: LeftOut) -> str:
    entry = left_out.entry
    causes = [describe_fault(t, problem) for problem in entry.cell_problems]
    if entry.name_problem:
        causes.append(t(NAME_PROBLEMS.get(entry.name_problem, _ODD_NAME)))
    if entry.slip:
        causes.append(t(SLIPS[entry.slip[0]], value=entry.slip[1]))
    return Markup("; ").join([*causes, *(BARS.one(t, cause) for cause in left_out.causes)])


def first_left_out(t: Voice, left_out: Sequence[LeftOut]) -> str:
    def line(each: LeftOut) -> str:
        who = joined(t("Row {row}", row=each.entry.row), each.entry.name)
        return t("{name}: {value}", name=who, value=why_left_out(t, each))

    return bullets(*map(line, left_out[:ROWS_SHOWN]))


async def report_sheet(turn: Turn, left_out: Sequence[LeftOut]) -> Document:
    t = turn.t
    return await issue_sheet(
        turn,
        t("Who cannot be insured"),
        {t("Row"): 8, t("Full name"): 40, t("Why"): 90},
        ([str(each.entry.row), each.entry.name, why_left_out(t, each)] for each in left_out),
        client_id=turn.client.id,
    )


async def template_sheet(turn: Turn) -> Document:
    t = turn.t
    heading = [
        t("One person a row. Write the name in full, and the date like 31.01.1990."),
        t("Leave the third column empty unless one of these applies; part several with commas:"),
        *(t(name) for name in CONDITION_NAMES.values()),
    ]
    widths: dict[str, int] = {t("Full name"): 40, t("Date of birth"): 16, t("Restrictions"): 40}
    return await issue_sheet(
        turn, t("List of people"), widths, [], client_id=turn.client.id, heading=heading
    )
