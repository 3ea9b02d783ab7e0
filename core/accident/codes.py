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
