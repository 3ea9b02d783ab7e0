"""The codes of steps and refusals, each with the names of the values that it carries.

Amounts are `Money`; `percent`, `net`, `base` and `tariff` are in percent. No two codes are equal,
so one table can put them all into words.
"""

from enum import StrEnum, auto


class PriceStep(StrEnum):
    TERM = auto()  # start, matures_on, periods, months (in a period), days
    SAVINGS_TARIFF = auto()  # net, load_factor, days_factor, tariff, yield_percent, load_percent
    SAVINGS_PREMIUM = auto()  # limit (what the premiums must buy), tariff, premium
    RISK_TARIFF = auto()  # risk, age, years, base, load_factor, loading, payments, tariff
    RISK_PREMIUM = auto()  # risk, limit, premium
    PREMIUM = auto()  # premium, payments, total


class PriceRefusal(StrEnum):
    UNDER_AGE = auto()  # age, limit
    BARRED_CONDITION = auto()  # condition
    TOO_NEAR_PENSION = auto()  # pension_on, years
    TOO_FAR_FROM_PENSION = auto()  # pension_on, years
    TERM_OUTSIDE_RANGE = auto()  # matures_on, first, last
    START_OUTSIDE_WINDOW = auto()  # start, first, last
    CURRENCY_NOT_OFFERED = auto()  # currency, allowed
    RISK_NOT_IN_VARIANT = auto()  # risk, variant
    LIMIT_TOO_LOW = auto()  # limit, bound, premium (at the bound)
    LIMIT_TOO_HIGH = auto()  # limit, bound, premium (at the bound)
    RISK_ABOVE_LIMIT = auto()  # risk, risk_limit, limit
    PREMIUM_TOO_LOW = auto()  # premium, risk_premium
    NO_SAVINGS_TARIFF = auto()  # table: Tn, Kf or Kn
    NO_RISK_TARIFF = auto()  # risk, age, years


class AccountStep(StrEnum):
    PAID_IN = auto()  # amount
    LOAD_TAKEN = auto()  # amount, percent (a tuple: each that has applied)
    YIELD_EARNED = auto()  # amount, percent (a tuple too), through
    BONUS_ADDED = auto()  # amount
    BALANCE = auto()  # on, amount
    RISK_PREMIUMS_APART = auto()  # amount
    PROJECTED = auto()  # to_pay, matures_on, amount
    PAYMENT_SPLIT = auto()  # amount, risk, savings, load
    NEXT_PREMIUM = auto()  # amount, due
    NOTHING_DUE = auto()  # nothing
    GRACE = auto()  # overdue, last
    GRACE_OVER = auto()  # last, lapse
    PAID_FROM_BONUS = auto()  # amount, left


class PaymentRefusal(StrEnum):
    NOTHING_TO_PAY = auto()  # nothing
    MORE_THAN_OWED = auto()  # amount, owed
    BONUS_TOO_SMALL = auto()  # amount, bonus


class ChangeStep(StrEnum):
    TAKES_EFFECT = auto()  # since
    ACCOUNT_CONVERTED = auto()  # old, new (currencies), exchange_rate
    MATURITY_MOVED = auto()  # old, new
    PAID_UP_LIMIT = auto()  # saved, matures_on, percent, amount
    EARLIER_COVER_KEPT = auto()  # risk, limit, unpaid
    HOLIDAYS = auto()  # first, last, premium
    REDUCED = auto()  # old, new
    COVER_ENDED = auto()  # risk, since
    RISK_PREMIUM_RETURNED = auto()  # amount
    PASSED_ON = auto()  # successor
    EMPLOYERS_PREMIUMS_STAY = auto()  # nothing


class ChangeRefusal(StrEnum):
    NOTHING_CHANGES = auto()  # nothing
    BEFORE_LAST_CHANGE = auto()  # on, agreed_on
    MATURED = auto()  # matures_on
    NO_PERIOD_LEFT = auto()  # since, matures_on
    LAPSED = auto()  # last (day of grace)
    NOT_LAPSED = auto()  # nothing
    NOT_REDUCED = auto()  # nothing
    MUST_TERMINATE = auto()  # nothing
    VARIANT_NOT_ALLOWED = auto()  # variant, allowed
    VARIANT_FIXED = auto()  # since
    NOT_TIED_TO_PENSION_AGE = auto()  # variant
    RATE_MISSING = auto()  # currency
    BELOW_PAID_UP = auto()  # limit, paid_up
    NO_SUCH_COVER = auto()  # nothing
    HOLIDAYS_NOT_IN_VARIANT = auto()  # variant
    HOLIDAYS_TOO_EARLY = auto()  # first
    HOLIDAYS_LENGTH = auto()  # months, least, most
    HOLIDAYS_RUNNING = auto()  # last
    ENDS_TOO_LATE = auto()  # last
    WRONG_HOLDER = auto()  # holder
    WRONG_SUCCESSOR = auto()  # successor, allowed


class SurrenderStep(StrEnum):
    ENDS = auto()  # ends_on
    WHOLE_BALANCE = auto()  # on, amount
    PREMIUMS_LESS_LOAD = auto()  # paid, load, amount
    SHARE_OF_YIELD = auto()  # percent, earned, amount
    PREMIUMS_LESS_EXPENSES = auto()  # paid, percent, expenses, amount
    EMPLOYERS_PART_KEPT = auto()  # amount
    GOES_TO_INSURED = auto()  # nothing
    BONUS_LOST = auto()  # amount
    RISK_PREMIUMS_KEPT = auto()  # amount
    LATER_PREMIUMS_RETURNED = auto()  # amount


class PayoutStep(StrEnum):
    RISK_BENEFIT = auto()  # risk, amount
    OVERDUE_WITHHELD = auto()  # withheld
    TOTAL_PAYABLE = auto()  # amount
    LUMP_SUM = auto()  # amount
    FIXED_PENSION = auto()  # limit, years, percent, factor, amount
    LIFE_PENSION = auto()  # limit, age, percent, factor, amount
    BONUS_WITH_PAYOUT = auto()  # amount
    LIMIT_TO_HEIRS = auto()  # amount
    PENSIONS_TO_HEIRS = auto()  # count, each, amount
    PENSION_TO_SPOUSE = auto()  # amount
    NOTHING_TO_HEIRS = auto()  # nothing
    WORKING_DAYS = auto()  # duty, since, days, due
    CALENDAR_DAYS = auto()  # duty, since, days, due
    LATE_PENALTY = auto()  # sum, percent, days, amount
    CONVERTED = auto()  # sum, on, exchange_rate, amount


class PayoutRefusal(StrEnum):
    """Why the rules give nothing. Staff decide; the bot never refuses a claim."""

    NOT_MATURED = auto()  # matures_on
    YEARS_NOT_OFFERED = auto()  # years, allowed
    AGE_OUTSIDE_TABLE = auto()  # age, first, last
    NOT_COVERED = auto()  # risk, on
    LESSER_GROUP = auto()  # group


class NoticeWarning(StrEnum):
    BEFORE_COVER = auto()  # on, first
    AFTER_COVER = auto()  # on, last
    LATE_NOTICE = auto()  # due, days_late
    RISK_NOT_COVERED = auto()  # risk
    FIRST_YEAR = auto()  # last: an illness from before the contract is excluded until then
    FIRST_TWO_YEARS = auto()  # last: and so is suicide
    THIRD_GROUP = auto()  # nothing
    DISABLED_BEFORE = auto()  # nothing
    DISABLED_ABROAD = auto()  # nothing
    PREMIUM_OVERDUE = auto()  # amount
