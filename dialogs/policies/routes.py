from enum import auto

from dialogs.routes import Routes


class PolicyRoute(Routes):
    OWN_COVER = auto()
    INVITEES = auto()
    INVITE = auto()
    FIND_INVITEE = auto()
    INVITE_ALL = auto()
    INVITATION = auto()
    STAFF_POLICY_PDF = auto()
