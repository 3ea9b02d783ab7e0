"""Every chat and its messages."""

from bot.sandbox.telegram.changes import Changes
from bot.sandbox.telegram.errors import ApiError, bad_request
from bot.sandbox.telegram.model import ANONYMOUS_ADMIN, BOT, Access, Chat, Json, Message, User
from bot.sandbox.telegram.store import Store
from core.dates import Clock


class Chats:
    def __init__(self, store: Store, clock: Clock, changes: Changes) -> None:
        self._store = store
        self._clock = clock
        self._changes = changes
        self.by_id = {chat.id: chat for chat in store.load_all(Chat)}
        for message in store.load_all(Message):
            self.by_id[message.chat_id].messages[message.id] = message

    def timestamp(self) -> int:
        return int(self._clock().timestamp())

    def save(self, chat: Chat) -> Chat:
        self.by_id[chat.id] = chat
        self._store.save(chat, chat.id)
        self._changes.announce()
        return chat

    def find(self, chat_id: int) -> Chat:
        if chat_id not in self.by_id:
            raise bad_request("chat not found")
        return self.by_id[chat_id]

    def writable(self, chat_id: int) -> Chat:
        chat = self.find(chat_id)
        if chat.migrated_to:
            raise bad_request(
                "group chat was upgraded to a supergroup chat", migrate_to_chat_id=chat.migrated_to
            )
        if chat.access is not Access.OPEN:
            raise ApiError(400 if chat.access is Access.MUTED else 403, chat.access.value)
        return chat

    def post(
        self, chat: Chat, sender: User, content: Json, *, editable: bool = True, payload: str = ""
    ) -> Message:
        chat.last_message_id += 1
        body: Json = {
            "message_id": chat.last_message_id,
            "date": self.timestamp(),
            "chat": chat.as_json(),
        }
        if chat.type != "channel":
            body["from"] = sender.as_json()
        if chat.type == "channel" or sender is ANONYMOUS_ADMIN:
            body["sender_chat"] = chat.as_json()
        self.save(chat)
        return self.put(
            Message(
                chat_id=chat.id,
                id=chat.last_message_id,
                body=body | content,
                from_bot=sender is BOT,
                editable=editable,
                invoice_payload=payload,
            )
        )

    def edit(self, message: Message, body: Json) -> Message:
        return self.put(message.model_copy(update={"body": body | {"edit_date": self.timestamp()}}))

    def put(self, message: Message) -> Message:
        self.by_id[message.chat_id].messages[message.id] = message
        self._store.save(message, (message.chat_id, message.id))
        self._changes.announce()
        return message

    def delete(self, message: Message) -> None:
        chat = self.by_id[message.chat_id]
        del chat.messages[message.id]
        self._store.forget(message, (chat.id, message.id))
        if chat.keyboard_message_id == message.id:
            self.show_keyboard(chat, None)
        self._changes.announce()

    def show_keyboard(self, chat: Chat, keyboard: Json | None) -> None:
        """A reply keyboard lasts as long as the message that brought it, the chat's latest."""
        chat.keyboard = keyboard
        chat.keyboard_message_id = chat.last_message_id if keyboard else None
        self.save(chat)
