from enum import auto

from dialogs.routes import Routes


class ClaimRoute(Routes):
    NOT_LISTED = auto()
    DROP_DRAFT = auto()
    REPORT_DEATH = auto()
    REPORT_WORSE = auto()
    ADD_DOCUMENTS = auto()
    CLAIM_PAPERS = auto()
