"""What a person's message amounts to."""

from dataclasses import dataclass

from aiogram.types import Message

from core.services.files import Attachment


@dataclass(frozen=True, slots=True)
class SharedContact:
    phone: str
    is_own: bool


Input = str | SharedContact | Attachment


def read_input(message: Message, sender_id: int) -> Input | None:
    """None for a sticker, a voice message and all else that no question takes."""
    if message.text is not None:
        return message.text
    if contact := message.contact:
        return SharedContact(contact.phone_number, is_own=contact.user_id == sender_id)
    caption, in_album = message.caption, bool(message.media_group_id)
    if message.photo:
        largest = max(message.photo, key=lambda size: size.width * size.height)
        return Attachment(largest.file_id, None, largest.file_size, caption, in_album)
    if (file := message.document) and not message.animation:
        return Attachment(file.file_id, file.file_name, file.file_size, caption, in_album)
    return None
