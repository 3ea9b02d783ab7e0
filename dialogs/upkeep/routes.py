from enum import auto

from dialogs.routes import Routes


class UpkeepRoute(Routes):
    MANAGE_POLICY = auto()
    POLICY_LIMITS = auto()
    RENEWAL_REMINDERS = auto()
    POLICY_ADDENDA = auto()
    POLICY_ADDENDUM = auto()

    POLICY_SCHEDULE = auto()
    PAY_POLICY_PART = auto()
    PAY_POLICY_CHANGE = auto()
    PAY_POLICY_RENEWAL = auto()
    POLICY_BILLED = auto()

    RENEW_POLICY = auto()
    CHANGE_POLICY = auto()
    CONSENT_TO_CHANGE = auto()
    TAKE_POLICY_OVER = auto()
    END_POLICY = auto()
    DIRECT_RETURN = auto()

    APPROVE_POLICY_CHANGE = auto()
    PRICE_POLICY_RISK = auto()
    APPROVE_POLICY_RENEWAL = auto()
    APPROVE_POLICY_ENDING = auto()
    STAFF_PASS_POLICY_ON = auto()
    STAFF_HANDOVER_LINK = auto()
    STAFF_END_POLICY = auto()
    STAFF_ADDENDA = auto()
    STAFF_ADDENDUM = auto()
    RECORD_PREMIUM_RETURN = auto()
