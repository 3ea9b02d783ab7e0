"""People in the sandbox's chats. The bot under test hears of them over HTTP.

`settle` returns when the bot has nothing left to do. Every action awaits it, unless `wait=False`.
"""

from bot.sandbox.telegram.model import ANONYMOUS_ADMIN, Message, User
from bot.sandbox.telegram.person import Person
from bot.sandbox.telegram.world import new_user_id
from tests.support.chat_view import ChatView, Seen, plain

__all__ = ["ANONYMOUS_ADMIN", "Chat", "OpsChat"]

SOMEBODY_ELSE = User(id=4_000_000_001, first_name="Сосед", phone="+375330000002")


class Driver(ChatView):
    _former_ids = ()

    def __init__(self, sandbox, settle):
        super().__init__(sandbox)
        self.settle = settle
        self.actions = 0

    async def _acted(self, wait):
        self.actions += 1
        if wait:
            await self.settle()

    async def _press(self, person, button, message, wait):
        __tracebackhide__ = True
        if message is None:
            person.press_key(button)
        elif "callback_data" in button:
            self._last_press = person.press(message, button["callback_data"])
        elif not person.follow_link(button.get("url", "")):
            self._fail(f"The bot does not hear of a press on {button}")
        await self._acted(wait)

    async def _press_data(self, person, data, message, inaccessible, wait):
        """The message may be another chat's: the press then claims its id in this one."""
        target = message or (self.last if self.messages else None)
        if target and target.message.chat_id in {self.id, *self._former_ids}:
            source = target.message
        else:
            source = Message(chat_id=self.id, id=target.id if target else 1, body={}, from_bot=True)
            inaccessible = inaccessible or source.id not in self._chat.messages
        self._last_press = person.press(source, data, inaccessible)
        await self._acted(wait)


class Chat(Driver):
    """A private chat with the bot: of a new user, or of a known one if `user_id` names them."""

    def __init__(
        self,
        sandbox,
        settle,
        *,
        first_name="Тест",
        last_name="",
        language="ru",
        phone="+375291234567",
        user_id=None,
    ):
        super().__init__(sandbox, settle)
        self.user = self._world.user(user_id) or self._world.add_user(
            User(
                id=user_id or new_user_id(),
                first_name=first_name,
                last_name=last_name,
                language=language or "",
                phone=phone,
            )
        )
        self._person = Person(self._world, self.user)

    @property
    def _chat(self):
        return self._person.chat

    async def send(self, text, *, reply_to=None, wait=True):
        assert text.strip(), "Telegram does not let a person send an empty message"
        self._person.send_text(text, reply_to and reply_to.message)
        await self._acted(wait)

    async def press(self, label, message=None, *, wait=True):
        """An exact label, else a part of one. A pay button pays and returns what `pay` does."""
        __tracebackhide__ = True
        button, owner = self._find(label, message)
        if button.get("pay"):
            return await self.pay(Seen(self._world, owner).invoice, wait=wait)
        return await self._press(self._person, button, owner, wait)

    async def press_data(self, data, message=None, inaccessible=False, *, wait=True):
        await self._press_data(self._person, data, message, inaccessible, wait)

    async def share_contact(self, own=True, *, wait=True):
        self._person.share_contact(self.user if own else SOMEBODY_ELSE)
        await self._acted(wait)

    async def send_photo(self, content, caption="", *, wait=True):
        """A JPEG of up to 2560 px arrives byte for byte; any other picture becomes one."""
        await self.send_album([content], caption, wait=wait)

    async def send_album(self, contents, caption="", *, wait=True):
        self._person.send_photos(contents, caption)
        await self._acted(wait)

    async def send_file(self, content, name, mime, caption="", *, wait=True):
        self._person.send_file(content, name, mime, caption)
        await self._acted(wait)

    async def send_sticker(self, *, wait=True):
        self._person.send_sticker()
        await self._acted(wait)

    async def send_voice(self, *, wait=True):
        self._person.send_voice()
        await self._acted(wait)

    async def edit_last(self, text, *, wait=True):
        own = [m for m in self._chat.messages.values() if not m.from_bot and "text" in m.body]
        self._person.edit(self._newest(own, "text of the user's"), text)
        await self._acted(wait)

    async def pay(self, invoice=None, *, wait=True):
        """Pay the newest invoice, or any chat's. None if paid, else the bot's refusal."""
        invoice = self._invoice(invoice)
        refusal = await self._person.pre_checkout(invoice)
        if refusal is None:
            self._person.charge(invoice)
        await self._acted(wait)
        return refusal and plain(refusal)

    async def pre_checkout(self, invoice=None, *, amount=None, currency=None, wait=True):
        """Only ask. None if the bot agrees, else its refusal; TimeoutError after 10 s."""
        refusal = await self._person.pre_checkout(self._invoice(invoice), amount, currency)
        await self._acted(wait)
        return refusal and plain(refusal)

    async def charge(self, invoice=None, *, charge_id=None, amount=None, currency=None, wait=True):
        """Only take the money, without asking the bot. Returns the charge id."""
        charge_id = self._person.charge(self._invoice(invoice), charge_id, amount, currency)
        await self._acted(wait)
        return charge_id

    async def block_bot(self, *, wait=True):
        """Until the user next writes."""
        self._person.block_bot()
        await self._acted(wait)

    def _invoice(self, invoice):
        return (invoice or self._newest(self.invoices, "invoice")).message


class OpsChat(Driver):
    """`by` is a `Chat` or `ANONYMOUS_ADMIN`; by default the first staff member."""

    @property
    def _chat(self):
        return self._world.ops_chat

    @property
    def _former_ids(self):
        return [self.sandbox.ops_chat_id]

    async def press(self, label, by=None, message=None, *, wait=True):
        __tracebackhide__ = True
        await self._press(self._member(by), *self._find(label, message), wait)

    async def press_data(self, data, by=None, message=None, inaccessible=False, *, wait=True):
        await self._press_data(self._member(by), data, message, inaccessible, wait)

    async def send(self, text, by=None, *, reply_to=None, wait=True):
        self._member(by).send_text(text, reply_to and reply_to.message)
        await self._acted(wait)

    async def upgrade_to_supergroup(self, *, announce=True, wait=True):
        """With `announce=False` the bot learns of it only when a call is refused."""
        self._world.upgrade_ops_chat(announce)
        await self._acted(wait)

    def _member(self, by):
        user = by.user if isinstance(by, Chat) else by
        return Person(self._world, user or self._world.user(self.sandbox.staff_ids[0]), self._chat)
