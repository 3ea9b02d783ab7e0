"""A contract is served by the edition that it was sold under, so the book must keep it."""

from sqlalchemy.ext.asyncio import AsyncEngine

from bot.errors import CannotStart
from bot.settings import PREFIX
from core.book import Book
from core.storage import editions


async def require_sold_editions(book: Book, engine: AsyncEngine) -> None:
    known = {edition.version for edition in book.editions}
    async with engine.connect() as db:
        sold = await editions.sold_under(db)
    missing = [
        f"{PREFIX}BOOK: edition {version} is missing, and contracts such as {number} were sold "
        "under it. Put its folder back, with the same version."
        for version, number in sold.items()
        if version not in known
    ]
    if missing:
        raise CannotStart("\n".join(missing))
