"""How the money is to be paid (17.9), and to whom for a child (17.11)."""

from functools import partial

from core.accident import Event
from core.claims import Method
from core.inputs import parse_iban
from core.services.claims.checks import is_minor
from dialogs.claims.draft import ClaimDraft
from dialogs.claims.words import method_name
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question
from dialogs.kit.problems import read_address, read_name
from dialogs.kit.screen import column
from dialogs.kit.voice import lines


async def method(turn: Turn, draft: ClaimDraft) -> Question:
    t = turn.t
    pays_a_minor = draft.event is not Event.DEATH and is_minor(draft.person, turn.today)

    def choose(chosen: Method, account: str | None = None) -> None:
        draft.method, draft.iban, draft.address = chosen, account, None
        draft.pays_a_minor, draft.guardian_settled = pays_a_minor, False

    is_for_other_adult = not (
        pays_a_minor or draft.event is Event.DEATH or (draft.cover and draft.cover.is_own)
    )
    return Question(
        lines(
            t("<b>How should we pay?</b>\nFor a transfer, just type the account number: BY…"),
            t("The money is paid to {name}, so give their details.", name=draft.person_name)
            if is_for_other_adult
            else None,
        ),
        column(
            Choice(method_name(t, each, draft.line), partial(choose, each))
            for each in draft.rules.methods
        ),
        on_text=lambda text: choose(Method.BANK, parse_iban(text)),
    )


async def iban(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.iban = parse_iban(text)

    text = turn.t(
        "<b>What is the account number?</b>\nIt starts with BY. Your bank's app shows it in "
        "the card's details."
    )
    return Question(text, on_text=accept)


async def address(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.address = read_address(turn, text)

    return Question(turn.t("<b>To which address, with its postcode?</b>"), on_text=accept)


async def guardian(turn: Turn, draft: ClaimDraft) -> Question:
    t = turn.t

    def choose(name: str | None) -> None:
        draft.guardian, draft.guardian_settled = name, True

    choices = [Choice(t("I do, as a parent or guardian"), partial(choose, draft.claimant))]
    if draft.method is Method.BANK:
        choices.append(Choice(t("The account is the child's own"), partial(choose, None)))
    return Question(
        t(
            "<b>Who receives the money for the child?</b>\nIt can be a parent or guardian who "
            "lives with them. If it is not you, type their full name."
        ),
        column(choices),
        on_text=lambda text: choose(read_name(turn, text)),
    )
