"""What people are told when an update could not be handled, or a message not delivered."""

from aiogram.types import Update, User

from core.services.payments import Receipt
from core.storage.outbox import DueLetter
from dialogs.dispatch import is_private, meet, private_sender, toast
from dialogs.kit.context import Context
from dialogs.kit.navigation import show_again, turn_of
from dialogs.kit.screen import Screen, column, menu_button, support_button
from dialogs.kit.voice import Voice
from dialogs.payments import checkout


async def explain_outdated(context: Context, update: Update) -> None:
    """The same words for what is gone and for what is somebody else's."""
    press, user = update.callback_query, _person(update)
    if press and not is_private(press):
        toast(context, press, context.ops_voice("That no longer applies."))
    elif user:
        async with turn_of(context, await meet(context, user)) as turn:
            turn.pressed_message_id = press.message.message_id if press and press.message else None
            turn.warn(turn.t("That no longer applies, so I have brought this screen up to date."))
            turn.way_out = None if turn.is_staff else support_button(turn.t)
            await show_again(turn)


async def apologise(context: Context, update: Update) -> None:
    """Draws no screen, since drawing one may be what failed. The last one still works."""
    alert_staff(context, update.update_id)
    press, message, user = update.callback_query, update.message, _person(update)
    if query := update.pre_checkout_query:
        t = await context.voice_of(query.from_user.id)
        checkout.decline(context, query, t("Something went wrong on our side."))
    elif press and not is_private(press):
        toast(context, press, context.ops_voice("Something went wrong on our side."))
    elif user:
        t = context.setup.voice((await meet(context, user)).language)
        if message and (charge := message.successful_payment):
            receipt = await checkout.record_charge(context, user.id, charge, message.date)
            context.mail.send(user.id, _payment_kept(context, t, receipt))
        else:
            text = t(
                "Sorry, something went wrong on our side. Your answers are safe, and staff have "
                "been told. Please try again."
            )
            context.mail.send(user.id, _with_ways_out(t, text))


def alert_staff(context: Context, update_id: int) -> None:
    text = context.ops_voice(
        "🛠 Update {id} could not be handled. The log has the details.", id=update_id
    )
    context.tell_ops(Screen(text))


async def report_undelivered(context: Context, letter: DueLetter, cause: str) -> None:
    """Somebody is waiting for an invoice or a file that will not come."""
    if letter.chat_id is None or letter.chat_id == context.setup.ops_chat_id:
        return
    if letter.method == "SendInvoice" or letter.document_id:
        t = await context.voice_of(letter.chat_id)
        text = t("Sorry, I could not send the invoice or the file. Staff have been told.")
        context.mail.send(letter.chat_id, _with_ways_out(t, text))
    alert = context.ops_voice(
        "🛠 Message {id} could not be sent: {cause}", id=letter.id, cause=cause
    )
    context.tell_ops(Screen(alert))


def _payment_kept(context: Context, t: Voice, receipt: Receipt | None) -> Screen:
    if receipt and receipt.unpayable:
        return checkout.refund_notice(context, t, receipt, receipt.unpayable)
    text = t(
        "We have your payment, but something went wrong on our side. Staff have been "
        "told, and your policies are under /policies."
    )
    return _with_ways_out(t, text)


def _with_ways_out(t: Voice, text: str) -> Screen:
    return Screen(text, column([support_button(t), menu_button(t)]))


def _person(update: Update) -> User | None:
    if update.callback_query:
        return update.callback_query.from_user
    message = update.message or update.edited_message
    return private_sender(message) if message else None
