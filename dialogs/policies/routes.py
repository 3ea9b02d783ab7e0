from enum import auto

from dialogs.routes import Routes


class PolicyRoute(Routes):
    OWN_COVER = auto()
    INVITEES = auto()
    INVITE = auto()
    INVITATION = auto()
    STAFF_POLICY_PDF = auto()
