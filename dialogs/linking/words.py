"""What both sides of a request to link see of it."""

from enum import auto

from core.services.linking import Petition
from dialogs.kit.voice import Voice, lines
from dialogs.routes import Routes


class LinkingRoute(Routes):
    LINKED = auto()
    VERIFY_LINKING = auto()


def describe_petition(t: Voice, petition: Petition) -> str:
    """Only what the client said."""
    born = petition.born
    return lines(
        t("Contract: {number}", number=petition.number),
        petition.name,
        t("Born on {day}", day=born) if born else t("Acts for a company"),
        t("Phone in Telegram: {phone}", phone=petition.phone),
    )
