"""Invented people for the "new client" button."""

from bot.sandbox.telegram.model import User
from bot.sandbox.telegram.world import World, new_user_id

NAMES = [
    ("Анна", "Тестова"),
    ("Иван", "Пробный"),
    ("Мария", "Условная"),
    ("Пётр", "Макетов"),
    ("Алеся", "Эскизова"),
    ("Максим", "Шаблонов"),
    ("Дарья", "Учебная"),
    ("Олег", "Черновиков"),
]
FIRST_NAMES, LAST_NAMES = zip(*NAMES, strict=True)


def add_client(world: World) -> User:
    number = len(world.clients())
    lap, place = divmod(number, len(NAMES))
    # Each lap pairs the names anew, two places on, where the genders still agree.
    user = User(
        id=new_user_id(),
        first_name=FIRST_NAMES[place],
        last_name=LAST_NAMES[(place + 2 * lap) % len(NAMES)],
        language="ru",
        phone=f"+37533{number + 101:07}",
    )
    return world.add_user(user)
