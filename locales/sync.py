"""`make locales`: bring the catalogues in line with the messages in the source."""

from collections import defaultdict
from collections.abc import Mapping
from io import BytesIO

from babel.messages import Catalog
from babel.messages.pofile import write_po

from locales import FOLDER, LANGUAGES, read_catalogues
from locales.extraction import Text, uses_in

SOURCE = FOLDER.parent / "dialogs"
SOURCE_LANGUAGE = "en"
HEADER = r"""msgid ""
msgstr ""
"Language: {language}\n"
"Content-Type: text/plain; charset=utf-8\n"
"Plural-Forms: {plural_forms}\n"

"""


def source_messages() -> dict[str, list[Text]]:
    """The messages of each folder of `dialogs`; the modules beside the folders are "main"."""
    areas: dict[str, dict[Text, None]] = defaultdict(dict)
    for path in sorted(SOURCE.rglob("*.py")):
        *folders, _ = path.relative_to(SOURCE).parts
        for use in uses_in(path.read_text(encoding="utf-8")):
            areas[folders[0] if folders else "main"][use.message] = None
    return {area: list(messages) for area, messages in areas.items()}


def translations(language: str) -> dict[Text, Text]:
    return {
        _frozen(message.id): _frozen(message.string)
        for catalogue in read_catalogues(language).values()
        for message in catalogue
        if message.id and message.string and all(message.string)
    }


def write(language: str, area: str, messages: list[Text], known: Mapping[Text, Text]) -> None:
    catalogue = Catalog(locale=language, domain=area, header_comment="", fuzzy=False)
    for message in messages:
        catalogue.add(message, known.get(message, message if language == SOURCE_LANGUAGE else ""))
    entries = BytesIO()
    # Babel's own header holds dates and placeholders that would change on every run.
    write_po(entries, catalogue, width=100, omit_header=True)
    header = HEADER.format(language=language, plural_forms=catalogue.plural_forms)
    (FOLDER / language).mkdir(exist_ok=True)
    (FOLDER / language / f"{area}.po").write_bytes(header.encode() + entries.getvalue())


def _frozen(text: str | tuple[str, ...] | list[str]) -> Text:
    return text if isinstance(text, str) else tuple(text)


def main() -> None:
    areas = source_messages()
    for language in LANGUAGES:
        known = translations(language)
        for area, messages in areas.items():
            write(language, area, messages, known)


if __name__ == "__main__":
    main()
