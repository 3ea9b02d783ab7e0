from enum import auto

from dialogs.routes import Routes


class SettleRoute(Routes):
    CLAIM_RECORD = auto()
    CLAIM_FILES = auto()
    SEND_CLAIM_FILES = auto()
    VERIFY = auto()
    ASK_FOR_MORE = auto()
    MARK_COMPLETE = auto()
    ASSESS = auto()
    REFUSE = auto()
    PROPOSAL = auto()
    CONFIRM = auto()
    SEND_BACK = auto()
    RECORD_PAYOUT = auto()
