"""When a purchase cannot go on: why, and what would work instead."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from core import accident
from core.accident import Condition, Holder, Plan, QuoteRefusal, Term, Variant
from core.accident.eligibility import DISABILITY_RIDERS
from core.dates import MINSK
from core.explain import Reason, Refused
from core.money import Money
from core.parties import Person
from core.services import offers
from core.services.exchange import NoRate
from dialogs.accident.names import VARIANT_NAMES
from dialogs.accident.quotes import describe_refusal
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question
from dialogs.kit.screen import Button, column, support_button
from dialogs.kit.voice import paragraphs
from dialogs.purchase.draft import Purchase
from dialogs.purchase.instalments import pay_in_one_go
from dialogs.purchase.products import pitch
from dialogs.routes import Route


def no_rate(turn: Turn, missing: NoRate, form_name: str) -> Question:
    t = turn.t
    return Question(
        t(
            "⏳ As of {time}, we do not have today's {currency} rate from the National Bank, so "
            "sales in this currency are paused. Your answers are saved: please try again later.",
            time=f"{turn.tx.now.astimezone(MINSK):%H:%M}",
            currency=missing.currency,
        ),
        column(
            [
                Button(t("🔄 Try again"), Route.FORM(form_name)),
                Button(t("All policies and prices"), Route.PRODUCTS()),
                support_button(t),
            ]
        ),
    )


def refusal_if_any(turn: Turn, draft: Purchase) -> Question | None:
    t, request = turn.t, draft.request(turn.today)
    try:
        accident.quote(request, turn.tx.edition.accident)
    except Refused as refusal:
        causes = refusal.causes
    else:
        return None
    too_old = any(cause.code is QuoteRefusal.TOO_OLD for cause in causes)
    alternatives = {} if draft.is_written else offers.alternatives(turn.tx, request)
    text = paragraphs(
        t("<b>I am sorry, this policy cannot be issued as it stands.</b>"),
        describe_refusal(t, causes, draft.people),
        t("Our “Round the clock” policy has no age limit. You can apply for it right here.")
        if too_old
        else None,
        t("These would work instead:") if alternatives else None,
        *(pitch(t, variant) for variant in alternatives),
    )
    ageless = Button(
        t("Apply for “Round the clock”"), Route.APPLY(Variant.ROUND_THE_CLOCK, Holder.PERSON)
    )
    remedies: list[Choice | Button] = [
        *[ageless] * too_old,
        *_switches(turn, draft, alternatives),
        *_amendments(turn, draft, causes),
    ]
    return Question(text, column([*remedies, support_button(t)]))


def _switches(turn: Turn, draft: Purchase, premiums: Mapping[Variant, Money]) -> Iterator[Choice]:
    t = turn.t

    def switch(variant: Variant) -> None:
        draft.variant, draft.term, draft.declaration_made = variant, Term(years=1), False
        draft.plan = Plan.SINGLE

    for variant, premium in premiums.items():
        label = t("Take {name} for {premium}", name=t(VARIANT_NAMES[variant]), premium=premium)
        yield Choice(label, partial(switch, variant))


def _amendments(turn: Turn, draft: Purchase, causes: Sequence[Reason]) -> Iterator[Choice]:
    t, codes = turn.t, {cause.code for cause in causes}
    barred = {cause.values["person"] for cause in causes if "person" in cause.values}
    staying = [member for index, member in enumerate(draft.members) if index not in barred]

    def keep_only(members: list[Person | None]) -> None:
        draft.insure(holder=None in members, others=[member for member in members if member])

    def regroup() -> None:
        draft.group_settled = False

    def ask_age_again() -> None:
        draft.holder.born = None

    def start_soonest() -> None:
        draft.start = None

    def choose_sum() -> None:
        draft.sum, draft.riders = None, {}

    if barred and staying:
        yield Choice(t("Insure the others only"), partial(keep_only, staying))
    if barred or QuoteRefusal.TOO_FEW_PEOPLE in codes:
        yield Choice(t("Change who is insured"), regroup)
    if any(
        cause.code is QuoteRefusal.TOO_OLD and draft.insures_holder and cause.values["person"] == 0
        for cause in causes
    ):
        yield Choice(t("Correct my date of birth"), ask_age_again)
    if QuoteRefusal.START_OUTSIDE_WINDOW in codes:
        yield Choice(t("Start tomorrow"), start_soonest)
    if QuoteRefusal.TERM_OUTSIDE_RANGE in codes:
        yield Choice(t("Choose another term"), draft.forget_term)
    if QuoteRefusal.PLAN_NOT_ALLOWED in codes:
        yield Choice(t("Pay in one go"), partial(pay_in_one_go, turn, draft))
    if DISABILITY_RIDERS.intersection(draft.riders) and any(
        cause.values.get("condition") is Condition.DISABILITY_3 for cause in causes
    ):
        kept = {r: amount for r, amount in draft.riders.items() if r not in DISABILITY_RIDERS}
        yield Choice(t("Drop the cover for disability"), partial(draft.choose_riders, kept))
    if codes & {QuoteRefusal.SUM_TOO_LOW, QuoteRefusal.SUM_TOO_HIGH}:
        yield Choice(t("Choose another sum"), choose_sum)
