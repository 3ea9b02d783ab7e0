"""The declaration of clause 1.5."""

from functools import partial

from core.accident import Condition, barred_conditions
from core.parties import Person
from dialogs.accident.names import CONDITION_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question
from dialogs.kit.screen import column, support_button
from dialogs.kit.voice import bullets, lines, paragraphs, plain
from dialogs.people import consent
from dialogs.people.labels import person_label
from dialogs.purchase.draft import Declared, Purchase
from dialogs.purchase.obstacles import refusal_if_any


async def health_consent(turn: Turn, draft: Purchase) -> Question:
    """An age over the limit is said first, so that nobody consents in vain."""
    return refusal_if_any(turn, draft) or await consent.health_consent(turn, draft)


async def declaration(turn: Turn, draft: Purchase) -> Question:
    t = turn.t

    def deny() -> None:
        draft.declaration_made = True

    def admit() -> Detour:
        draft.declaring_for = None
        return whose_condition if draft.others else which_condition

    if not draft.others:
        question = t("<b>Does any of these apply to you?</b>")
    else:
        question = t("<b>Does any of these apply to anybody on the policy?</b>")
    return refusal_if_any(turn, draft) or Question(
        paragraphs(
            lines(question, bullets(*(t(CONDITION_NAMES[c]) for c in _barred(draft)))),
            None if draft.insures_holder else t("The question on mental illness is about you too."),
            t("Please answer truly: a false answer can make the policy void."),
        ),
        [[Choice(t("No, none of these"), deny)], [Choice(t("Yes, something does"), admit)]],
    )


async def buyers_declaration(turn: Turn, draft: Purchase) -> Question:
    """Clause 1.5 asks nothing about those in a car, but it still limits who may buy."""
    t = turn.t

    def confirm() -> None:
        draft.declaration_made = True

    text = t(
        "<b>Please confirm that you have no mental illness.</b>\nThe rules require this of a "
        "buyer (clause 1.5). They ask nothing about the health of those in the car."
    )
    return Question(text, [[Choice(t("✅ I confirm"), confirm)], [support_button(t)]])


async def whose_condition(turn: Turn, draft: Purchase) -> Question:
    def choose(person: Person | None) -> Detour:
        draft.declaring_for = person
        return which_condition

    others = [Choice(person_label(person), partial(choose, person)) for person in draft.others]
    return Question(
        turn.t("<b>To whom?</b>"), column([Choice(turn.t("To me"), partial(choose, None)), *others])
    )


async def which_condition(turn: Turn, draft: Purchase) -> Question:
    def choose(condition: Condition) -> None:
        draft.declared.append(Declared(person=draft.declaring_for, condition=condition))

    def label(condition: Condition) -> str:
        name = plain(turn.t(CONDITION_NAMES[condition]))
        return name[0].upper() + name[1:]

    is_insured = draft.declaring_for in draft.members
    conditions = _barred(draft) if is_insured else [Condition.MENTAL_ILLNESS]
    return Question(
        turn.t("<b>Which one?</b>"),
        column(Choice(label(c), partial(choose, c)) for c in conditions),
    )


def _barred(draft: Purchase) -> list[Condition]:
    barred = barred_conditions(draft.variant, draft.riders)
    return [condition for condition in CONDITION_NAMES if condition in barred]
