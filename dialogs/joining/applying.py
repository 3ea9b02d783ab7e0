"""The declaration (44), and the last look before an application goes to staff."""

from collections.abc import Mapping
from functools import partial

from core.inputs import parse_text
from core.pension import Condition
from core.services.savings import joining
from dialogs.accident.cover import describe_holder
from dialogs.joining import result
from dialogs.joining.draft import Joining
from dialogs.joining.result import describe_offer, refusal_if_any, rules_choices
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, go
from dialogs.kit.screen import column
from dialogs.kit.voice import Phrase, bullets, joined, lines, paragraphs, phrase
from dialogs.pension.names import CONDITION_NAMES
from dialogs.pension.terms import describe_heirs
from dialogs.people.beneficiaries import beneficiaries
from dialogs.people.holder import HolderDetails
from dialogs.routes import Link, Route

ILLNESSES_LENGTH = 1000

ADMISSIONS: Mapping[Condition, Phrase] = {
    Condition.LIVES_ABROAD: phrase("I live abroad"),
    Condition.INCAPACITATED: phrase("Limited legal capacity"),
    Condition.DISABLED: phrase("A disability"),
    Condition.PSYCHIATRIC_REGISTER: phrase("A psychiatric register"),
    Condition.HIV: phrase("HIV or AIDS"),
    Condition.EARLIER_ILLNESS: phrase("An illness or injury"),
}


async def declaration(turn: Turn, draft: Joining) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    t, finish = turn.t, partial(setattr, draft, "declaration_made", True)
    if not draft.risks:
        abroad = partial(draft.conditions.add, Condition.LIVES_ABROAD)
        return Question(
            t("<b>Do you live in Belarus, permanently or for the time being?</b>"),
            [[Choice(t("Yes, I do"), finish), Choice(t("I live abroad"), abroad)]],
        )
    left = [t(CONDITION_NAMES[c]) for c in draft.questions if c not in draft.declared]
    question = (
        t("<b>Noted. Does any of the rest apply to you?</b>")
        if draft.declared
        else t("<b>Does any of these apply to you?</b>")
    )
    return Question(
        paragraphs(
            lines(question, bullets(*left)),
            t("Please answer truly: a false answer can make the policy void."),
        ),
        column(
            [
                Choice(t("No, none of these"), finish),
                Choice(t("Yes, something does"), go(condition)),
            ]
        ),
    )


async def condition(turn: Turn, draft: Joining) -> Question:
    choices = [
        Choice(turn.t(ADMISSIONS[each]), partial(draft.conditions.add, each))
        for each in draft.questions
        if each not in draft.declared
    ]
    return Question(turn.t("<b>Which one?</b>"), column(choices))


async def illnesses(turn: Turn, draft: Joining) -> Question:
    def accept(text: str) -> None:
        draft.illnesses = parse_text(text, max_length=ILLNESSES_LENGTH)

    text = turn.t(
        "<b>Which illnesses or injuries, and when?</b>\nThis is no bar, though it may raise the "
        "price of the cover. Only the specialist who takes your application reads it."
    )
    return Question(text, on_text=accept)


async def review(turn: Turn, draft: Joining) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    t, application = turn.t, draft.application(turn.tx)
    holder, terms = application.holder, application.terms

    async def send() -> Link:
        request = await joining.apply(turn.tx, turn.client, application)
        turn.note(t("✅ Your application is sent. You pay nothing until it is approved."))
        return Route.REQUEST(request.id)

    def retype() -> None:
        draft.holder = HolderDetails(born=holder.born)

    text = paragraphs(
        lines(
            t("<b>Your details</b>"),
            describe_holder(t, holder),
            joined(holder.phone, holder.personal_number),
        ),
        describe_heirs(t, application.beneficiaries),
        describe_offer(t, terms, turn.tx.edition.pension),
        t(
            "<i>By sending this you accept the rules. If you end the contract early, you get back "
            "less than you paid.</i>"
        ),
    )
    return Question(
        text,
        [
            [Choice(t("✅ Accept the rules and send"), send)],
            [Choice(t("Beneficiaries"), go(beneficiaries))],
            [Choice(t("My details"), retype), Choice(t("Conditions"), go(result.what_to_change))],
            rules_choices(turn, draft),
        ],
    )
