"""What a person can do in a chat. The page and the tests both act through this."""

import re
from collections.abc import Sequence
from random import getrandbits
from uuid import uuid4

from bot.sandbox.telegram.model import BOT, Access, Chat, Json, Message, User, present
from bot.sandbox.telegram.queries import Query
from bot.sandbox.telegram.text import MAX_TEXT, finish
from bot.sandbox.telegram.world import World

ALBUM_SIZE = 10
DEEP_LINK = re.compile(rf"(?:https?://)?t\.me/{BOT.username}(?:\?start=([A-Za-z0-9_-]{{1,64}}))?")


class Person:
    def __init__(self, world: World, user: User, chat: Chat | None = None) -> None:
        self._world = world
        self.user = user
        self.chat = chat or world.chats.find(user.id)

    def send_text(self, text: str, reply_to: Message | None = None) -> None:
        reply = {"reply_to_message": reply_to.body} if reply_to else {}
        for start in range(0, len(text), MAX_TEXT):
            part, entities = finish(text[start : start + MAX_TEXT])
            if part:
                self._post(present(text=part, entities=entities) | reply)

    def edit(self, message: Message, text: str) -> None:
        text, entities = finish(text)
        body = {name: value for name, value in message.body.items() if name != "entities"}
        edited = self._world.chats.edit(message, body | present(text=text, entities=entities))
        self._emit(f"edited_{self._message_kind}", edited.body)

    def follow_link(self, url: str) -> bool:
        """Open a t.me link to the bot; False for any other address."""
        if link := DEEP_LINK.fullmatch(url):
            Person(self._world, self.user).send_text(f"/start {link[1] or ''}")
        return bool(link)

    def share_contact(self, owner: User) -> None:
        contact = {"phone_number": owner.phone, "first_name": owner.first_name}
        self._post({"contact": contact | present(last_name=owner.last_name, user_id=owner.id)})

    def send_photos(self, photos: Sequence[bytes], caption: str = "") -> None:
        """Several photos go as albums of ten: separate messages that share an id."""
        stored = [self._world.files.add_photo(photo) for photo in photos]
        for start in range(0, len(stored), ALBUM_SIZE):
            album = stored[start : start + ALBUM_SIZE]
            group = {"media_group_id": str(getrandbits(56))} if len(album) > 1 else {}
            for sizes in album:
                self._post({"photo": sizes} | group | _caption(caption))
                caption = ""

    def send_file(self, content: bytes, name: str, mime: str, caption: str = "") -> None:
        details = present(file_name=name, mime_type=mime)
        document = self._world.files.add("document", content, **details)
        self._post({"document": document} | _caption(caption))

    def send_sticker(self) -> None:
        looks = {"width": 512, "height": 512, "is_animated": False, "is_video": False}
        sticker = self._world.files.add("sticker", b"RIFF", type="regular", emoji="👍", **looks)
        self._post({"sticker": sticker})

    def send_voice(self) -> None:
        voice = self._world.files.add("voice", b"OggS", duration=3, mime_type="audio/ogg")
        self._post({"voice": voice})

    def press_key(self, button: Json) -> None:
        """A button of the reply keyboard."""
        if self.chat.keyboard and self.chat.keyboard.get("one_time_keyboard"):
            self._world.chats.show_keyboard(self.chat, None)
        if button.get("request_contact"):
            self.share_contact(self.user)
        else:
            self.send_text(button["text"])

    def press(self, message: Message, data: str, inaccessible: bool = False) -> Query:
        chat = self._world.chats.find(message.chat_id)
        body = chat.messages.get(message.id, message).body
        if inaccessible:
            body = {"chat": chat.as_json(), "message_id": message.id, "date": 0}
        fields = {"message": body, "chat_instance": str(chat.id), "data": data}
        return self._world.queries.ask("callback_query", self.user, fields)

    async def pre_checkout(
        self, invoice: Message, amount: int | None = None, currency: str | None = None
    ) -> str | None:
        """The bot's reason to refuse, if any. TimeoutError if it does not answer in time."""
        queries = self._world.queries
        query = queries.ask("pre_checkout_query", self.user, _order(invoice, amount, currency))
        answer = await query.wait(queries.checkout_seconds)
        if answer is None:
            queries.close(query)
            raise TimeoutError(f"No answer to pre-checkout in {queries.checkout_seconds:g} s")
        refusal: str | None = answer["error"]
        return refusal

    def charge(
        self,
        invoice: Message,
        charge_id: str | None = None,
        amount: int | None = None,
        currency: str | None = None,
    ) -> str:
        charge_id = charge_id or uuid4().hex
        if shown := self._world.chats.find(invoice.chat_id).messages.get(invoice.id):
            self._world.chats.put(shown.model_copy(update={"paid": True}))
        ids = {
            "telegram_payment_charge_id": charge_id,
            "provider_payment_charge_id": f"provider-{charge_id}",
        }
        payment = _order(invoice, amount, currency) | ids
        Person(self._world, self.user)._post({"successful_payment": payment})
        return charge_id

    def block_bot(self) -> None:
        self._set_access(Access.BLOCKED)

    @property
    def _message_kind(self) -> str:
        return "channel_post" if self.chat.type == "channel" else "message"

    def _post(self, content: Json) -> None:
        if self.chat.access is Access.BLOCKED:
            self._set_access(Access.OPEN)
        elif self.chat.access is Access.NOT_STARTED:
            self.chat.access = Access.OPEN
        self._emit(self._message_kind, self._world.chats.post(self.chat, self.user, content).body)

    def _set_access(self, access: Access) -> None:
        member = {"user": BOT.as_json(), "status": "member"}
        kicked = {"user": BOT.as_json(), "status": "kicked", "until_date": 0}
        old, new = (member, kicked) if access is Access.BLOCKED else (kicked, member)
        self.chat.access = access
        self._world.chats.save(self.chat)
        change = {
            "chat": self.chat.as_json(),
            "from": self.user.as_json(),
            "date": self._world.chats.timestamp(),
            "old_chat_member": old,
            "new_chat_member": new,
        }
        self._emit("my_chat_member", change)

    def _emit(self, kind: str, event: Json) -> None:
        self._world.updates.emit(kind, event, lane=str(self.chat.id))


def _caption(text: str) -> Json:
    caption, entities = finish(text)
    return present(caption=caption, caption_entities=entities)


def _order(invoice: Message, amount: int | None, currency: str | None) -> Json:
    billed = invoice.body["invoice"]
    return {
        "currency": currency or billed["currency"],
        "total_amount": billed["total_amount"] if amount is None else amount,
        "invoice_payload": invoice.invoice_payload,
    }
