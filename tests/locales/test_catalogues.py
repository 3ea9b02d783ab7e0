import re
from collections import Counter, defaultdict
from string import Formatter

import pytest

from locales import LANGUAGES, read_catalogues
from locales.extraction import Use, uses_in
from locales.sync import SOURCE, source_messages

FORMS = {"ru": 3, "be": 3, "en": 2}


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def skeleton(text):
    """What a translation must keep."""
    return placeholders(text), Counter(re.findall(r"<[^>]*>|[<>&]|(?<![\w<])/[a-z]+", text))


@pytest.fixture(scope="module")
def in_source():
    return {area: set(map(forms, found)) for area, found in source_messages().items() if found}


@pytest.fixture(scope="module", params=LANGUAGES)
def language(request):
    return request.param


@pytest.fixture(scope="module")
def entries(language):
    catalogues = read_catalogues(language).items()
    return [(area, entry) for area, catalogue in catalogues for entry in catalogue if entry.id]


def test_the_catalogues_are_in_step_with_the_source(entries, in_source):
    listed = {(area, forms(entry.id)) for area, entry in entries}
    used = {(area, message) for area, messages in in_source.items() for message in messages}

    assert not listed ^ used, "run `make locales`"


def test_every_message_is_translated_in_every_plural_form(language, entries):
    lacking = [
        entry.id
        for _, entry in entries
        if entry.fuzzy
        or len([*filter(None, forms(entry.string))])
        != (FORMS[language] if entry.pluralizable else 1)
    ]

    assert not lacking


def test_translations_keep_placeholders_tags_and_commands(entries):
    broken = [
        text
        for _, entry in entries
        for text in forms(entry.string)
        if text and skeleton(text) != skeleton(forms(entry.id)[-1])
    ]

    assert not broken


def test_one_text_has_one_translation(entries):
    """The areas are merged on loading, so a second translation would silently replace the first."""
    translations = defaultdict(set)
    for _, entry in entries:
        translations[forms(entry.id)[0]].add(forms(entry.string))

    assert not {text: found for text, found in translations.items() if len(found) > 1}


def test_no_letter_of_the_other_language_slips_in(language, entries):
    foreign = {"ru": "[ўі]", "be": "[ищъ]", "en": "[а-я]"}[language]
    texts = [text for _, entry in entries for text in forms(entry.string)]

    assert not [text for text in texts if re.search(foreign, text, re.IGNORECASE)]


def test_every_call_fills_the_placeholders_of_its_message():
    mismatched = [
        (path.name, use)
        for path in SOURCE.rglob("*.py")
        for use in uses_in(path.read_text(encoding="utf-8"))
        if use.values is not None and not placeholders(forms(use.message)[-1]) <= use.values
    ]

    assert not mismatched


def test_messages_are_found_whatever_the_voice_is_called():
    source = """
async def tell(turn, staffs: Voice):
    theirs, other = await turn.voice_of(1), print
    theirs("One {a}", a=staffs("Two"), b=f"{1}")
    turn.t.plural("{count} day", "{count} days", 5)
    other("Not a message")
    phrase("Later {b}")
"""

    assert list(uses_in(source)) == [
        Use("One {a}", {"a", "b"}),
        Use("Two", set()),
        Use(("{count} day", "{count} days"), {"count"}),
        Use("Later {b}", None),
    ]
    with pytest.raises(ValueError, match="f-string"):
        list(uses_in('t(f"Hello {name}")'))
