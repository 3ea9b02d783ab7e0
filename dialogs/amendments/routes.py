from enum import auto

from dialogs.routes import Routes


class AmendRoute(Routes):
    ASK = auto()
    ADDENDA = auto()
    ADDENDUM = auto()
    OFFER = auto()
    ACCEPT_OFFER = auto()
    INVITE_SUCCESSOR = auto()
    TAKE_OVER = auto()
    PENSION_SCHEDULE = auto()

    AMEND_ON_PAPER = auto()
    ASK_ON_PAPER = auto()
    REQUEST_FILES = auto()
    NAME_FIGURE = auto()
    CHECK_REQUEST = auto()
    GRANT_REQUEST = auto()
    CHECK_PAYOUT = auto()
    CONFIRM_PAYOUT = auto()
    PAY_OUT = auto()
    ASK_WHERE_TO_PAY = auto()
