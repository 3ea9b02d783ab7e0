"""Opening the transaction that a handler, a job or a routine works in."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from dataclasses import dataclass, field

from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncEngine

from bot.runtime.loops import stop_if_cancelled
from bot.runtime.meters import Meters
from core.book import Book
from core.dates import Clock
from core.services.transaction import InvoiceLimits, Transaction
from core.storage import outbox
from core.storage.database import is_outage
from core.storage.lines import Lines
from core.storage.outbox import Priority
from core.storage.schema import Db, savepoint
from dialogs.desk.cards import redraw_changed_cards
from dialogs.kit.context import Context, Setup
from dialogs.kit.mail import Mail


@dataclass(frozen=True, slots=True)
class Office:
    engine: AsyncEngine
    setup: Setup
    book: Book
    clock: Clock
    invoice_limits: InvoiceLimits
    meters: Meters = field(default_factory=Meters)
    lines: Lines = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "lines", Lines(self.engine))

    @property
    def autocommit(self) -> AsyncEngine:
        return self.lines.engine

    @asynccontextmanager
    async def context(self, db: Db, priority: Priority = Priority.REPLY) -> AsyncIterator[Context]:
        """Its mail joins the transaction, unless the work raises."""
        tx = Transaction(db, self.clock(), self.book, self.invoice_limits)
        context = Context(self.setup, tx, Mail(priority))
        yield context
        await redraw_changed_cards(context)
        await outbox.add(db, context.mail.letters)

    async def attempt(
        self,
        db: Db,
        work: Callable[[Context], Awaitable[None]],
        priority: Priority = Priority.REPLY,
        *,
        outermost: bool = False,
    ) -> Exception | None:
        """A failure undoes this work alone, and is returned. A database outage is raised."""
        try:
            async with savepoint(db, outermost=outermost), self.context(db, priority) as context:
                await work(context)
        except Exception as error:
            stop_if_cancelled()
            if db.invalidated or (isinstance(error, DBAPIError) and is_outage(error)):
                raise
            return error
        return None

    @asynccontextmanager
    async def transaction(self, priority: Priority = Priority.REPLY) -> AsyncIterator[Context]:
        async with self.lines.transaction() as db, self.context(db, priority) as context:
            yield context
