"""The policyholder's own details."""

from datetime import date
from typing import Self

from pydantic import BaseModel

from core.accident.eligibility import AGE_OF_CAPACITY
from core.dates import age_on
from core.inputs import parse_personal_number, parse_phone
from core.parties import Person, Policyholder
from core.services import profiles
from core.services.transaction import Outdated
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry, Step, go
from dialogs.kit.problems import read_birth_date, read_name
from dialogs.kit.screen import column
from dialogs.kit.voice import paragraphs


class HolderDetails(BaseModel):
    name: str | None = None
    born: date | None = None
    personal_number: str | None = None
    number_settled: bool = False
    number_in_doubt: bool = False
    phone: str | None = None

    @classmethod
    def remembered(cls, turn: Turn) -> Self:
        if not (holder := turn.client.profile.holder):
            return cls()
        settled = bool(holder.personal_number) or not turn.book.require_personal_number
        return cls(**holder.model_dump(), number_settled=settled)

    def is_same(self, person: Person) -> bool:
        return (person.name, person.born) == (self.name, self.born)

    def check_number(self) -> None:
        if self.personal_number:
            number = parse_personal_number(self.personal_number)
            self.number_in_doubt = not number.check_digit_ok or number.born not in (None, self.born)
            self.number_settled = not self.number_in_doubt

    def complete(self) -> Policyholder:
        if not (self.name and self.born and self.phone):
            raise Outdated
        return Policyholder(**self.model_dump(exclude={"number_settled"}))


class HolderAnswers(BaseModel):
    holder: HolderDetails = HolderDetails()


async def holder_name(turn: Turn, draft: HolderAnswers) -> Question:
    def accept(text: str) -> None:
        draft.holder.name = read_name(turn, text)

    text = turn.t("<b>What is your full name?</b>\nAs in your passport: surname, name, patronymic.")
    return Question(text, on_text=accept)


async def holder_born(turn: Turn, draft: HolderAnswers) -> Question:
    def accept(text: str) -> None:
        born = read_birth_date(turn, text)
        if age_on(born, turn.today) < AGE_OF_CAPACITY:
            raise Retry(
                turn.t(
                    "A buyer must be {limit} or older (clause 1.3.1), but a parent can buy a "
                    "policy for you. If it is for your child, first give your own date of birth.",
                    limit=AGE_OF_CAPACITY,
                )
            )
        if draft.holder.born != born:
            draft.holder.born = born
            draft.holder.check_number()

    return Question(turn.t("<b>When were you born?</b>\nFor example, 14.05.1988"), on_text=accept)


async def holder_number(turn: Turn, draft: HolderAnswers) -> Question:
    t, holder = turn.t, draft.holder

    def accept(text: str) -> None:
        holder.personal_number = parse_personal_number(text).value
        holder.check_number()

    def skip() -> None:
        holder.personal_number, holder.number_settled, holder.number_in_doubt = None, True, False

    text = t(
        "<b>What is your personal number?</b>\nIt is the 14 characters on the last page of "
        "your passport or on your ID card, like 3010190A001PB9."
    )
    optional = not turn.book.require_personal_number
    return Question(text, [[Choice(t("Not at hand"), skip)]] if optional else [], on_text=accept)


async def doubtful_number(turn: Turn, draft: HolderAnswers) -> Question:
    t, holder = turn.t, draft.holder
    number = parse_personal_number(holder.personal_number or "")

    def insist() -> None:
        holder.number_settled = True

    choices = [Choice(t("It is correct"), insist)]
    if number.check_digit_ok:
        doubt = t(
            "The number {number} is that of a person born on {born}, and you gave {given}.",
            number=number.value,
            born=number.born,
            given=holder.born,
        )
        choices.append(Choice(t("Change the date of birth"), go(holder_born)))
    else:
        doubt = t("There seems to be a typo in {number}: it fails its check.", number=number.value)
    return Question(
        paragraphs(doubt, t("Type it again, or confirm that your passport has it just so.")),
        column(choices),
        on_text=(await holder_number(turn, draft)).on_text,
    )


async def holder_phone(turn: Turn, draft: HolderAnswers) -> Question:
    async def accept(text: str) -> None:
        draft.holder.phone = parse_phone(text)
        await profiles.remember_holder(turn.tx, turn.client.id, draft.holder.complete())

    return Question(
        turn.t("<b>What is your phone number?</b>\nTap the button below, or type it."),
        on_text=accept,
        on_own_phone=accept,
    )


HOLDER_STEPS: list[Step[HolderAnswers]] = [
    Step(holder_name, when=lambda draft: not draft.holder.name),
    Step(holder_born, when=lambda draft: not draft.holder.born),
    Step(holder_number, when=lambda d: not (d.holder.number_settled or d.holder.personal_number)),
    Step(doubtful_number, when=lambda draft: not draft.holder.number_settled),
    Step(holder_phone, when=lambda draft: not draft.holder.phone),
]
