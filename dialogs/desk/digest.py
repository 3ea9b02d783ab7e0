"""The morning digest in the ops chat: sales since the last one, open claims, overdue work."""

from collections.abc import Mapping
from datetime import date, datetime, time

from core.dates import DAY, MINSK
from core.money import Currency, Money
from core.storage import digests
from core.storage.contracts import Line
from dialogs.claims.timeline import STAGE_NAMES
from dialogs.kit.context import Context
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import Phrase, Voice, bullets, lines, paragraphs, phrase
from dialogs.routes import Route

MORNING_ENDS = 12

LINE_NAMES: Mapping[Line, Phrase] = {
    Line.ACCIDENT: phrase("Accident policies"),
    Line.PENSION: phrase("Pension contracts"),
    Line.LIFE: phrase("Life contracts"),
}


async def send_digest(context: Context) -> None:
    """A morning that was missed gets none: the next digest covers its days."""
    db, today, t = context.db, context.today, context.ops_voice
    if context.tx.now.astimezone(MINSK).hour >= MORNING_ENDS or not await digests.is_first(
        db, today
    ):
        return
    first, last = await digests.last_before(db, today) or today - DAY, today - DAY
    figures = await digests.figures(db, _midnight(first), _midnight(today), today)
    if not (figures.sold or figures.premiums or figures.open_claims or figures.overdue):
        return
    work = context.setup.flow.work
    text = paragraphs(
        t("☀️ <b>Good morning!</b>"),
        lines(
            t("<b>Sales on {day}</b>", day=last)
            if first == last
            else t("<b>Sales from {first} to {last}</b>", first=first, last=last),
            _counts(t, {LINE_NAMES[line]: count for line, count in figures.sold.items()}),
            t("Premiums received: {amount}", amount=Money(figures.premiums, Currency.BYN)),
        ),
        lines(
            t("<b>Open claims: {count}</b>", count=sum(figures.open_claims.values())),
            _counts(t, {STAGE_NAMES[stage]: count for stage, count in figures.open_claims.items()}),
        ),
        lines(
            t("<b>Overdue work: {count}</b>", count=sum(figures.overdue.values())),
            _counts(t, {work[kind].title: count for kind, count in figures.overdue.items()}),
        ),
    )
    context.tell_ops(Screen(text, [[Button(t("🗂 Work queue"), Route.QUEUE())]]))


def _counts(t: Voice, counts: Mapping[Phrase, int]) -> str:
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    return bullets(*(t("{name}: {value}", name=t(name), value=count) for name, count in ranked))


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time(), MINSK)
