"""The codes of steps and refusals, each with the names of the values that it carries.

Amounts are `Money` and tariffs are in percent. A clause is a case of appendix 4, such as 3a;
A4 is the appendix as a whole.
"""

from enum import StrEnum, auto


class LifeStep(StrEnum):
    CHANGE_TAKES_EFFECT = auto()  # since
    COVER_TARIFF = auto()  # cover, age, years, plan, tariff
    PREMIUM_RESCALED = auto()  # cover, old, old_tariff, tariff, premium
    PREMIUM_FOLLOWS_LIMIT = auto()  # cover, old, tariff, old_limit, limit, premium
    LIMIT_FOLLOWS_PREMIUM = auto()  # cover, old, tariff, old_premium, premium, limit
    RIDER_PREMIUM = auto()  # cover, limit, tariff, premium
    RIDER_LIMIT = auto()  # cover, premium, tariff, limit
    RIDER_ENDED = auto()  # cover
    TOTAL_PREMIUM = auto()  # main, riders, premium


class LifeRefusal(StrEnum):
    SAME_TERMS = auto()  # nothing
    EARLIER_THAN_LAST_CHANGE = auto()  # on, agreed_on
    TERM_OVER = auto()  # since, matures_on
    NO_TARIFF = auto()  # cover, age, years, plan
    BELOW_PAID_UP_LIMIT = auto()  # limit, paid_up
    BELOW_PAID_OUT = auto()  # cover, limit, paid_out
    NO_LIMIT_LEFT = auto()  # cover
