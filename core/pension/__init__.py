"""Additional pension: Rules No. 7, and contracts under Rules No. 2."""

from core.pension.annuities import AnnuityRequest, annuity
from core.pension.arrears import Standing, Status, standing
from core.pension.balance import account, bare_account
from core.pension.benefits import Benefit, death_benefit, disability_benefit
from core.pension.changes import change, resume
from core.pension.codes import (
    AccountStep,
    ChangeRefusal,
    ChangeStep,
    NoticeWarning,
    PaymentRefusal,
    PayoutRefusal,
    PayoutStep,
    PriceRefusal,
    PriceStep,
    SurrenderStep,
)
from core.pension.contract import Contract, Entries, Entry, EntryKind, MissingEntries
from core.pension.deadlines import Duty, deadline
from core.pension.eligibility import (
    Question,
    declaration,
    maturity_window,
    start_window,
    variants_for,
)
from core.pension.ending import Losses, Surrender, surrender
from core.pension.equivalence import Amendment
from core.pension.evidence import (
    ChecklistItem,
    Circumstance,
    Event,
    Evidence,
    checklist,
    surrender_checklist,
)
from core.pension.existing import Policy, existing_contract
from core.pension.grid import Grid
from core.pension.grounds import Basis, Ground, grounds_for
from core.pension.handover import Handover, Successor, handovers, pass_on
from core.pension.instalments import Instalment, schedule
from core.pension.kinds import (
    Cause,
    Condition,
    Holder,
    Lapse,
    Payee,
    Plan,
    Risk,
    Sex,
    Variant,
    risks_of,
)
from core.pension.lost_cover import after_disability, strike_out_risks
from core.pension.maturity import pension_options, start_pension
from core.pension.mortality import LifeTable
from core.pension.notice import Notice, notice_deadline, warnings
from core.pension.options import Choice, Frequency, Life, Option, Pension
from core.pension.pause import HOLIDAY_MONTHS, holiday_refusals, take_holidays
from core.pension.payments import Payment, next_payment, pay_from_bonus, split_payment
from core.pension.payout import (
    Inheritance,
    PensionPayment,
    inheritance,
    left_of_pension,
    pension_schedule,
)
from core.pension.projection import Growth, growth
from core.pension.proposal import Change, variants_to_change_to
from core.pension.reduction import reduce
from core.pension.request import QuoteRequest
from core.pension.sale import Quote, quote
from core.pension.savings import Account
from core.pension.statements import Movement, Statement, statement
from core.pension.tariffs import Offer, Provisions, Tariffs
from core.pension.terms import Accrual, RiskCover, Terms
from core.pension.transfers import Transfer, in_roubles, late_penalty, premium_from_roubles

__all__ = [
    "HOLIDAY_MONTHS",
    "Account",
    "AccountStep",
    "Accrual",
    "Amendment",
    "AnnuityRequest",
    "Basis",
    "Benefit",
    "Cause",
    "Change",
    "ChangeRefusal",
    "ChangeStep",
    "ChecklistItem",
    "Choice",
    "Circumstance",
    "Condition",
    "Contract",
    "Duty",
    "Entries",
    "Entry",
    "EntryKind",
    "Event",
    "Evidence",
    "Frequency",
    "Grid",
    "Ground",
    "Growth",
    "Handover",
    "Holder",
    "Inheritance",
    "Instalment",
    "Lapse",
    "Life",
    "LifeTable",
    "Losses",
    "MissingEntries",
    "Movement",
    "Notice",
    "NoticeWarning",
    "Offer",
    "Option",
    "Payee",
    "Payment",
    "PaymentRefusal",
    "PayoutRefusal",
    "PayoutStep",
    "Pension",
    "PensionPayment",
    "Plan",
    "Policy",
    "PriceRefusal",
    "PriceStep",
    "Provisions",
    "Question",
    "Quote",
    "QuoteRequest",
    "Risk",
    "RiskCover",
    "Sex",
    "Standing",
    "Statement",
    "Status",
    "Successor",
    "Surrender",
    "SurrenderStep",
    "Tariffs",
    "Terms",
    "Transfer",
    "Variant",
    "account",
    "after_disability",
    "annuity",
    "bare_account",
    "change",
    "checklist",
    "deadline",
    "death_benefit",
    "declaration",
    "disability_benefit",
    "existing_contract",
    "grounds_for",
    "growth",
    "handovers",
    "holiday_refusals",
    "in_roubles",
    "inheritance",
    "late_penalty",
    "left_of_pension",
    "maturity_window",
    "next_payment",
    "notice_deadline",
    "pass_on",
    "pay_from_bonus",
    "pension_options",
    "pension_schedule",
    "premium_from_roubles",
    "quote",
    "reduce",
    "resume",
    "risks_of",
    "schedule",
    "split_payment",
    "standing",
    "start_pension",
    "start_window",
    "statement",
    "strike_out_risks",
    "surrender",
    "surrender_checklist",
    "take_holidays",
    "variants_for",
    "variants_to_change_to",
    "warnings",
]
