"""What the calculator found, and the ways to change it."""

from functools import partial

from core import pension
from core.explain import Refused
from core.pension import Variant
from core.services.savings import outlook
from core.services.savings.joining import Application, rules_subject
from dialogs.accident.cover import describe_person
from dialogs.joining import amounts, person
from dialogs.joining.draft import Joining
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, go
from dialogs.kit.screen import Button, column, grid, support_button
from dialogs.kit.voice import Voice, bold, lines, paragraphs
from dialogs.legal import legal_choices
from dialogs.pension.names import VARIANT_NAMES
from dialogs.pension.reasons import describe
from dialogs.pension.terms import describe_heirs, describe_options, describe_terms
from dialogs.purchase.products import sample_warning


def describe_offer(t: Voice, terms: pension.Terms, tariffs: pension.Tariffs) -> str:
    for_life = outlook.life_pension(terms, tariffs)
    return paragraphs(
        lines(bold(t(VARIANT_NAMES[terms.variant])), describe_terms(t, terms)),
        lines(
            t("You pay {total} in all.", total=terms.money(terms.total_premium)),
            t("At today's rates, the sum buys <b>{pension}</b> a month for life.", pension=for_life)
            if for_life
            else None,
        ),
    )


def describe_people(t: Voice, application: Application) -> str:
    other, has_cover = application.insured, bool(application.terms.risks)
    if not other:
        return describe_heirs(t, application.beneficiaries)
    return paragraphs(
        lines(t("<b>The insured person</b>"), describe_person(t, other)),
        describe_heirs(t, (), holder_is_other=True, has_cover=has_cover),
    )


def refusal_if_any(turn: Turn, draft: Joining) -> Question | None:
    """An answer that was fine may stop being so: after another answer, or on another day."""
    t = turn.t
    try:
        draft.quote(turn.tx)
    except Refused as refusal:
        text = lines(t("<b>We cannot offer that</b>"), describe(t, refusal.causes))
    else:
        return None
    choices: list[Choice | Button] = [Choice(t("✏️ Change the terms"), go(what_to_change))]
    if draft.declared:
        choices.append(Choice(t("Correct my answers"), partial(_declare_again, draft)))
    if draft.risks and draft.declared and pension.Condition.LIVES_ABROAD not in draft.declared:
        label = t("Take {name} without cover", name=t(VARIANT_NAMES[Variant.SAVINGS]))
        choices.insert(0, Choice(label, partial(_drop_cover, draft)))
    return Question(text, column([*choices, support_button(t)]))


def _declare_again(draft: Joining) -> None:
    draft.conditions, draft.illnesses, draft.declaration_made = set(), None, False


def _drop_cover(draft: Joining) -> None:
    _declare_again(draft)
    draft.take(Variant.SAVINGS)
    draft.is_applying = False


def rules_choices(turn: Turn, draft: Joining) -> list[Choice | Button]:
    return legal_choices(turn, [rules_subject(draft.variant or Variant.SAVINGS)])


async def result(turn: Turn, draft: Joining) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    t, terms = turn.t, draft.quote(turn.tx).result.contract.terms
    return Question(
        paragraphs(describe_offer(t, terms, turn.tx.edition.pension), sample_warning(turn)),
        [
            [Choice(t("✅ Apply for it"), partial(setattr, draft, "is_applying", True))],
            [Choice(t("✏️ Change the terms"), go(what_to_change))],
            [Choice(t("🌿 Ways to take the pension"), go(options))],
            [Choice(t("How was this calculated?"), go(calculation))],
            rules_choices(turn, draft),
        ],
    )


async def what_to_change(turn: Turn, draft: Joining) -> Question:
    t = turn.t
    choices = [
        Choice(t("Amount"), go(amounts.amount)),
        Choice(t("Variant"), go(person.variant)),
        *amounts.plan_and_currency(turn),
        Choice(t("Date of birth"), go(person.born)),
        Choice(t("Sex"), go(person.sex)),
    ]
    if draft.variant is Variant.CHOSEN_TERM:
        choices.append(Choice(t("Term"), go(person.term)))
    if draft.risks:
        choices.append(Choice(t("Sum of the cover"), go(amounts.cover)))
    return Question(t("<b>What shall we change?</b>"), grid(choices))


async def options(turn: Turn, draft: Joining) -> Question:
    t, tariffs = turn.t, turn.tx.edition.pension
    try:
        contract = draft.quote(turn.tx).result.contract
        text = describe_options(t, pension.pension_options(contract, (), turn.today, tariffs))
    except Refused as refusal:
        text = describe(t, refusal.causes)
    return Question(text, [[Choice(t("Got it"), go(None))]])


async def calculation(turn: Turn, draft: Joining) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    t = turn.t
    text = paragraphs(
        t("<b>How the price was calculated</b>"), describe(t, draft.quote(turn.tx).steps)
    )
    return Question(text, [[Choice(t("Got it"), go(None))]])
