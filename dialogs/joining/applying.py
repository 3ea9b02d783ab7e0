"""The declaration (44), and the last look before an application goes to staff."""

from collections.abc import Mapping
from functools import partial

from core.inputs import parse_text
from core.pension import Condition
from core.services.savings import joining
from dialogs.accident.cover import describe_holder
from dialogs.joining import result
from dialogs.joining.draft import Joining
from dialogs.joining.result import describe_offer, describe_people, refusal_if_any, rules_choices
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, go
from dialogs.kit.screen import column
from dialogs.kit.voice import Phrase, bullets, joined, lines, paragraphs, phrase
from dialogs.pension.names import CONDITION_NAMES
from dialogs.people.beneficiaries import beneficiaries
from dialogs.people.holder import HolderDetails
from dialogs.routes import Link, Route

ILLNESSES_LENGTH = 1000

ADMISSIONS: Mapping[Condition, Phrase] = {
    Condition.LIVES_ABROAD: phrase("Living abroad"),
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
    name = draft.others_name if draft.is_for_other else None
    if not draft.risks:
        abroad = partial(draft.conditions.add, Condition.LIVES_ABROAD)
        return Question(
            t("<b>Does {name} live in Belarus, permanently or for the time being?</b>", name=name)
            if name
            else t("<b>Do you live in Belarus, permanently or for the time being?</b>"),
            [[Choice(t("Yes, in Belarus"), finish), Choice(t("No, abroad"), abroad)]],
        )
    left = [t(CONDITION_NAMES[c]) for c in draft.questions if c not in draft.declared]
    if draft.declared:
        question = t("<b>Noted. Does any of the rest apply?</b>")
    elif name:
        question = t("<b>{name}: does any of these apply?</b>", name=name)
    else:
        question = t("<b>Does any of these apply to you?</b>")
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
    holder, other, terms = application.holder, application.insured, application.terms

    async def send() -> Link:
        request = await joining.apply(turn.tx, turn.client, application)
        turn.note(t("✅ Your application is sent. You pay nothing until it is approved."))
        return Route.REQUEST(request.id)

    def retype() -> None:
        draft.holder = HolderDetails(born=None if other else holder.born)
        draft.others_name = ""

    text = paragraphs(
        lines(
            t("<b>Your details</b>"),
            describe_holder(t, holder),
            joined(holder.phone, holder.personal_number),
        ),
        describe_people(t, application),
        t("Beneficiaries can be named later, with the insured person's written consent.")
        if other
        else None,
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
            [] if other else [Choice(t("Beneficiaries"), go(beneficiaries))],
            [Choice(t("My details"), retype), Choice(t("Conditions"), go(result.what_to_change))],
            rules_choices(turn, draft),
        ],
    )
