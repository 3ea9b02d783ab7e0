"""The first screen, the language, and help."""

from dataclasses import replace

from core.accident import Variant
from core.storage import clients, requests
from core.storage.schema import NotFound
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow
from dialogs.kit.screen import Button, Screen, column, menu_button, support_button
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.purchase.products import product_button, sample_warning
from dialogs.routes import Link, Route
from locales import LANGUAGES


async def menu(turn: Turn, _link: Link) -> Screen:
    t = turn.t
    unfinished = [
        Button(t(form.resume_label), Route.RESUME(form.name))
        for form in turn.setup.flow.forms
        if form.resume_label and form.name in turn.conversation.forms
    ]
    has_requests = await requests.has_sent_any(turn.db, turn.client.id)
    desk = [Button(t("🗂 Work queue"), Route.QUEUE()), Button(t("🔎 Find"), Route.FIND())]
    return Screen(
        # A note on what has just been done stands above this, and a greeting cannot follow it.
        t("<b>What else can I do for you?</b>") if turn.notes else _greeting(turn),
        [
            desk if turn.is_staff else [],
            *column(unfinished),
            [product_button(t, Variant.STANDARD), product_button(t, Variant.FRIENDLY)],
            [
                Button(t("🛡 All policies"), Route.PRODUCTS()),
                Button(t("🧭 Help me choose"), Route.ADVISE()),
            ],
            [Button(t("🩹 Something happened"), Route.NEW_CLAIM())],
            [
                Button(t("📄 My policies"), Route.POLICIES()),
                Button(t("📋 My claims"), Route.CLAIMS()),
            ],
            [Button(t("📝 My requests"), Route.REQUESTS())] if has_requests else [],
            [Button(t("💰 Pension and savings"), Route.ACCOUNT())],
            [support_button(t)],
            [button for code, button in _language_buttons().items() if code != t.language],
        ],
    )


def _greeting(turn: Turn) -> str:
    t = turn.t
    return paragraphs(
        t("<b>Hello! This is {insurer}.</b>", insurer=turn.book.insurer.name),
        t(
            "Insure yourself against accidents with “Standard”, or the whole family with "
            "“Friendly”. It takes a couple of minutes, and you see the price first."
        ),
        sample_warning(turn),
    )


async def language(turn: Turn, _link: Link) -> Screen:
    buttons = [*_language_buttons().values(), menu_button(turn.t)]
    return Screen(turn.t("Which language shall we speak?"), column(buttons))


async def set_language(turn: Turn, link: Link) -> Link:
    if link.word() not in LANGUAGES:
        raise NotFound
    await clients.save_language(turn.db, turn.client.id, link.word())
    turn.client = replace(turn.client, language=link.word())
    return Route.MENU()


async def help_page(turn: Turn, _link: Link) -> Screen:
    t, flow = turn.t, turn.setup.flow
    commands = [
        f"/{command.name} — {t(command.description).unescape()}"
        for command in flow.commands
        if turn.is_staff or command.route not in flow.staff_routes
    ]
    return Screen(
        paragraphs(t("<b>What I can do</b>"), lines(*commands)),
        column([support_button(t), menu_button(t)]),
    )


def _language_buttons() -> dict[str, Button]:
    return {code: Button(name, Route.SET_LANGUAGE(code)) for code, name in LANGUAGES.items()}


START = Flow(
    routes={Route.MENU: menu}, commands=[Command("start", Route.MENU, phrase("Main menu"))]
)
FLOW = Flow(
    routes={Route.LANGUAGE: language, Route.SET_LANGUAGE: set_language, Route.HELP: help_page},
    commands=[
        Command("language", Route.LANGUAGE, phrase("Change the language")),
        Command("help", Route.HELP, phrase("Help")),
    ],
)
