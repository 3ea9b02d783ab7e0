"""Rationing alerts. The ops chat takes 20 messages a minute, and staff's work needs them."""

from bot.runtime.pacing import Pace
from dialogs.kit.context import Context

ALERTS_AT_ONCE = 5
SECONDS_BETWEEN_ALERTS = 60


class Alerts:
    def __init__(self) -> None:
        self._pace = Pace(SECONDS_BETWEEN_ALERTS, ALERTS_AT_ONCE)

    def ration(self, context: Context) -> None:
        """Drop what a mishap would tell staff, if they have heard enough. The log has it all."""
        letters, ops_chat_id = context.mail.letters, context.setup.ops_chat_id
        if self._pace.delay:
            letters[:] = [letter for letter in letters if letter.chat_id != ops_chat_id]
        elif any(letter.chat_id == ops_chat_id for letter in letters):
            self._pace.count()
