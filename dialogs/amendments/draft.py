"""What the form of any request holds, whatever it asks for."""

import secrets
from abc import abstractmethod

from pydantic import Field

from core.claims import Payee
from core.pension import Condition
from core.services.amendments import asking
from core.services.amendments.wish import Case, Wish
from core.storage.schema import NotFound
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, go
from dialogs.kit.voice import Voice
from dialogs.people.consent import ConsentAnswers

FILES_PURPOSE = "amendment"


class Draft(ConsentAnswers):
    contract_id: int
    by_staff: bool
    folder: str = Field(default_factory=lambda: f"amendment:{secrets.token_hex(12)}")
    conditions: set[Condition] = set()
    is_declaring: bool = False
    is_declared: bool = False
    destination: Payee | None = None
    # Those of the needed documents that the sender has called sent.
    proofs_sent: tuple[str, ...] = ()

    @abstractmethod
    def wish(self) -> Wish: ...

    def prepare(self, case: Case) -> None:
        """Fills in what the contract already says."""

    def other_changes(self) -> Detour | None:
        """The step that adds to a wish of several parts."""
        return None

    def options(self, t: Voice, case: Case) -> list[Choice]:
        """What the preview offers besides sending."""
        more = self.other_changes()
        return [Choice(t("✏️ Change something else"), go(more))] if more else []

    def what_follows(self, t: Voice, case: Case) -> str | None:
        """What the preview says of the steps after approval."""
        return None

    async def case(self, turn: Turn, *, lock: bool = False) -> Case:
        if self.by_staff and not turn.is_staff:
            raise NotFound
        return await asking.case_of(
            turn.tx, turn.client.id, self.contract_id, by_staff=self.by_staff, lock=lock
        )
