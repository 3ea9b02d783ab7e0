"""What pension will I get: every way of taking the money, side by side (73, 74)."""

from collections.abc import Sequence
from datetime import date
from functools import partial

from pydantic import BaseModel

from core import pension
from core.dates import age_on
from core.explain import Explained, Refused
from core.pension import Frequency, Life, Pension, Sex
from core.pension.eligibility import ADULT_AGE
from core.services.savings import accounts
from core.services.savings.accounts import PensionAccount
from core.services.transaction import Outdated
from dialogs.account.pages import back_to, is_saving
from dialogs.account.routes import AccountRoute
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always, go
from dialogs.kit.problems import read_birth_date
from dialogs.kit.screen import Button, Screen, column, way_back
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.pension.names import SEX_NAMES
from dialogs.pension.reasons import describe
from dialogs.pension.terms import describe_options, other_frequency
from dialogs.routes import Link


async def _saving(turn: Turn, contract_id: int) -> PensionAccount:
    account = accounts.as_pension(await accounts.own(turn.tx, turn.client.id, contract_id))
    if not is_saving(account, turn):
        raise Outdated
    return account


def _options(
    turn: Turn, account: PensionAccount, frequency: Frequency, spouse: Life | None = None
) -> Sequence[Explained[Pension]]:
    tariffs = turn.tx.edition.pension
    return pension.pension_options(*account.state, turn.today, tariffs, frequency, spouse)


def _frequency(link: Link) -> Frequency:
    return Frequency.YEARLY if link.word(1) == Frequency.YEARLY else Frequency.MONTHLY


async def pensions(turn: Turn, link: Link) -> Screen:
    t, account, frequency = turn.t, await _saving(turn, link.number()), _frequency(link)
    terms, day = account.terms, account.terms.contract.matures_on
    title = (
        t("<b>Your pension from {day}</b>", day=day)
        if terms.insures_its_client
        else t("<b>{name}: the pension from {day}</b>", name=terms.insured.name, day=day)
    )
    try:
        options = _options(turn, account, frequency)
    except Refused as refusal:
        return Screen(paragraphs(title, describe(t, refusal.causes)), [back_to(t, account)])
    label, other = other_frequency(t, frequency)
    buttons = [
        Button(label, AccountRoute.PENSIONS(account.id, other)),
        Button(
            t("With a pension for my spouse"), AccountRoute.FAMILY_PENSION(account.id, frequency)
        ),
        Button(t("How was this calculated?"), AccountRoute.PENSION_STEPS(account.id, frequency)),
    ]
    text = paragraphs(title, describe_options(t, options))
    return Screen(text, [*column(buttons), back_to(t, account)])


async def pension_steps(turn: Turn, link: Link) -> Screen:
    t, account, frequency = turn.t, await _saving(turn, link.number()), _frequency(link)
    try:
        steps = [step for option in _options(turn, account, frequency) for step in option.steps]
    except Refused as refusal:
        steps = [*refusal.causes]
    distinct = [step for at, step in enumerate(steps) if step not in steps[at + 1 :]]
    return Screen(
        paragraphs(t("<b>How the pensions were calculated</b>"), describe(t, distinct)),
        [way_back(t, AccountRoute.PENSIONS(account.id, frequency))],
    )


class Couple(BaseModel):
    contract_id: int
    frequency: Frequency
    sex: Sex | None = None
    born: date | None = None


async def spouse_sex(turn: Turn, draft: Couple) -> Question:
    t = turn.t
    text = lines(
        t("A family pension is paid for your life, and then for your spouse's."),
        t("<b>Your spouse's sex?</b>"),
    )
    choices = [Choice(t(name), partial(setattr, draft, "sex", s)) for s, name in SEX_NAMES.items()]
    return Question(text, [choices])


async def spouse_born(turn: Turn, draft: Couple) -> Question:
    async def accept(text: str) -> None:
        draft.born = read_birth_date(turn, text)
        if age_on(draft.born, turn.today) < ADULT_AGE:
            raise Retry(turn.t("That would make the spouse a minor. Check the year."))
        try:
            await _with_spouse(turn, draft)
        except Refused as refusal:
            raise Retry(describe(turn.t, refusal.causes)) from None

    text = turn.t("<b>Your spouse's date of birth?</b>\nFor example, 14.05.1988")
    return Question(text, on_text=accept)


async def family_pension(turn: Turn, draft: Couple) -> Question:
    t, options = turn.t, await _with_spouse(turn, draft)
    done = go(AccountRoute.PENSIONS(draft.contract_id, draft.frequency))
    text = paragraphs(describe_options(t, options), describe(t, options[-1].steps[:1]))
    return Question(text, [[Choice(t("Got it"), done)]])


async def _with_spouse(turn: Turn, draft: Couple) -> Sequence[Explained[Pension]]:
    spouse = Life.model_validate(draft.model_dump(include={"sex", "born"}))
    return _options(turn, await _saving(turn, draft.contract_id), draft.frequency, spouse)


STEPS: list[Step[Couple]] = [
    Step(spouse_sex, when=lambda draft: not draft.sex),
    Step(spouse_born, when=lambda draft: not draft.born),
    Step(family_pension, when=always),
]
FAMILY = Form(
    "family_pension", Couple, [Stage(phrase("Family pension"), STEPS)], belongs_to_page=True
)


async def ask_about_spouse(turn: Turn, link: Link) -> Link:
    account = await _saving(turn, link.number())
    return FAMILY.start(turn, Couple(contract_id=account.id, frequency=_frequency(link)))
