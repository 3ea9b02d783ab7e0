"""Gettext catalogues: a folder a language, a file for each folder of `dialogs`."""

from functools import cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

FOLDER = Path(__file__).parent
LANGUAGES = {"ru": "Русский", "be": "Беларуская", "en": "English"}
DEFAULT_LANGUAGE = "ru"


def read_catalogues(language: str) -> dict[str, Catalog]:
    return {
        path.stem: read_po(BytesIO(path.read_bytes()), locale=language, abort_invalid=True)
        for path in sorted((FOLDER / language).glob("*.po"))
    }


def load(language: str) -> GNUTranslations:
    """Compiled in memory, so there is no build step to forget and no stale binary."""
    return GNUTranslations(BytesIO(_compiled(language)))


@cache
def _compiled(language: str) -> bytes:
    merged = Catalog(locale=language)
    for catalogue in read_catalogues(language).values():
        for message in catalogue:
            if message.id:
                merged[message.id] = message
    compiled = BytesIO()
    write_mo(compiled, merged)
    return compiled.getvalue()
