"""Asking to correct the insured person's date of birth or sex."""

from datetime import date
from functools import partial

from core.pension import Sex
from core.services.amendments.dossier import Topic
from core.services.amendments.terms import Correction
from core.services.amendments.wish import Wish
from core.services.savings.accounts import as_pension
from core.services.transaction import Outdated
from dialogs.amendments.draft import Draft
from dialogs.amendments.preview import request_form
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Step
from dialogs.kit.problems import read_birth_date
from dialogs.kit.voice import joined, lines, paragraphs
from dialogs.pension.names import SEX_NAMES


class CorrectionDraft(Draft):
    sex: Sex | None = None
    born: date | None = None

    def wish(self) -> Wish:
        if not (self.sex and self.born):
            raise Outdated
        return Correction(sex=self.sex, born=self.born)

    def other_changes(self) -> Detour:
        return what_is_right


async def what_is_right(turn: Turn, draft: CorrectionDraft) -> Question:
    t, terms = turn.t, as_pension((await draft.case(turn)).account).terms
    sex, born = draft.sex or terms.contract.terms.sex, draft.born or terms.contract.terms.born
    [other_sex] = set(Sex) - {sex}

    def correct(sex: Sex, born: date) -> None:
        draft.sex, draft.born = sex, born

    switch = t("Change the sex to: {sex}", sex=t(SEX_NAMES[other_sex]))
    return Question(
        paragraphs(
            lines(terms.insured.name, joined(t.date(born), t(SEX_NAMES[sex]))),
            t(
                "<b>What is the right date of birth?</b>\nType it, or change the sex. The term "
                "and the premium may change with them."
            ),
        ),
        [[Choice(switch, partial(correct, other_sex, born))]],
        on_text=lambda text: correct(sex, read_birth_date(turn, text)),
    )


FORM = request_form(
    Topic.CORRECTION, CorrectionDraft, [Step(what_is_right, when=lambda draft: not draft.born)]
)
