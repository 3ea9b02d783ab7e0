from enum import auto

from dialogs.routes import Routes


class AccountRoute(Routes):
    ALL_SAVINGS = auto()
    BALANCE_STEPS = auto()
    SAVINGS_TERMS = auto()
    SAVINGS_RULES = auto()
    SAVINGS_POLICY = auto()
    SEND_CHART = auto()
    CHART = auto()

    PAY_PREMIUMS = auto()
    PAY_AHEAD = auto()
    PREMIUM_BILLED = auto()
    OFFER_BONUS = auto()
    PAY_FROM_BONUS = auto()

    CHOOSE_PERIOD = auto()
    STATEMENT = auto()
    STATEMENT_FILE = auto()

    IF_I_STOP = auto()
    STOPPING_STEPS = auto()
    PENSIONS = auto()
    PENSION_STEPS = auto()
    FAMILY_PENSION = auto()

    STAFF_STATEMENT = auto()
    STAFF_SAVINGS_POLICY = auto()
