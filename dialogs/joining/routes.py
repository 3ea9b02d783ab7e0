from enum import auto

from dialogs.routes import Routes


class JoiningRoute(Routes):
    UNDERWRITE_PENSION = auto()
    FIRST_PREMIUM = auto()
    FIRST_PREMIUM_STEPS = auto()
    PAY_FIRST_PREMIUM = auto()
    FIRST_PREMIUM_BILLED = auto()
    JOINED = auto()
