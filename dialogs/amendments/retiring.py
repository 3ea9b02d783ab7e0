"""Choosing how the pension is to be paid (73 to 75)."""

from datetime import date
from functools import partial

from core import pension
from core.dates import age_on
from core.explain import Refused
from core.pension import Frequency, Option, Sex
from core.pension.eligibility import ADULT_AGE
from core.services.amendments.dossier import Topic
from core.services.amendments.pensions import Retirement
from core.services.amendments.wish import Wish
from core.services.savings.accounts import as_pension
from core.services.transaction import Outdated
from dialogs.amendments.draft import Draft
from dialogs.amendments.preview import request_form
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry, Step
from dialogs.kit.problems import read_birth_date, read_name
from dialogs.kit.screen import column, grid, support_button
from dialogs.kit.voice import paragraphs
from dialogs.pension import names
from dialogs.pension.reasons import PENSION
from dialogs.pension.terms import describe_options, other_frequency


class RetirementDraft(Draft):
    frequency: Frequency = Frequency.MONTHLY
    option: Option | None = None
    years: int = 0
    spouse_name: str | None = None
    spouse_born: date | None = None
    spouse_sex: Sex | None = None

    @property
    def is_family(self) -> bool:
        return self.option is Option.FAMILY

    def wish(self) -> Wish:
        if not self.option:
            raise Outdated
        born, sex = self.spouse_born, self.spouse_sex
        choice = pension.Choice(
            option=self.option,
            years=self.years,
            frequency=self.frequency,
            spouse=pension.Life(born=born, sex=sex) if born and sex else None,
        )
        return Retirement(choice=choice, spouse_name=self.spouse_name)


async def option(turn: Turn, draft: RetirementDraft) -> Question:
    t, state = turn.t, as_pension((await draft.case(turn)).account).state
    try:
        priced = pension.pension_options(
            *state, turn.today, turn.tx.edition.pension, draft.frequency
        )
    except Refused as refusal:
        return Question(PENSION.all(t, refusal.causes), [[support_button(t)]])
    options = [each.result for each in priced]
    switch_label, other = other_frequency(t, draft.frequency)

    def choose(chosen: Option, years: int = 0) -> None:
        draft.option, draft.years = chosen, years

    def switch() -> Detour:
        draft.frequency = other
        return option

    short = [o for o in options if o.option in (Option.LUMP_SUM, Option.FIXED)]
    choices = [
        Choice(names.choice_name(t, each), partial(choose, each.option, each.years))
        for each in options
    ]
    family = t(names.OPTION_NAMES[Option.FAMILY], years="")
    return Question(
        paragraphs(
            t("<b>How should the pension be paid?</b>"),
            describe_options(t, priced, is_forecast=False),
        ),
        [
            *grid(choices[: len(short)]),
            *column(choices[len(short) :]),
            [Choice(family, partial(choose, Option.FAMILY))],
            [Choice(switch_label, switch)],
        ],
    )


async def spouse_name(turn: Turn, draft: RetirementDraft) -> Question:
    def accept(text: str) -> None:
        draft.spouse_name = read_name(turn, text)

    text = turn.t("<b>What is the spouse's full name?</b>\nThey cannot be replaced later.")
    return Question(text, on_text=accept)


async def spouse_born(turn: Turn, draft: RetirementDraft) -> Question:
    t = turn.t

    def accept(text: str) -> None:
        born = read_birth_date(turn, text)
        if age_on(born, turn.today) < ADULT_AGE:
            raise Retry(t("That would make the spouse a minor. Check the year."))
        draft.spouse_born = born

    text = t("<b>{name}: date of birth?</b>\nFor example, 14.05.1988", name=draft.spouse_name)
    return Question(text, on_text=accept)


async def spouse_sex(turn: Turn, draft: RetirementDraft) -> Question:
    def choose(sex: Sex) -> None:
        draft.spouse_sex = sex

    t = turn.t
    choices = [Choice(t(name), partial(choose, sex)) for sex, name in names.SEX_NAMES.items()]
    return Question(t("<b>{name}: sex?</b>", name=draft.spouse_name), [choices])


STEPS: list[Step[RetirementDraft]] = [
    Step(option, when=lambda draft: not draft.option),
    Step(spouse_name, when=lambda draft: draft.is_family and not draft.spouse_name),
    Step(spouse_born, when=lambda draft: draft.is_family and not draft.spouse_born),
    Step(spouse_sex, when=lambda draft: draft.is_family and not draft.spouse_sex),
]
FORM = request_form(Topic.RETIREMENT, RetirementDraft, STEPS)
