"""A table as an XLSX document. Every cell is text, so none can be a formula."""

from collections.abc import Iterable, Mapping, Sequence

from core.storage import documents
from core.storage.documents import Document
from dialogs.kit.context import Context
from dialogs.kit.voice import plain
from dialogs.papers.drawing import SHEET


async def issue_sheet(
    context: Context,
    name: str,
    widths: Mapping[str, int],
    rows: Iterable[Sequence[str]],
    *,
    client_id: int,
    heading: Sequence[str] = (),
) -> Document:
    """`widths` are the columns' own, by title. The file is written after the commit."""
    return await documents.add(
        context.db,
        client_id=client_id,
        filename=f"{plain(name)}.xlsx",
        template=SHEET,
        data={
            "name": plain(name),
            "heading": [*map(plain, heading)],
            "columns": [(plain(title), width) for title, width in widths.items()],
            "rows": [[*map(plain, row)] for row in rows],
        },
        created_at=context.tx.now,
    )
