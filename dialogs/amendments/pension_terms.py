"""Asking for other terms of a pension contract, for resuming premiums, or for holidays."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from pydantic import ValidationError

from core import pension
from core.inputs import parse_amount, parse_count, parse_percent
from core.pension.kinds import TO_PENSION_AGE
from core.services.amendments import terms as wishes
from core.services.amendments.dossier import Topic
from core.services.amendments.wish import Wish
from core.services.savings.accounts import as_pension
from dialogs.amendments.draft import Draft
from dialogs.amendments.facts import terms_facts
from dialogs.amendments.preview import request_form
from dialogs.claims.words import describe_facts
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry, Step
from dialogs.kit.screen import column, grid, support_button
from dialogs.kit.voice import Phrase, lines, paragraphs, phrase
from dialogs.pension import names
from dialogs.pension.reasons import PENSION

FIELDS: Mapping[str, Phrase] = {
    "premium": phrase("Each premium"),
    "limit": phrase("Sum to be saved"),
    "plan": phrase("How often to pay"),
    "variant": phrase("Variant"),
    "death_limit": phrase("Cover for death"),
    "disability_limit": phrase("Cover for disability"),
    "currency": phrase("Currency"),
    "yield_percent": phrase("Yield a year"),
    "pension_age": phrase("Pension age"),
}
# The answers that a new one makes meaningless.
DISPLACED: Mapping[str, tuple[str, ...]] = {
    "premium": ("limit",),
    "limit": ("premium",),
    "variant": ("death_limit", "disability_limit"),
    "currency": ("limit", "premium", "death_limit", "disability_limit", "yield_percent"),
}


class ChangeDraft(Draft):
    change: pension.Change = pension.Change()
    field: str = ""

    def declared_change(self) -> pension.Change:
        return self.change.model_copy(update={"conditions": frozenset(self.conditions)})

    def wish(self) -> Wish:
        return wishes.PensionChange(change=self.declared_change())

    def other_changes(self) -> Detour:
        return what_to_change


class ResumptionDraft(ChangeDraft):
    def wish(self) -> Wish:
        return wishes.Resumption(change=self.declared_change())


async def what_to_change(turn: Turn, draft: ChangeDraft) -> Question:
    t, terms = turn.t, as_pension((await draft.case(turn)).account).terms
    variant = draft.change.variant or terms.contract.terms.variant
    applies = {
        "variant": bool(pension.variants_to_change_to(terms.contract)),
        "pension_age": variant in TO_PENSION_AGE,
        **{f"{risk}_limit": risk in pension.risks_of(variant) for risk in pension.Risk},
    }

    def choose(field: str) -> Detour:
        draft.field = field
        return new_value

    return Question(
        paragraphs(
            describe_facts(t, terms_facts(t, terms).items()),
            t("<b>What would you like to change?</b>"),
        ),
        column(
            Choice(t(name), partial(choose, field))
            for field, name in FIELDS.items()
            if applies.get(field, True)
        ),
    )


async def new_value(turn: Turn, draft: ChangeDraft) -> Question:
    t, field = turn.t, draft.field
    stored = as_pension((await draft.case(turn)).account).terms
    terms, now = stored.contract.terms, terms_facts(t, stored).get(t(FIELDS[field]))
    tariffs, currency = turn.tx.edition.pension, draft.change.currency or terms.currency

    def choose(value: object) -> None:
        kept = draft.change.model_dump(exclude=set(DISPLACED.get(field, ())))
        try:
            draft.change = pension.Change.model_validate(kept | {field: value})
        except ValidationError:
            raise Retry(t("No contract can have that value. Is there a typo?")) from None

    offer, age = tariffs.offers.get(currency), tariffs.pension_age.of(terms.sex)
    offered: Mapping[str, Mapping[Any, object]] = {
        "plan": {t(name): plan for plan, name in names.PLAN_NAMES.items()},
        "variant": {t(names.VARIANT_NAMES[variant]): variant for variant in TO_PENSION_AGE},
        "currency": {each: each for each in tariffs.offers},
        "yield_percent": {f"{t.number(offer.yield_percent)}%": offer.yield_percent}
        if offer
        else {},
        "pension_age": {names.years_name(t, age): age},
    }
    hint, parse = _how_to_answer(turn, field, partial(parse_amount, currency=currency), currency)
    return Question(
        lines(
            t("<b>{name}: what should it be?</b>", name=t(FIELDS[field])),
            t("Now: {value}", value=now) if now else None,
            hint,
        ),
        column(Choice(label, partial(choose, v)) for label, v in offered.get(field, {}).items()),
        on_text=(lambda text: choose(parse(text))) if parse else None,
    )


def _how_to_answer(
    turn: Turn, field: str, amount: Callable[[str], object], currency: str
) -> tuple[str | None, Callable[[str], object] | None]:
    t = turn.t
    match field:
        case "plan" | "currency":
            return None, None
        case "variant":
            return t("The second adds cover for death, and the third for disability too."), None
        case "yield_percent":
            return t("Choose our present rate, or type the one agreed with us."), parse_percent
        case "pension_age":
            return t("Choose the age that the law sets now, or type another."), parse_count
    return t("Type the amount in {currency}.", currency=currency), amount


class HolidaysDraft(Draft):
    months: int = 0

    def wish(self) -> Wish:
        return wishes.Holidays(months=self.months)


async def months(turn: Turn, draft: HolidaysDraft) -> Question:
    t, account = turn.t, as_pension((await draft.case(turn)).account)
    if causes := pension.holiday_refusals(*account.state, turn.today):
        text = lines(t("<b>The rules do not allow this</b>"), PENSION.all(t, causes))
        return Question(text, [[support_button(t)]])

    def choose(count: int) -> None:
        draft.months = count

    return Question(
        t(
            "<b>For how many months?</b>\nSaving pauses and the sums stay, so later premiums "
            "rise. Cover for the pause is paid in advance. If premiums do not resume after it, "
            "the contract ends."
        ),
        grid([Choice(str(count), partial(choose, count)) for count in pension.HOLIDAY_MONTHS], 4),
        on_text=lambda text: choose(parse_count(text)),
    )


class StrikingOutDraft(Draft):
    def wish(self) -> Wish:
        return wishes.StrikingOut()


FORMS = [
    request_form(
        Topic.PENSION_CHANGE,
        ChangeDraft,
        [Step(what_to_change, when=lambda d: d.change == pension.Change()), Step(new_value)],
    ),
    request_form(Topic.RESUMPTION, ResumptionDraft, [Step(what_to_change), Step(new_value)]),
    request_form(Topic.HOLIDAYS, HolidaysDraft, [Step(months, when=lambda d: not d.months)]),
    request_form(Topic.STRIKING_OUT, StrikingOutDraft),
]
