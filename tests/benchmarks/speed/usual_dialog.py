"""The purchase in aiogram-dialog, on this project's use cases and with its words."""

from datetime import date
from decimal import Decimal
from operator import itemgetter

from aiogram.enums import ContentType
from aiogram.fsm.state import State, StatesGroup
from aiogram.types import LabeledPrice
from aiogram_dialog import Dialog, Window
from aiogram_dialog.widgets.input import MessageInput
from aiogram_dialog.widgets.kbd import Back, Button, Cancel, Column, RequestContact, Row, Select
from aiogram_dialog.widgets.markup.reply_keyboard import ReplyKeyboardFactory
from aiogram_dialog.widgets.text import Const, Format

from core.accident import Insured, Variant, barred_conditions
from core.inputs import parse_birth_date, parse_name, parse_personal_number, parse_phone
from core.parties import Policyholder
from core.services import consent, profiles, purchase
from core.services.offers import Shelf
from core.services.policies import Application
from core.storage.consents import Subject
from dialogs.accident.names import CONDITION_NAMES
from dialogs.kit.voice import bullets, plain
from dialogs.menu import menu
from dialogs.people.consent import data_notice
from dialogs.purchase.products import introduce
from dialogs.purchase.review import describe_answers

STEPS = ("menu", "sum", "data", "name", "born", "number", "phone", "who", "health", "declaration")
Buying = type("Buying", (StatesGroup,), {name: State() for name in (*STEPS, "review", "invoice")})


def holder_of(data):
    born, number = date.fromisoformat(data["born"]), data["number"]
    return Policyholder(name=data["name"], born=born, personal_number=number, phone=data["phone"])


def application_of(turn, data):
    holder = holder_of(data)
    answers = {"sum": Decimal(data["sum"]), "holder_born": holder.born}
    request = Shelf.for_one(turn.tx, Variant.STANDARD).terms.model_copy(
        update=answers | {"insured": (Insured(born=holder.born),)}
    )
    return Application(request=request, holder=holder, people=(holder.person,))


async def get_menu(turn, **_):
    screen = await menu(turn, None)
    labels = [plain(button.label) for row in screen.rows for button in row]
    return {"text": screen.text, "choices": list(enumerate(labels))}


async def get_sums(turn, **_):
    t, shelf = turn.t, Shelf.for_one(turn.tx, Variant.STANDARD)
    lowest = await shelf.lowest_payable_sum()
    choices = [
        (each.amount, plain(t("{sum} for {premium}", sum=each, premium=shelf.premium(each))))
        for each in shelf.suggested_sums
        if each.amount >= lowest.amount
    ]
    return {"text": introduce(t, Variant.STANDARD), "choices": choices}


async def get_notice(turn, **_):
    return {"text": data_notice(turn)}


async def get_conditions(turn, **_):
    barred = barred_conditions(Variant.STANDARD, {})
    return {"text": bullets(*(turn.t(CONDITION_NAMES[condition]) for condition in barred))}


async def get_review(turn, dialog_manager, **_):
    application = application_of(turn, dialog_manager.dialog_data)
    offer = await purchase.offer(turn.tx, application.request)
    return {"text": describe_answers(turn, application, offer.quote.result)}


async def go_on(_press, _widget, manager, *_):
    await manager.next()


async def choose_sum(_press, _widget, manager, amount):
    manager.dialog_data["sum"] = amount
    await manager.next()


def agree(subject):
    async def on_click(_press, _widget, manager):
        turn = manager.middleware_data["turn"]
        await consent.give(turn.tx, turn.client, subject)
        await manager.next()

    return Button(Const("✅ Даю согласие"), "agree", on_click)


def typed(field, parse):
    async def on_text(message, _widget, manager):
        manager.dialog_data[field] = parse(message.text, manager.middleware_data["turn"].today)
        await manager.next()

    return MessageInput(on_text, ContentType.TEXT)


async def take_phone(message, _widget, manager):
    turn, data = manager.middleware_data["turn"], manager.dialog_data
    data["phone"] = parse_phone(message.contact.phone_number)
    await profiles.remember_holder(turn.tx, turn.client.id, holder_of(data))
    await manager.next()


async def order(press, _widget, manager):
    data = manager.middleware_data
    turn, session = data["turn"], data["session"]
    placed = await purchase.order(turn.tx, turn.client, application_of(turn, manager.dialog_data))
    await session.commit()
    prices = [LabeledPrice(label="Полис", amount=placed.order.price.minor_units)]
    await press.message.answer_invoice("Полис", "Страхование", placed.order.token, "BYN", prices)
    await manager.next()


def choices(on_click):
    select = Select(Format("{item[1]}"), "pick", itemgetter(0), "choices", on_click=on_click)
    return Column(select)


def buttons(*labels):
    return Column(*(Button(Const(label), f"b{n}", go_on) for n, label in enumerate(labels)))


def step(state, text, *widgets, **options):
    way_out = Row(Back(Const("‹ Назад")), Cancel(Const("✕ Отмена")))
    return Window(Format(text), *widgets, way_out, state=state, **options)


DIALOG = Dialog(
    Window(Format("{text}"), choices(go_on), state=Buying.menu, getter=get_menu),
    step(Buying.sum, "{text}", choices(choose_sum), getter=get_sums),
    step(Buying.data, "{text}", agree(Subject.PERSONAL_DATA), getter=get_notice),
    step(Buying.name, "Как вас зовут?", typed("name", lambda text, _: parse_name(text))),
    step(
        Buying.born,
        "Когда вы родились?",
        typed("born", lambda text, today: str(parse_birth_date(text, today=today))),
    ),
    step(
        Buying.number,
        "Ваш личный номер?",
        typed("number", lambda text, _: parse_personal_number(text).value),
    ),
    step(
        Buying.phone,
        "Ваш телефон?",
        RequestContact(Const("📱 Поделиться номером")),
        MessageInput(take_phone, ContentType.CONTACT),
        markup_factory=ReplyKeyboardFactory(resize_keyboard=True),
    ),
    step(Buying.who, "Кого страхуем?", buttons("Только меня", "Меня и близких", "Близких")),
    step(Buying.health, "Можно обрабатывать данные о здоровье?", agree(Subject.HEALTH_DATA)),
    step(
        Buying.declaration, "{text}", buttons("Нет, ничего из этого", "Да"), getter=get_conditions
    ),
    step(
        Buying.review,
        "{text}",
        Button(Const("✅ Принять и оплатить"), "pay", order),
        buttons("✏️ Изменить", "🧮 Как это рассчитано?", "Правила", "Условия"),
        getter=get_review,
    ),
    step(Buying.invoice, "Счёт готов.", buttons("🔄 Новый счёт")),
)
