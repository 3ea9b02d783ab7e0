"""Accident insurance, Rules No. 7."""

from core.accident.codes import QuoteRefusal, QuoteStep
from core.accident.eligibility import barred_conditions
from core.accident.instalments import Instalment, allowed_plans
from core.accident.kinds import (
    Condition,
    Cover,
    Event,
    Form,
    Holder,
    MotorSystem,
    Option,
    Plan,
    Rider,
    Variant,
)
from core.accident.period import start_window
from core.accident.premium import CoverPrice, lowest_sum_for, premium_for
from core.accident.pricing import Quote, quote
from core.accident.request import Insured, QuoteRequest
from core.accident.tariffs import Tariffs
from core.accident.term import AllowedTerms, Term
from core.accident.variants import VARIANTS, VariantRules

__all__ = [
    "VARIANTS",
    "AllowedTerms",
    "Condition",
    "Cover",
    "CoverPrice",
    "Event",
    "Form",
    "Holder",
    "Instalment",
    "Insured",
    "MotorSystem",
    "Option",
    "Plan",
    "Quote",
    "QuoteRefusal",
    "QuoteRequest",
    "QuoteStep",
    "Rider",
    "Tariffs",
    "Term",
    "Variant",
    "VariantRules",
    "allowed_plans",
    "barred_conditions",
    "lowest_sum_for",
    "premium_for",
    "quote",
    "start_window",
]
