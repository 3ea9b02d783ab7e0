"""A document as data. The template shows every string as text, never as markup."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import BaseModel, BeforeValidator

from core.book import Insurer
from core.storage import documents
from core.storage.documents import Document
from dialogs.kit.context import Context
from dialogs.kit.voice import Voice, plain

Text = Annotated[str, BeforeValidator(plain)]


class Table(BaseModel):
    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    # This many columns on the right hold figures.
    figures: int = 1


class Section(BaseModel):
    heading: Text
    # A list is drawn with bullets.
    facts: Sequence[tuple[Text, Text | list[Text]]] = ()
    table: Table | None = None
    paragraphs: Sequence[Text] = ()


class Paper(BaseModel):
    title: Text
    subtitle: Text
    highlights: Sequence[tuple[Text, Text]] = ()
    sections: Sequence[Section]
    # The lines of the box that stands where a paper document is stamped.
    stamp: Sequence[Text] = ()


async def issue_paper(
    context: Context,
    t: Voice,
    paper: Paper,
    *,
    filename: str,
    client_id: int | None,
    key: str | None = None,
    insurer: Insurer | None = None,
) -> Document:
    """Fixes the content now. The PDF is drawn after the commit, and then never changes."""
    insurer = insurer or context.book.insurer
    registration = t(
        "Taxpayer No. {unp} · licence {licence}", unp=insurer.unp, licence=insurer.licence
    )
    sample = t("A sample. The insurer and the prices are invented, and nothing here is insurance.")
    frame = {
        "language": t.language,
        "insurer": insurer.name,
        "letterhead": [insurer.address, plain(registration), f"{insurer.phone} · {insurer.email}"],
        "warning": plain(sample) if context.book.is_sample else None,
    }
    return await documents.add(
        context.db,
        key=key,
        client_id=client_id,
        filename=filename,
        template="paper.typ",
        data=paper.model_dump(mode="json") | frame,
        created_at=context.tx.now,
    )
