"""Questions about a new policyholder (14)."""

from functools import partial

from core.inputs import parse_phone, parse_unp
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry
from dialogs.kit.problems import read_name
from dialogs.kit.screen import column, support_button
from dialogs.kit.voice import paragraphs
from dialogs.upkeep.change_draft import ChangeDraft


async def why_passed_on(turn: Turn, draft: ChangeDraft) -> Question:
    t, application = turn.t, (await draft.policy(turn)).terms.application

    def choose(died: bool) -> None:
        if died and set(application.people) <= {application.holder_person}:
            raise Retry(t("The policy names nobody else, so it ends instead (clause 13.1.6)."))
        draft.holder_died = died

    choices = [Choice(t("A court has named a guardian"), partial(choose, False))]
    if draft.by_staff:
        choices.append(Choice(t("The policyholder has died"), partial(choose, True)))
    text = t(
        "<b>Why does the policy change hands?</b>\nIt passes to a guardian if a court limits the "
        "holder's legal capacity, and to the insured if the holder dies (clause 14)."
    )
    if draft.by_staff:
        return Question(text, column(choices))
    return Question(
        paragraphs(text, t("If the holder has died, please write to us.")),
        column([*choices, support_button(t)]),
    )


async def successors_unp(turn: Turn, draft: ChangeDraft) -> Question:
    def accept(text: str) -> None:
        draft.company.unp = parse_unp(text)

    text = turn.t(
        "When a company is reorganised, its policy passes to the successor (clause 14.1).\n\n"
        "<b>What is the successor's UNP?</b>"
    )
    return Question(text, on_text=accept)


async def successors_representative(turn: Turn, draft: ChangeDraft) -> Question:
    def accept(text: str) -> None:
        draft.company.representative = read_name(turn, text)

    return Question(turn.t("<b>Who acts for it?</b>\nType their full name."), on_text=accept)


async def new_holders_phone(turn: Turn, draft: ChangeDraft) -> Question:
    def accept(text: str) -> None:
        draft.phone = draft.company.phone = parse_phone(text)

    return Question(turn.t("<b>What is the new holder's phone number?</b>"), on_text=accept)
