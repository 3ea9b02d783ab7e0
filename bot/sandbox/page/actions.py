"""What a person does on the page. Each action returns what the page should show in reply."""

import asyncio
from collections.abc import Awaitable, Callable

from pydantic import BaseModel

from bot.sandbox.page.sample_document import sample_document
from bot.sandbox.telegram.model import Json, Message
from bot.sandbox.telegram.person import Person
from bot.sandbox.telegram.world import World
from core.dates import minsk_date

PRESS_SECONDS = 15


class Refused(Exception):
    """Its text is shown on the page."""


class Act(BaseModel):
    user: int
    chat: int
    text: str = ""
    message: int = 0

    def person(self, world: World) -> Person:
        user, chat = world.user(self.user), world.chats.by_id.get(self.chat)
        if not user or not chat or chat.user not in (None, user):
            raise Refused("Такого чата нет. Обновите страницу.")
        return Person(world, user, chat)

    def target(self, world: World) -> Message:
        if message := self.person(world).chat.messages.get(self.message):
            return message
        raise Refused("Это сообщение уже удалено.")


async def say(world: World, act: Act) -> None:
    act.person(world).send_text(act.text)


async def key(world: World, act: Act) -> None:
    person = act.person(world)
    for row in (person.chat.keyboard or {}).get("keyboard", []):
        for button in row:
            if button["text"] == act.text:
                return person.press_key(button)
    raise Refused("Этой кнопки уже нет.")


async def link(world: World, act: Act) -> None:
    if not act.person(world).follow_link(act.text):
        raise Refused(
            "Ссылка не откроется: в параметре start до 64 знаков из A-Z, a-z, 0-9, _ и -."
        )


async def contact(world: World, act: Act) -> None:
    person = act.person(world)
    person.share_contact(person.user)


async def sample(world: World, act: Act) -> None:
    person = act.person(world)
    photo = await asyncio.to_thread(sample_document, person.user.name, minsk_date(world.now()))
    person.send_photos([photo])


async def press(world: World, act: Act) -> Json:
    answer = await act.person(world).press(act.target(world), act.text).wait(PRESS_SECONDS)
    if answer is None:
        raise Refused("Бот не ответил на нажатие.")
    return answer


async def pay(world: World, act: Act) -> None:
    person, invoice = act.person(world), act.target(world)
    if not invoice.invoice_payload:
        raise Refused("Это сообщение — не счёт.")
    try:
        refusal = await person.pre_checkout(invoice)
    except TimeoutError:
        refusal = "Бот не подтвердил платёж вовремя. Деньги не списаны."
    if refusal:
        raise Refused(refusal)
    person.charge(invoice)


ACTIONS: dict[str, Callable[[World, Act], Awaitable[Json | None]]] = {
    "say": say,
    "key": key,
    "link": link,
    "contact": contact,
    "sample": sample,
    "press": press,
    "pay": pay,
}
