"""A company's own details."""

from pydantic import BaseModel

from core.inputs import parse_phone, parse_text, parse_unp
from core.parties import Company
from core.services.transaction import Outdated
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Step
from dialogs.kit.problems import read_name
from dialogs.kit.screen import clipped

NAME_LENGTH = 150


class CompanyDetails(BaseModel):
    unp: str | None = None
    name: str | None = None
    representative: str | None = None
    phone: str | None = None

    def complete(self) -> Company:
        if None in (details := dict(self)).values():
            raise Outdated
        return Company.model_validate(details)


class CompanyAnswers(BaseModel):
    company: CompanyDetails = CompanyDetails()


async def company_unp(turn: Turn, draft: CompanyAnswers) -> Question:
    def accept(text: str) -> None:
        draft.company.unp = parse_unp(text)

    rows = []
    if known := turn.client.profile.company:

        def reuse() -> None:
            draft.company = CompanyDetails.model_validate(dict(known))

        rows = [[Choice(clipped(f"{known.unp}, {known.name}"), reuse)]]
    text = turn.t("<b>What is the company's UNP?</b>\nIt is the 9-character taxpayer number.")
    return Question(text, rows, on_text=accept)


async def company_name(turn: Turn, draft: CompanyAnswers) -> Question:
    def accept(text: str) -> None:
        draft.company.name = " ".join(parse_text(text, max_length=NAME_LENGTH).split())

    text = turn.t("<b>What is its name?</b>\nAs registered, like Sample LLC.")
    return Question(text, on_text=accept)


async def representative(turn: Turn, draft: CompanyAnswers) -> Question:
    def accept(text: str) -> None:
        draft.company.representative = read_name(turn, text)

    text = turn.t("<b>What is your own full name?</b>\nIt will be given as the representative's.")
    return Question(text, on_text=accept)


async def company_phone(turn: Turn, draft: CompanyAnswers) -> Question:
    def accept(text: str) -> None:
        draft.company.phone = parse_phone(text)

    text = turn.t("<b>On which number can staff call you?</b>\nTap the button below, or type it.")
    return Question(text, on_text=accept, on_own_phone=accept)


COMPANY_STEPS: list[Step[CompanyAnswers]] = [
    Step(company_unp, when=lambda draft: not draft.company.unp),
    Step(company_name, when=lambda draft: not draft.company.name),
    Step(representative, when=lambda draft: not draft.company.representative),
    Step(company_phone, when=lambda draft: not draft.company.phone),
]
