"""The steps and refusals of the pension rules and of the life rules, in words."""

from collections.abc import Iterable

from core import life, pension
from core.explain import Reason
from core.life import LifeRefusal, LifeStep
from dialogs.kit.reasons import Wording, with_clause
from dialogs.kit.voice import Voice, phrase
from dialogs.pension import changes, names, payouts, prices


def _cite_pension(t: Voice, sentence: str, clause: str) -> str:
    if not clause.startswith("A"):
        return with_clause(t, sentence, clause)
    return _cite_appendix(t, sentence, *clause.removeprefix("A").split("."))


def _cite_life(t: Voice, sentence: str, clause: str) -> str:
    return _cite_appendix(t, sentence, "4", "" if clause == "A4" else clause)


def _cite_appendix(t: Voice, sentence: str, appendix: str, item: str = "") -> str:
    values = {"sentence": sentence, "appendix": appendix, "item": item}
    if item:
        return t("{sentence} <i>(appendix {appendix}, item {item})</i>", **values)
    return t("{sentence} <i>(appendix {appendix})</i>", **values)


PENSION = Wording(
    {**prices.SENTENCES, **changes.SENTENCES, **payouts.SENTENCES},
    {
        pension.Variant: names.VARIANT_NAMES,
        pension.Risk: names.RISK_NAMES,
        pension.Condition: names.CONDITION_NAMES,
        pension.Holder: names.HOLDER_NAMES,
        pension.Successor: names.SUCCESSOR_NAMES,
        pension.Lapse: names.LAPSE_NAMES,
    },
    _cite_pension,
)

LIFE = Wording(
    {
        LifeStep.CHANGE_TAKES_EFFECT: phrase("The new terms apply from {since}"),
        LifeStep.COVER_TARIFF: phrase(
            "{cover}: the tariff is {tariff}% (age {age}, years left: {years}, paid {plan})"
        ),
        LifeStep.PREMIUM_RESCALED: phrase(
            "{cover}: {old} × {tariff}% ÷ {old_tariff}% = <b>{premium}</b>"
        ),
        LifeStep.PREMIUM_FOLLOWS_LIMIT: phrase(
            "{cover}: {old} + {tariff}% × ({limit} − {old_limit}) = <b>{premium}</b>"
        ),
        LifeStep.LIMIT_FOLLOWS_PREMIUM: phrase(
            "{cover}: {old} + ({premium} − {old_premium}) ÷ {tariff}% = <b>{limit}</b>"
        ),
        LifeStep.RIDER_PREMIUM: phrase("{cover}: {limit} × {tariff}% = <b>{premium}</b>"),
        LifeStep.RIDER_LIMIT: phrase("{cover}: {premium} ÷ {tariff}% = <b>{limit}</b>"),
        LifeStep.RIDER_ENDED: phrase("{cover}: this cover ends"),
        LifeStep.TOTAL_PREMIUM: phrase(
            "One payment: {main} for the main cover + {riders} for the others = <b>{premium}</b>"
        ),
        LifeRefusal.SAME_TERMS: phrase("These are the terms that the contract has already"),
        LifeRefusal.EARLIER_THAN_LAST_CHANGE: phrase(
            "A change on {on} would come before the last one, made on {agreed_on}"
        ),
        LifeRefusal.TERM_OVER: phrase(
            "No whole period of payment is left between {since} and {matures_on}"
        ),
        LifeRefusal.NO_TARIFF: phrase(
            "{cover}: we have no tariff (age {age}, years left: {years}, paid {plan})"
        ),
        LifeRefusal.BELOW_PAID_UP_LIMIT: phrase(
            "Past premiums have bought {paid_up} already, so the sum cannot be {limit}"
        ),
        LifeRefusal.BELOW_PAID_OUT: phrase(
            "{cover}: {paid_out} has been paid out or claimed, so the sum cannot be {limit}"
        ),
        LifeRefusal.NO_LIMIT_LEFT: phrase("{cover}: such a premium leaves no sum insured"),
    },
    {life.Cover: names.COVER_NAMES, life.Plan: names.PLAN_NAMES},
    _cite_life,
)


def describe(t: Voice, reasons: Iterable[Reason]) -> str:
    """A pension rule's steps or refusals, as a list."""
    return PENSION.all(t, reasons)
