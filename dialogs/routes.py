"""Links, and the routes that flows share. A flow keeps its inner routes to itself."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum, auto

from core.storage.schema import NotFound


class Routes(StrEnum):
    """Calling a route makes a link to it."""

    def __call__(self, *args: object) -> "Link":
        return Link(self, tuple(str(arg) for arg in args))


class Route(Routes):
    FORM = auto()
    RESUME = auto()
    ANSWER = auto()
    CANCEL = auto()

    MENU = auto()
    HELP = auto()
    LANGUAGE = auto()
    SET_LANGUAGE = auto()
    TERMS = auto()
    SEND_TERMS = auto()
    PRIVACY = auto()
    SUPPORT = auto()

    PRODUCTS = auto()
    ADVISE = auto()
    BUY = auto()
    MORE_PRODUCTS = auto()
    APPLY = auto()

    POLICIES = auto()
    POLICY = auto()
    POLICY_PDF = auto()

    CLAIMS = auto()
    CLAIM = auto()
    NEW_CLAIM = auto()
    ACCOUNT = auto()
    SAVINGS = auto()
    JOIN = auto()
    AMEND = auto()
    LINK_CONTRACT = auto()
    REQUESTS = auto()
    REQUEST = auto()

    FIND = auto()
    CONTRACT = auto()
    WRITE_TO_CLIENT = auto()
    QUEUE = auto()
    TASK = auto()
    TAKE_TASK = auto()
    RELEASE_TASK = auto()
    RECORD_REFUND = auto()
    ENTER_RATE = auto()


@dataclass(frozen=True, slots=True)
class Link:
    """A route and its arguments. They come back from the client, so nothing in them is trusted."""

    route: str
    args: tuple[str, ...] = ()

    def word(self, position: int = 0) -> str:
        return self.args[position] if position < len(self.args) else ""

    def number(self, position: int = 0) -> int:
        """An id or a page. One that is left out is 0."""
        word = self.word(position) or "0"
        if not (word.isascii() and word.isdigit() and len(word) <= 16):
            raise NotFound
        return int(word)

    def day(self, position: int) -> date:
        """One that was put in as its ordinal."""
        if not 1 <= (ordinal := self.number(position)) <= date.max.toordinal():
            raise NotFound
        return date.fromordinal(ordinal)
