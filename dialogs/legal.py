"""The rule book and the terms of sale."""

from collections.abc import Sequence
from functools import partial

from core.book import Attachment
from core.storage import documents
from core.storage.consents import Subject
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow
from dialogs.kit.form import Choice
from dialogs.kit.screen import Button, Screen, column, menu_button
from dialogs.kit.voice import paragraphs, phrase
from dialogs.papers.drawing import COPY
from dialogs.routes import Link, Route

ACCIDENT = (Subject.RULES, Subject.TERMS)


def _texts(turn: Turn) -> dict[str, tuple[str, Attachment]]:
    t, edition = turn.t, turn.tx.edition
    return {
        Subject.RULES: (t("📘 Rules"), edition.accident.rules),
        Subject.TERMS: (t("📃 Terms"), edition.accident.terms),
        Subject.PENSION_RULES: (t("📗 Pension: Rules No. 7"), edition.pension.rules),
        Subject.CHOSEN_TERM_RULES: (
            t("📗 Pension: Rules No. 2"),
            edition.pension.chosen_term_rules,
        ),
        Subject.LIFE_RULES: (t("📙 Life: Rules No. 6"), edition.life.rules),
    }


def legal_choices(turn: Turn, subjects: Sequence[Subject] = ACCIDENT) -> list[Choice | Button]:
    """For a form, which stays open while the file is sent."""
    return [
        Button(label, text.url) if text.url else Choice(label, partial(send_file, turn, text))
        for label, text in map(_texts(turn).__getitem__, subjects)
    ]


async def send_file(turn: Turn, text: Attachment) -> None:
    if text.path:
        # A record each, or the first two readers would race for the key. The vault keeps one copy.
        key = f"book:{turn.client.id}:{text.path.name}:{text.version}"
        document = await documents.by_key(turn.db, key) or await documents.add(
            turn.db,
            key=key,
            client_id=turn.client.id,
            filename=text.path.name,
            template=COPY,
            data={"path": str(text.path.resolve())},
            created_at=turn.tx.now,
        )
        turn.mail.send_document(turn.client.id, document, slot=f"file:{text.path.name}")


async def terms(turn: Turn, _link: Link) -> Screen:
    t, insurer, life_insurer = turn.t, turn.book.insurer, turn.book.life_insurer
    buttons = [
        Button(label, text.url or Route.SEND_TERMS(subject))
        for subject, (label, text) in _texts(turn).items()
    ]
    text = paragraphs(
        t(
            "Policies are issued by {name}, licence {licence}.\n\nThe rules say what is covered. "
            "The terms say how buying in this chat works.",
            name=insurer.name,
            licence=insurer.licence,
        ),
        t(
            "Pension and life contracts are made with {name}, licence {licence}, and have rules "
            "of their own.",
            name=life_insurer.name,
            licence=life_insurer.licence,
        ),
    )
    first = len(ACCIDENT)
    return Screen(text, [buttons[:first], *column([*buttons[first:], menu_button(t)])])


async def send_terms(turn: Turn, link: Link) -> Link:
    if found := _texts(turn).get(link.word()):
        await send_file(turn, found[1])
    return Route.TERMS()


FLOW = Flow(
    routes={Route.TERMS: terms, Route.SEND_TERMS: send_terms},
    commands=[Command("terms", Route.TERMS, phrase("Rules and terms"))],
)
