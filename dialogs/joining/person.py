"""Whom the calculator is for, and the variants that their age allows."""

import re
from collections.abc import Mapping
from functools import partial

from core import pension
from core.dates import DAY, age_on
from core.parties import Person
from core.pension import Variant
from core.pension.eligibility import ADULT_AGE
from core.services.transaction import Outdated
from dialogs.joining.draft import Joining
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry
from dialogs.kit.problems import read_birth_date, read_date, read_name
from dialogs.kit.screen import column, grid
from dialogs.kit.voice import Phrase, bold, lines, paragraphs, phrase
from dialogs.pension.names import SEX_NAMES, VARIANT_NAMES, years_name
from dialogs.people.labels import person_label

PITCHES: Mapping[Variant, Phrase] = {
    Variant.SAVINGS: phrase("Savings alone, until pension age. No questions about health."),
    Variant.WITH_DEATH: phrase("In case of death, a sum insured is paid besides the savings."),
    Variant.WITH_DEATH_AND_DISABILITY: phrase("The same, and a sum for disability group I or II."),
    Variant.THREE_YEARS: phrase("Three years of saving, for those near or past pension age."),
    Variant.CHOSEN_TERM: phrase("Savings alone, for as long as you choose."),
}
SUGGESTED_YEARS = (3, 5, 10, 15, 20, 25)
_YEARS = re.compile(r"([0-9]{1,3}) *(?:г|год|года|гады|гадоў|лет|years?)?\.?", re.IGNORECASE)


async def sex(turn: Turn, draft: Joining) -> Question:
    t = turn.t
    if draft.is_for_other:
        question, switch = t("<b>The insured person's sex?</b>"), t("🙋 It is for myself")
    else:
        question, switch = t("<b>What is your sex?</b>"), t("👥 It is for somebody else")
    choices = [Choice(t(name), partial(setattr, draft, "sex", s)) for s, name in SEX_NAMES.items()]
    return Question(
        paragraphs(
            t("You pay and make the decisions, and they get the pension. It must be an adult.")
            if draft.is_for_other
            else None,
            lines(question, t("Pension age and prices depend on it.")),
        ),
        [choices, [Choice(switch, draft.switch_person)]],
    )


async def born(turn: Turn, draft: Joining) -> Question:
    t = turn.t

    def accept(text: str) -> None:
        day = read_birth_date(turn, text)
        if age_on(day, turn.today) < ADULT_AGE:
            raise Retry(t("This contract is for people of {age} or older.", age=ADULT_AGE))
        if draft.is_for_other:
            draft.others_name, draft.others_born = "", day
        elif draft.holder.born != day:
            draft.holder.born = day
            draft.holder.check_number()

    def pick(person: Person) -> None:
        draft.others_name, draft.others_born = person.name, person.born

    if not draft.is_for_other:
        return Question(t("<b>When were you born?</b>\nFor example, 14.05.1988"), on_text=accept)
    adults = [each for each in draft.known_people if age_on(each.born, turn.today) >= ADULT_AGE]
    return Question(
        t("<b>The insured person's date of birth?</b>\nFor example, 14.05.1988"),
        column(Choice(person_label(each), partial(pick, each)) for each in adults),
        on_text=accept,
    )


async def others_name(turn: Turn, draft: Joining) -> Question:
    def accept(text: str) -> None:
        draft.others_name = read_name(turn, text)
        if draft.other and draft.holder.is_same(draft.other):
            draft.is_for_other = False

    text = turn.t("<b>The insured person's full name?</b>\nAs in their passport.")
    return Question(text, on_text=accept)


async def variant(turn: Turn, draft: Joining) -> Question:
    t = turn.t
    if not (draft.sex and draft.born):
        raise Outdated
    tariffs = turn.tx.edition.pension
    allowed = pension.variants_for(draft.sex, draft.born, turn.today + DAY, tariffs)
    cards = (lines(bold(t(VARIANT_NAMES[each])), t(PITCHES[each])) for each in allowed)
    return Question(
        paragraphs(t("Which variant suits you?"), *cards),
        column(Choice(t(VARIANT_NAMES[each]), partial(draft.take, each)) for each in allowed),
    )


async def term(turn: Turn, draft: Joining) -> Question:
    t, tariffs = turn.t, turn.tx.edition.pension
    allowed = range(tariffs.chosen_term.min_years, tariffs.chosen_term.max_years + 1)

    def choose(years: int) -> None:
        if years not in allowed:
            text = t(
                "The term in years is from {least} to {most}.", least=allowed[0], most=allowed[-1]
            )
            raise Retry(text)
        draft.years, draft.matures_on = years, None

    def accept(text: str) -> None:
        if years := _YEARS.fullmatch(text.strip()):
            return choose(int(years[1]))
        day = read_date(turn, text, "future")
        first, last = pension.maturity_window(turn.today + DAY, tariffs)
        if not first <= day <= last:
            raise Retry(t("The term can end from {first} to {last}.", first=first, last=last))
        draft.years, draft.matures_on = None, day
        return None

    choices = [
        Choice(years_name(t, n), partial(choose, n)) for n in SUGGESTED_YEARS if n in allowed
    ]
    text = t("<b>How long will you save?</b>\nChoose, or type the years or the end date.")
    return Question(text, grid(choices, 3), on_text=accept)
