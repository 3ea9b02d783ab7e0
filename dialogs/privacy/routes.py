from enum import auto

from dialogs.routes import Routes


class PrivacyRoute(Routes):
    DATA_NOTICE = auto()
    CONSENTS = auto()
    ASK_TO_WITHDRAW = auto()
    WITHDRAW_CONSENT = auto()
    EXPORT_DATA = auto()
    MY_FILES = auto()
    SEND_MY_FILES = auto()
    ASK_TO_ERASE = auto()
    ERASE_DATA = auto()
    DATA_ERASED = auto()
