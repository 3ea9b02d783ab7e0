"""Choosing a claim's articles from the injury table (17.3.1)."""

from functools import partial

from core.accident import Article, Injury, InjuryTable
from core.inputs import parse_text
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry
from dialogs.kit.screen import PAGE_SIZE, grid, page_of
from dialogs.kit.voice import Voice, bullets, lines, paragraphs
from dialogs.settlement.findings import Findings

QUERY_LENGTH = 100


async def injuries(turn: Turn, draft: Findings) -> Question:
    t, table = turn.t, turn.book.edition(draft.book_version).accident.injuries
    found = table.search(draft.query) if draft.query else ()
    shown = page_of(found, draft.page)

    def search(text: str) -> None:
        draft.query, draft.page = parse_text(text, max_length=QUERY_LENGTH), 0
        if not table.search(draft.query):
            raise Retry(t("The table has nothing like that. Try another word, or a number."))

    def turn_page() -> None:
        is_last = (draft.page + 1) * PAGE_SIZE >= len(found)
        draft.page = 0 if is_last else draft.page + 1

    def add(article: Article) -> None:
        draft.injuries.append(Injury(article=article.article, percent=article.percent))
        draft.query = ""

    def remove(position: int) -> None:
        del draft.injuries[position]

    def finish() -> None:
        draft.injuries_done = True

    chosen = bullets(*(_describe(t, table, injury) for injury in draft.injuries))
    offered = bullets(*(_describe(t, table, article) for article in shown))
    is_cut_short = len(shown) < len(found)
    heading = (
        t("<b>Found {total}</b>, here are {shown}", total=len(found), shown=len(shown))
        if is_cut_short
        else t("<b>Found</b>")
    )
    adding = [Choice(t("➕ Art. {article}", article=a.article), partial(add, a)) for a in shown]
    removing = [
        Choice(t("🗑 Art. {article}", article=injury.article), partial(remove, position))
        for position, injury in enumerate(draft.injuries)
    ]
    return Question(
        paragraphs(
            t(
                "<b>Which injuries?</b>\nType a word or an article's number. Take one article "
                "for each injury, those already paid for too."
            ),
            lines(t("<b>Chosen</b>"), chosen) if chosen else None,
            lines(heading, offered) if offered else None,
        ),
        [
            *grid(adding, 3),
            [Choice(t("Show the others →"), turn_page)] if is_cut_short else [],
            *grid(removing, 3),
            [Choice(t("Done ›"), finish)] if draft.injuries else [],
        ],
        on_text=search,
    )


def _describe(t: Voice, table: InjuryTable, injury: Injury) -> str:
    article = table.get(injury.article)
    return t(
        "Art. {article}, {percent}%: {title}",
        article=injury.article,
        percent=injury.percent,
        title=article.title.in_language(t.language) if article else "",
    )
