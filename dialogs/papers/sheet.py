"""A table as an XLSX document. Text stays text, so no cell can be a formula."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from core.storage import documents
from core.storage.documents import Document
from dialogs.kit.context import Context
from dialogs.kit.voice import plain
from dialogs.papers.drawing import SHEET


async def issue_sheet(
    context: Context,
    name: str,
    widths: Mapping[str, int],
    rows: Iterable[Sequence[str | Decimal | date]],
    *,
    client_id: int,
    heading: Sequence[str] = (),
    filename: str = "",
    key: str | None = None,
) -> Document:
    """`widths` are the columns' own, by title. The file is written after the commit."""
    return await documents.add(
        context.db,
        client_id=client_id,
        key=key,
        filename=f"{plain(filename or name)}.xlsx",
        template=SHEET,
        data={
            "name": plain(name),
            "heading": [*map(plain, heading)],
            "columns": [(plain(title), width) for title, width in widths.items()],
            "rows": [[*map(_stored, row)] for row in rows],
        },
        created_at=context.tx.now,
    )


def _stored(cell: str | Decimal | date) -> str | dict[str, str]:
    if isinstance(cell, str):
        return plain(cell)
    return {"day" if isinstance(cell, date) else "number": str(cell)}
