from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow
from dialogs.kit.screen import Screen, menu_button
from dialogs.kit.voice import phrase
from dialogs.routes import Link, Route


async def support(turn: Turn, _link: Link) -> Screen:
    t, insurer = turn.t, turn.book.insurer
    text = t("You can call {phone} or write to {email}.", phone=insurer.phone, email=insurer.email)
    return Screen(text, [[menu_button(t)]])


FLOW = Flow(
    routes={Route.SUPPORT: support},
    commands=[Command("support", Route.SUPPORT, phrase("Ask a person"))],
)
