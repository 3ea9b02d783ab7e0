"""From an update to the flow that it is meant for."""

import re
from dataclasses import replace

from aiogram.enums import ChatType
from aiogram.methods import AnswerCallbackQuery
from aiogram.types import CallbackQuery, Message, Update, User

from core.services.files import Attachment
from core.services.transaction import Outdated
from core.storage import chats, clients
from core.storage.clients import Client
from dialogs.kit.context import Context, Turn
from dialogs.kit.inputs import read_input
from dialogs.kit.navigation import open_filling, open_link, show_again, turn_of
from dialogs.kit.screen import Screen, read_button, support_button
from dialogs.kit.voice import plain
from dialogs.payments import checkout
from dialogs.routes import Link, Route
from dialogs.support.stray_words import offer_to_send

TOAST_LENGTH = 200

_COMMAND = re.compile(r"/(?P<name>[A-Za-z]+)(?:@(?P<bot>\w+))?(?:\s+(?P<argument>.*))?", re.DOTALL)
_DEEP_LINK = re.compile(r"([a-z]+)(?:-([\w-]{1,60}))?", re.ASCII)


async def dispatch(context: Context, update: Update) -> None:
    if query := update.pre_checkout_query:
        await checkout.approve_or_decline(context, query)
    elif press := update.callback_query:
        await (_private_press if is_private(press) else _ops_press)(context, press)
    elif (message := update.message) and message.chat.type != ChatType.PRIVATE:
        await _group_message(context, message)
    elif (message := update.message or update.edited_message) and (user := private_sender(message)):
        async with turn_of(context, await meet(context, user)) as turn:
            await (_message if update.message else _edited_message)(turn, message)


def is_private(press: CallbackQuery) -> bool:
    return press.message is None or press.message.chat.type == ChatType.PRIVATE


def private_sender(message: Message) -> User | None:
    return message.from_user if message.chat.type == ChatType.PRIVATE else None


async def meet(context: Context, user: User) -> Client:
    """The person's record, locked until the commit."""
    if client := await clients.lock(context.db, user.id):
        return client
    language = context.setup.voice((user.language_code or "")[:2]).language
    return await clients.register(context.db, user.id, _nickname(user), language, context.tx.now)


def _nickname(user: User) -> str:
    return "".join(filter(str.isprintable, user.full_name)).strip() or str(user.id)


async def _meet_again(turn: Turn, user: User) -> None:
    """Erasure leaves a number for a name. Staff need the name once its owner writes again."""
    client = turn.client
    if client.nickname == str(client.id):
        turn.client = replace(client, nickname=_nickname(user))
        await clients.register(turn.db, client.id, _nickname(user), client.language, turn.tx.now)


def toast(context: Context, press: CallbackQuery, text: str) -> None:
    context.mail.call(
        AnswerCallbackQuery(callback_query_id=press.id, text=plain(text)[:TOAST_LENGTH])
    )


async def _message(turn: Turn, message: Message) -> None:
    t = turn.t
    if charge := message.successful_payment:
        await checkout.take_payment(turn, charge, message.date)
        return
    if command := _COMMAND.fullmatch(message.text or ""):
        await open_link(turn, _command_link(turn, command["name"], command["argument"]))
        return
    if message.from_user:
        await _meet_again(turn, message.from_user)
    answer, filling = read_input(message, turn.client.id), open_filling(turn)
    if answer is not None and filling and (link := await filling.receive(answer)):
        if not turn.answered_later:
            await open_link(turn, link)
        return
    if album := message.media_group_id:
        if album == turn.conversation.declined_album:
            return
        turn.conversation.declined_album = album
    turn.way_out = None if turn.is_staff else support_button(t)
    if isinstance(answer, Attachment):
        turn.warn(
            t(
                "I have not kept that file. To make a claim, start with /claim. To add to one, "
                "open “My claims”. To show it to a person, use /support."
            )
        )
    elif message.text is None:
        turn.warn(t("Sorry, I cannot use that here. I understand text and buttons."))
    elif not turn.is_staff and offer_to_send(turn, message.text):
        turn.warn(
            t("Please choose with the buttons below. Or shall I pass your words to a person?")
        )
    else:
        turn.warn(t("Please choose with the buttons below. To write to a person: /support"))
    await show_again(turn)


async def _edited_message(turn: Turn, message: Message) -> None:
    if message.location:  # a live location edits itself every few seconds
        return
    turn.warn(turn.t("I do not follow edits. To change an answer, go back and send it again."))
    await show_again(turn)


def _command_link(turn: Turn, name: str, argument: str | None) -> Link:
    flow = turn.setup.flow
    command = flow.command(name.lower())
    if command is None or (command.route in flow.staff_routes and not turn.is_staff):
        turn.note(turn.t("I do not know that command."))
        return Route.HELP()
    deep_link = _DEEP_LINK.fullmatch(argument or "") if command.route == Route.MENU else None
    if deep_link and (route := flow.deep_links.get(deep_link[1])):
        return route(deep_link[2] or "")
    return command.route()


async def _private_press(context: Context, press: CallbackQuery) -> None:
    async with turn_of(context, await meet(context, press.from_user)) as turn:
        turn.pressed_message_id = press.message.message_id if press.message else None
        if (button := read_button(press.data or "")) is None:
            raise Outdated
        revision, link = button
        is_timeless = revision is None and link.route not in (Route.ANSWER, Route.CANCEL)
        if not (is_timeless or revision == turn.conversation.revision):
            raise Outdated
        await open_link(turn, link)


async def _ops_press(context: Context, press: CallbackQuery) -> None:
    """An anonymous admin or a channel presses under a shared id, which is nobody's in the list."""
    if press.from_user.id not in context.setup.staff_ids:
        toast(context, press, context.ops_voice("Only staff can do this, under their own name."))
        return
    button = read_button(press.data or "")
    if button is None or button[1].route not in context.setup.flow.staff_routes:
        raise Outdated
    async with turn_of(context, await meet(context, press.from_user)) as turn:
        said = await open_link(turn, button[1])
        hint = turn.t("Go on in your own chat with @{bot}.", bot=context.setup.bot_username)
        toast(context, press, said[0] if said else hint)


async def _group_message(context: Context, message: Message) -> None:
    setup = context.setup
    if message.chat.id == setup.ops_chat_id and message.migrate_to_chat_id:
        await chats.record_move(context.db, message.chat.id, message.migrate_to_chat_id)
        return
    typed = _COMMAND.fullmatch(message.text or "")
    if not typed or (typed["bot"] or setup.bot_username).lower() != setup.bot_username.lower():
        return
    command, user = setup.flow.command(typed["name"].lower()), message.from_user
    if not command or message.chat.id != await chats.current_id(context.db, setup.ops_chat_id):
        return
    t = context.ops_voice
    if user and user.id in setup.staff_ids:
        async with turn_of(context, await meet(context, user)) as turn:
            await open_link(turn, command.route())
        context.tell_ops(Screen(t("Go on in your own chat with @{bot}.", bot=setup.bot_username)))
    else:
        context.tell_ops(Screen(t("Only staff can do this, under their own name.")))
