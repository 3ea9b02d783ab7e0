from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from markupsafe import Markup

from dialogs.kit.mail import Mail
from dialogs.kit.screen import Button, Screen
from dialogs.kit.splitting import split
from dialogs.routes import Route


def shown(html):
    """Fails on a tag or an entity that was cut."""
    return "".join(ElementTree.fromstring(f"<text>{html}</text>").itertext())


@pytest.mark.parametrize(
    "typed",
    ["строка <3 &\n" * 700, "слово " * 1500, "&" * 9000, "😀" * 4096, "я" * 4096],
    ids=["lines", "words", "entities", "emoji", "one word"],
)
def test_any_text_is_cut_into_whole_messages_and_nothing_is_lost(typed):
    text = Markup('<b>Ответ:</b> <a href="https://example.org"><i>{}</i></a>').format(typed)

    parts = [shown(part) for part in split(text)]

    assert "".join(parts) == f"Ответ: {typed}"
    assert all(len(part.encode("utf-16-le")) <= 2 * 4096 for part in parts)
    assert len(parts) <= 3


def test_a_cut_falls_between_lines_and_a_full_message_is_not_cut():
    first, second = "а " * 1500, "б " * 1500

    assert split(Markup(f"{first}\n{second}")) == [f"{first}\n", second]
    assert len(split(Markup("<b>{}</b>").format("&" * 4096))) == 1


def test_buttons_go_with_the_last_part_and_a_long_caption_goes_ahead_of_its_file():
    mail = Mail()

    mail.send(1, Screen("слово " * 1000, [[Button("Меню", Route.MENU())]]))
    mail.send_document(1, SimpleNamespace(id=7), "я" * 1025)

    assert [(each.method, "Меню" in each.params, "яя" in each.params) for each in mail.letters] == [
        ("SendMessage", False, False),
        ("SendMessage", True, False),
        ("SendMessage", False, True),
        ("SendDocument", False, False),
    ]
