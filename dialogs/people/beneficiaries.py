"""Who is paid if the insured person dies, and in what shares."""

from datetime import date
from decimal import Decimal
from functools import partial

from core.inputs import parse_percent
from core.parties import Beneficiary, Person
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry, Step, go
from dialogs.kit.problems import read_birth_date, read_name
from dialogs.kit.screen import column
from dialogs.kit.voice import Voice, bullets, paragraphs
from dialogs.people.holder import HolderAnswers
from dialogs.people.labels import person_label

MOST_BENEFICIARIES = 6
WHOLE = Decimal(100)


class BeneficiaryAnswers(HolderAnswers):
    # Those who can be picked with a tap: remembered, or typed in earlier in this form.
    known_people: list[Person] = []
    beneficiaries: list[Beneficiary] = []
    heir_name: str = ""
    heir_born: date | None = None

    @property
    def percent_left(self) -> Decimal:
        return WHOLE - sum(beneficiary.percent for beneficiary in self.beneficiaries)

    def can_inherit(self, person: Person) -> bool:
        named = [(each.name, each.born) for each in self.beneficiaries]
        return not self.holder.is_same(person) and (person.name, person.born) not in named


def describe_beneficiary(t: Voice, beneficiary: Beneficiary) -> str:
    return t("{name} — {percent}%", name=beneficiary.name, percent=beneficiary.percent)


async def beneficiaries(turn: Turn, draft: BeneficiaryAnswers) -> Question:
    t = turn.t

    def start_over(then: Detour | None) -> Detour | None:
        draft.beneficiaries = []
        return then

    named = bullets(*(describe_beneficiary(t, person) for person in draft.beneficiaries))
    text = paragraphs(
        t("<b>Who should be paid if you die?</b>"),
        named or t("Unless you name somebody, it is your legal heirs."),
    )
    choices = [
        Choice(t("Name the people"), partial(start_over, beneficiary_name)),
        Choice(t("My legal heirs"), partial(start_over, None)),
    ]
    if named:
        choices.append(Choice(t("Keep as it is"), go(None)))
    return Question(text, column(choices))


async def beneficiary_name(turn: Turn, draft: BeneficiaryAnswers) -> Question:
    t = turn.t

    def type_name(text: str) -> Detour:
        draft.heir_name = read_name(turn, text)
        return beneficiary_born

    def pick(person: Person) -> Detour:
        draft.heir_name, draft.heir_born = person.name, person.born
        return beneficiary_share

    family = filter(draft.can_inherit, draft.known_people)
    return Question(
        t(
            "<b>Who gets the other {percent}%?</b>\nType their full name.",
            percent=draft.percent_left,
        )
        if draft.beneficiaries
        else t("<b>Who is it?</b>\nType their full name."),
        column(Choice(person_label(person), partial(pick, person)) for person in family),
        on_text=type_name,
    )


async def beneficiary_born(turn: Turn, draft: BeneficiaryAnswers) -> Question:
    def accept(text: str) -> Detour:
        draft.heir_born = read_birth_date(turn, text)
        if not draft.can_inherit(Person(name=draft.heir_name, born=draft.heir_born)):
            turn.warn(turn.t("⚠️ That is you, or somebody you have named already."))
            return beneficiary_name
        return beneficiary_share

    text = turn.t("<b>{name}: date of birth?</b>\nFor example, 02.09.2016", name=draft.heir_name)
    return Question(text, on_text=accept)


async def beneficiary_share(turn: Turn, draft: BeneficiaryAnswers) -> Question:
    t, left = turn.t, draft.percent_left

    def give(percent: Decimal) -> None:
        if percent > left:
            raise Retry(t("Only {percent}% is left to give.", percent=left))
        if percent < left and len(draft.beneficiaries) + 1 == MOST_BENEFICIARIES:
            raise Retry(t("This is the last person I can add, so they get all that is left."))
        details = {"name": draft.heir_name, "born": draft.heir_born, "percent": percent}
        draft.beneficiaries.append(Beneficiary.model_validate(details))

    shares = [left, *(Decimal(percent) for percent in (50, 25) if percent < left)]
    return Question(
        t("<b>{name}: what share?</b>\nChoose, or type a percentage.", name=draft.heir_name),
        [[Choice(f"{t.number(share)}%", partial(give, share)) for share in shares]],
        on_text=lambda text: give(parse_percent(text)),
    )


BENEFICIARY_STEPS: list[Step[BeneficiaryAnswers]] = [
    Step(beneficiaries),
    Step(beneficiary_name, when=lambda draft: 0 < draft.percent_left < WHOLE),
    Step(beneficiary_born),
    Step(beneficiary_share),
]
