"""What the page shows, as JSON."""

from bot.sandbox.telegram.model import BOT, Access, Chat, Json, User
from bot.sandbox.telegram.world import STAFF, World
from core.dates import minsk_date

MESSAGES_SHOWN = 200


def snapshot(world: World, client_id: str, staff_id: str) -> Json:
    clients = world.clients()
    client = _chosen(clients, client_id) or (clients[-1] if clients else None)
    member = _chosen(list(STAFF), staff_id) or STAFF[0]
    return {
        "version": world.changes.version,
        "today": minsk_date(world.now()).isoformat(),
        "botUsername": BOT.username,
        "panes": {
            "client": client and _pane(world, world.chats.find(client.id), client, clients),
            "staff": _pane(world, world.chats.find(member.id), member, list(STAFF)),
            "ops": _pane(world, world.ops_chat, member, list(STAFF)),
        },
    }


def _chosen(users: list[User], user_id: str) -> User | None:
    return next((user for user in users if str(user.id) == user_id), None)


def _pane(world: World, chat: Chat, user: User, people: list[User]) -> Json:
    return {
        "chat": chat.id,
        "user": {"id": user.id, "name": user.name, "phone": user.phone},
        "people": [{"id": person.id, "name": person.name} for person in people],
        "started": chat.access is not Access.NOT_STARTED,
        "keyboard": chat.keyboard,
        "commands": [item.model_dump() for item in world.menus.shown_in(chat, user.language)],
        "messages": [
            message.body | {"fromBot": message.from_bot, "paid": message.paid}
            for message in world.history(chat)[-MESSAGES_SHOWN:]
        ],
    }
