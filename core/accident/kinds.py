"""The rule book's vocabulary."""

from enum import StrEnum, auto


class Variant(StrEnum):
    AT_WORK = auto()
    ROUND_THE_CLOCK = auto()
    MOTOR = auto()
    STANDARD = auto()
    STANDARD_PLUS = auto()
    FRIENDLY = auto()
    EVENT_VISITORS = auto()
    GUESTS = auto()
    CREW = auto()
    PARACHUTISTS = auto()
    SPECIAL = auto()
    BASIC = auto()
    GIFT = auto()


class Rider(StrEnum):
    DISABILITY = auto()
    DEATH = auto()
    DISABILITY_AND_DEATH = auto()


class Cover(StrEnum):
    """What has a sum of its own (5.2): the variant itself, and each rider."""

    MAIN = auto()
    DISABILITY = auto()
    DEATH = auto()
    DISABILITY_AND_DEATH = auto()


class Option(StrEnum):
    """A change of scope that the rules allow, asked for as the coefficient of the same name."""

    NO_COMMUTE = auto()  # 7.2.1.1, 7.2.11
    BUSINESS_TRIPS_ONLY = auto()  # 7.2.1.2
    WITH_BUSINESS_TRIPS = auto()  # 7.2.11
    DURING_EVENT_ONLY = auto()  # 8.3


class Holder(StrEnum):
    PERSON = auto()
    COMPANY = auto()


class Plan(StrEnum):
    SINGLE = auto()
    TWO_PARTS = auto()
    YEARLY = auto()
    HALF_YEARLY = auto()
    QUARTERLY = auto()
    MONTHLY = auto()


class Form(StrEnum):
    ELECTRONIC = auto()
    PAPER = auto()


class Condition(StrEnum):
    """What clause 1.5 asks about."""

    DISABILITY_1 = auto()
    DISABILITY_2 = auto()
    DISABILITY_3 = auto()
    DISABLED_CHILD = auto()
    HIV = auto()
    PROSECUTED = auto()
    CONSCRIPT = auto()
    MENTAL_ILLNESS = auto()


class MotorSystem(StrEnum):
    SEATS = auto()
    LUMP_SUM = auto()


class Event(StrEnum):
    INJURY = auto()
    DISABILITY = auto()
    DEATH = auto()
