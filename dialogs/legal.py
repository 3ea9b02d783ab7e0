"""The rule book, the terms of sale, and how personal data is treated."""

from functools import partial

from core.book import Attachment
from core.storage import documents
from core.storage.consents import Subject
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow
from dialogs.kit.form import Choice
from dialogs.kit.screen import Button, Screen, menu_button, support_button
from dialogs.kit.voice import paragraphs, phrase
from dialogs.papers.drawing import COPY
from dialogs.people.consent import data_notice, rights_notice
from dialogs.routes import Link, Route


def _texts(turn: Turn) -> dict[str, tuple[str, Attachment]]:
    accident = turn.tx.edition.accident
    return {
        Subject.RULES: (turn.t("📘 Rules"), accident.rules),
        Subject.TERMS: (turn.t("📃 Terms"), accident.terms),
    }


def legal_choices(turn: Turn) -> list[Choice | Button]:
    """For a form, which stays open while the file is sent."""
    return [
        Button(label, text.url) if text.url else Choice(label, partial(_send_file, turn, text))
        for label, text in _texts(turn).values()
    ]


async def _send_file(turn: Turn, text: Attachment) -> None:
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
    t, insurer = turn.t, turn.book.insurer
    return Screen(
        t(
            "Policies are issued by {name}, licence {licence}.\n\nThe rules say what is covered. "
            "The terms say how buying in this chat works.",
            name=insurer.name,
            licence=insurer.licence,
        ),
        [
            [
                Button(label, text.url or Route.SEND_TERMS(subject))
                for subject, (label, text) in _texts(turn).items()
            ],
            [menu_button(t)],
        ],
    )


async def send_terms(turn: Turn, link: Link) -> Link:
    if found := _texts(turn).get(link.word()):
        await _send_file(turn, found[1])
    return Route.TERMS()


async def privacy(turn: Turn, _link: Link) -> Screen:
    t = turn.t
    return Screen(
        paragraphs(t("<b>Your personal data</b>"), data_notice(turn), rights_notice(turn)),
        [[support_button(t)], [menu_button(t)]],
    )


FLOW = Flow(
    routes={Route.TERMS: terms, Route.SEND_TERMS: send_terms, Route.PRIVACY: privacy},
    commands=[
        Command("terms", Route.TERMS, phrase("Rules and terms")),
        Command("privacy", Route.PRIVACY, phrase("Personal data")),
    ],
)
