"""A statement as a PDF or a spreadsheet."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from hashlib import sha256

from babel.numbers import format_decimal

from core.services.savings.accounts import Account
from core.storage import documents
from core.storage.documents import Document
from dialogs.account import words
from dialogs.account.statement_tables import Content, content_of
from dialogs.kit.context import Turn
from dialogs.kit.voice import Voice, plain
from dialogs.papers.paper import Paper, Section, Table, issue_paper
from dialogs.papers.sheet import issue_sheet
from dialogs.purchase.products import sample_warning

FORMATS = ("pdf", "xlsx")


async def statement_file(
    turn: Turn, account: Account, first: date, last: date, kind: str
) -> Document:
    """The same statement, asked for again, is the same document."""
    t, number = turn.t, account.contract.number
    content = content_of(t, account, first, last)
    period = f"{first:%d.%m.%Y} – {last:%d.%m.%Y}"
    facts = [
        (t("Contract"), f"{number}, {plain(words.product_name(t, account))}"),
        (t("Policyholder"), account.terms.holder.name),
        (t("Insured person"), account.terms.insured.name),
        (t("Currency"), content.currency),
    ]
    digest = sha256(repr((period, facts, content)).encode()).hexdigest()
    key = f"statement:{turn.client.id}:{digest}.{kind}"
    if issued := await documents.by_key(turn.db, key):
        return issued

    name = plain(t("Statement {number} {period}", number=number, period=period.replace(" ", "")))
    if kind == "xlsx":
        return await _sheet(turn, content, [(t("Period"), period), *facts], name, key)
    return await issue_paper(
        turn,
        t,
        _paper(t, content, facts, period),
        filename=f"{name}.pdf",
        client_id=turn.client.id,
        key=key,
        insurer=turn.book.life_insurer,
    )


def _paper(t: Voice, content: Content, facts: Sequence[tuple[str, str]], period: str) -> Paper:
    def printed(cell: str | Decimal | date) -> str:
        if isinstance(cell, Decimal):
            return format_decimal(cell, "#,##0.00", t.locale) if cell else "–"
        return f"{cell:%d.%m.%Y}" if isinstance(cell, date) else plain(cell)

    table = Table(
        header=content.header[1:],
        rows=[
            [f"{printed(day)} {printed(what)}".strip(), *map(printed, figures)]
            for day, what, *figures in content.rows
        ],
        figures=len(content.header) - 2,
    )
    sections = [Section(heading=t("Contract"), facts=facts)]
    if content.events:
        events = [(printed(day), text) for day, text in content.events]
        sections.append(Section(heading=t("Changes and payouts"), facts=events))
    sections.append(Section(heading=t("Operations"), table=table, paragraphs=[content.note]))
    return Paper(
        title=t("Account statement"),
        subtitle=period,
        highlights=[(label, t.amount(x, content.currency)) for label, x in content.highlights],
        sections=sections,
    )


async def _sheet(
    turn: Turn, content: Content, facts: Sequence[tuple[str, str]], filename: str, key: str
) -> Document:
    t = turn.t
    totals = [(label, t.amount(x, content.currency)) for label, x in content.highlights]
    heading = [
        turn.book.life_insurer.name,
        sample_warning(turn),
        *(f"{plain(label)}: {plain(value)}" for label, value in [*facts, *totals]),
    ]
    return await issue_sheet(
        turn,
        t("Statement"),
        dict.fromkeys(content.header, 16),
        [*content.rows, [], *content.events],
        client_id=turn.client.id,
        heading=[line for line in heading if line],
        filename=filename,
        key=key,
    )
