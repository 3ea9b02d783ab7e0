"""People answer a message by just typing, so what they send next should reach the right form."""

from datetime import timedelta

from core.storage import clients
from dialogs.kit.context import Context
from dialogs.kit.form import D, Form
from dialogs.kit.navigation import turn_of

ABANDONED_AFTER = timedelta(minutes=10)
TALK_FORM = "talk"


async def listen(context: Context, client_id: int, form: Form[D], draft: D) -> None:
    """Opens the form unseen, unless they are busy with another. `client_id` must be locked."""
    async with turn_of(context, await clients.get(context.db, client_id)) as theirs:
        conversation = theirs.conversation
        if (other := conversation.open_form) and other != form.name:
            idle_for = context.tx.now - conversation.forms[other].touched_at
            if other != TALK_FORM and idle_for < ABANDONED_AFTER:
                return
            # The buttons on their screen answer the other form.
            conversation.revision += 1
        conversation.place = form.start(theirs, draft)
