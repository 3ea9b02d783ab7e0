"""Accident insurance, Rules No. 7."""

from core.accident.amending import Amended, Amendment, ChangeKind, amend, amended, bars_to
from core.accident.claim import Claim, IncompleteClaim
from core.accident.codes import (
    NoticeWarning,
    PayoutRefusal,
    PayoutStep,
    QuoteRefusal,
    QuoteStep,
    UpkeepRefusal,
    UpkeepStep,
)
from core.accident.contract import Contract, Payment
from core.accident.deadlines import Duty, deadline, late_penalty, notice_deadline
from core.accident.dues import Due, Dues
from core.accident.eligibility import barred_conditions
from core.accident.evidence import ChecklistItem, Circumstance, Evidence, checklist
from core.accident.injuries import Article, Injury, InjuryTable
from core.accident.instalments import Instalment, allowed_plans, premium_owed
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
from core.accident.notice import Notice, warnings
from core.accident.period import start_window
from core.accident.premium import CoverPrice, lowest_sum_for, premium_for
from core.accident.pricing import Quote, quote
from core.accident.refunds import Ground, Stretch, refund, refund_deadline, refund_penalty
from core.accident.request import Insured, QuoteRequest
from core.accident.settlement import Payout, payout
from core.accident.tariffs import Tariffs
from core.accident.term import AllowedTerms, Term
from core.accident.top_ups import Addition, TopUp, risk_top_up, top_up
from core.accident.variants import VARIANTS, VariantRules

__all__ = [
    "VARIANTS",
    "Addition",
    "AllowedTerms",
    "Amended",
    "Amendment",
    "Article",
    "ChangeKind",
    "ChecklistItem",
    "Circumstance",
    "Claim",
    "Condition",
    "Contract",
    "Cover",
    "CoverPrice",
    "Due",
    "Dues",
    "Duty",
    "Event",
    "Evidence",
    "Form",
    "Ground",
    "Holder",
    "IncompleteClaim",
    "Injury",
    "InjuryTable",
    "Instalment",
    "Insured",
    "MotorSystem",
    "Notice",
    "NoticeWarning",
    "Option",
    "Payment",
    "Payout",
    "PayoutRefusal",
    "PayoutStep",
    "Plan",
    "Quote",
    "QuoteRefusal",
    "QuoteRequest",
    "QuoteStep",
    "Rider",
    "Stretch",
    "Tariffs",
    "Term",
    "TopUp",
    "UpkeepRefusal",
    "UpkeepStep",
    "Variant",
    "VariantRules",
    "allowed_plans",
    "amend",
    "amended",
    "barred_conditions",
    "bars_to",
    "checklist",
    "deadline",
    "late_penalty",
    "lowest_sum_for",
    "notice_deadline",
    "payout",
    "premium_for",
    "premium_owed",
    "quote",
    "refund",
    "refund_deadline",
    "refund_penalty",
    "risk_top_up",
    "start_window",
    "top_up",
    "warnings",
]
