"""The codes of steps and refusals, each with the names of the values that it carries.

Amounts are `Money`; `person` is an index into the insured people; `rate` is in percent.
"""

from enum import StrEnum, auto


class QuoteStep(StrEnum):
    SUM_SHARED = auto()  # total, people, share
    SUM_PER_PERSON = auto()  # each, people, total
    SUM_PER_SEAT = auto()  # each, seats, total
    SUM_FOR_VEHICLE = auto()  # total, seats
    COVER_PERIOD = auto()  # start, last_day
    COEFFICIENT = auto()  # name, value
    SHORT_TERM = auto()  # months, factor
    SEVERAL_YEARS = auto()  # years
    COVER_PREMIUM = auto()  # cover, sum, rate, factor, premium: sum × rate% × factor
    TOTAL_PREMIUM = auto()  # parts, premium
    INSTALMENTS = auto()  # count, first, later


class QuoteRefusal(StrEnum):
    HOLDER_NOT_ALLOWED = auto()  # variant, holder
    HOLDER_UNDER_AGE = auto()  # age, limit
    HOLDER_CONDITION = auto()  # condition
    NOT_BORN_YET = auto()  # person, born
    TOO_OLD = auto()  # person, age, limit
    BARRED_CONDITION = auto()  # person, condition
    TOO_FEW_PEOPLE = auto()  # people, limit
    SUM_TOO_LOW = auto()  # cover, sum, limit
    SUM_TOO_HIGH = auto()  # cover, sum, limit
    CURRENCY_NOT_ALLOWED = auto()  # currency, allowed
    COEFFICIENT_NOT_ALLOWED = auto()  # name, allowed
    OPTIONS_CONFLICT = auto()  # names
    PLAN_NOT_ALLOWED = auto()  # plan, allowed
    RIDER_NOT_ALLOWED = auto()  # rider, allowed
    START_OUTSIDE_WINDOW = auto()  # start, first, last
    RENEWAL_WRONG_START = auto()  # start, expected
    RENEWAL_TOO_LATE = auto()  # ended
    TERM_NOT_WHOLE_YEARS = auto()  # years: the allowed ones
    TERM_OUTSIDE_RANGE = auto()  # last_day, first, last: the allowed last days


class PayoutStep(StrEnum):
    SHARE_OF_LUMP_SUM = auto()  # cover, total, occupants, share
    INJURY_ARTICLE = auto()  # article, percent
    ARTICLE_109_LEFT_OUT = auto()  # nothing
    INJURY_BENEFIT = auto()  # cover, sum, percent, amount
    DISABILITY_BENEFIT = auto()  # cover, sum, group, percent, amount
    DEATH_BENEFIT = auto()  # cover, sum
    SAME_HARM_DEDUCTED = auto()  # cover, paid, amount
    PERSON_LIMIT = auto()  # cover, sum, paid, amount
    CONTRACT_LIMIT = auto()  # cover, sum, paid, amount
    TOTAL_BENEFIT = auto()  # parts, amount
    ADVANCE = auto()  # advance, benefit
    CONTRACT_EXHAUSTED = auto()  # nothing
    PREMIUM_WITHHELD = auto()  # withheld, amount
    CONVERTED = auto()  # payable, exchange_rate, amount
    DEADLINE = auto()  # duty, since, days, due
    LATE_PENALTY = auto()  # sum, percent, days, amount


class PayoutRefusal(StrEnum):
    """Why the rules give nothing. Staff decide; the bot never refuses a claim."""

    INJURY_NOT_COVERED = auto()  # variant
    DISABILITY_NOT_COVERED = auto()  # variant
    DISABLED_BEFORE = auto()  # nothing
    ARTICLE_109_ALREADY_PAID = auto()  # first, last: the contract year
    ARTICLE_109_SHORT_TERM = auto()  # nothing
    ADVANCE_TOO_LARGE = auto()  # advance, benefit
    NOT_INSURED_THAT_DAY = auto()  # nothing


class NoticeWarning(StrEnum):
    BEFORE_COVER = auto()  # accident_on, first
    AFTER_COVER = auto()  # accident_on, last
    LATE_NOTICE = auto()  # due, days_late
    EVENT_NOT_COVERED = auto()  # variant, event
    LATE_CONSEQUENCE = auto()  # consequence_on, last
    MORE_PEOPLE_THAN_SEATS = auto()  # occupants, seats


class UpkeepStep(StrEnum):
    TOP_UP = auto()  # cover, added, rate, days, amount: added × rate% × days ÷ 365
    RISK_TOP_UP = auto()  # cover, before, after, days, term_days, amount
    TOTAL_TOP_UP = auto()  # amount
    UNUSED_DAYS = auto()  # paid, unused, days, amount
    UNUSED_SHARE = auto()  # paid, people, among, unused, days, amount
    LOSSES_DEDUCTED = auto()  # losses
    TOTAL_REFUND = auto()  # amount
    NO_REFUND_ON_WITHDRAWAL = auto()  # nothing
    NO_REFUND_AFTER_CLAIM = auto()  # nothing
    CLAIMANTS_LEFT_OUT = auto()  # people
    NOTHING_UNUSED = auto()  # nothing
    REFUND_DEADLINE = auto()  # since, days, due
    REFUND_PENALTY = auto()  # sum, percent, days, amount
    NEXT_PART = auto()  # amount, due
    DEBT = auto()  # part, covered, days, paid, amount
    ALL_PAID = auto()  # nothing


class UpkeepRefusal(StrEnum):
    NOT_RUNNING = auto()  # nothing
    VARIANT_IS_FIXED = auto()  # variant
    NOT_A_YEAR = auto()  # nothing
    COMPANIES_ONLY = auto()  # nothing
    NO_RIDERS_LEFT = auto()  # nothing
    RIDER_HELD = auto()  # rider
    NAMES_NOBODY = auto()  # nothing
    SEATS_ARE_FIXED = auto()  # nothing
    SUM_NOT_HIGHER = auto()  # sum
    NOBODY_LEFT = auto()  # nothing
    NOT_INSURED = auto()  # name
    ALREADY_INSURED = auto()  # name
    HAS_CLAIMED = auto()  # name
    NOTHING_TO_DELAY = auto()  # nothing
    ALREADY_RENEWED = auto()  # nothing
    TOO_EARLY_TO_RENEW = auto()  # opens
    NO_DEFERRAL = auto()  # nothing
    REFUND_HAS_FALLEN = auto()  # nothing
