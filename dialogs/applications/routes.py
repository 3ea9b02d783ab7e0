from enum import auto

from dialogs.routes import Routes


class ApplicationRoute(Routes):
    APPLICATION_SENT = auto()
    APPLICATION_OFFER = auto()
    APPLICATION_BILLED = auto()
    UNPAID_APPLICATIONS = auto()
    VISITORS_BILL = auto()

    UNDERWRITE = auto()
    APPLICATION_FILES = auto()
    RECOUNT_VISITORS = auto()
