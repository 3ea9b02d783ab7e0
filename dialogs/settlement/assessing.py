"""Assessing the harm, seeing the payout that follows, and approving it."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from pydantic import BaseModel

from core.accident import Article, Event, Injury, InjuryTable, MotorSystem
from core.claims import Assessment
from core.explain import Refused
from core.inputs import parse_amount, parse_count, parse_text
from core.money import Currency
from core.services import policies
from core.services.claims import progress, reckoning, settling
from core.services.exchange import NoRate
from core.storage.claims import UNDECIDED
from core.storage.claims import Stage as ClaimStage
from dialogs.claims.words import EVENT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Form, Question, Retry, Stage, Step, always, go
from dialogs.kit.screen import PAGE_SIZE, Button, column, grid
from dialogs.kit.voice import Voice, bullets, lines, paragraphs, phrase
from dialogs.routes import Link
from dialogs.settlement.approving import announce, without_rate
from dialogs.settlement.routes import SettleRoute
from dialogs.settlement.words import REFUSALS, describe_reckoning
from dialogs.settlement.workbench import back_to_task

QUERY_LENGTH = 100
GROUPS = {1: "I", 2: "II", 3: "III"}


class Findings(BaseModel):
    claim_id: int
    book_version: str
    currency: Currency
    shares_lump_sum: bool
    event: Event
    query: str = ""
    injuries: list[Injury] = []
    injuries_done: bool = False
    group: int | None = None
    occupants: int | None = None
    is_advance: bool
    advance: Decimal | None = None

    def assessment(self) -> Assessment:
        return Assessment(
            event=self.event,
            injuries=tuple(self.injuries) if self.event is Event.INJURY else (),
            group=self.group if self.event is Event.DISABILITY else None,
            occupants=self.occupants,
            advance=self.advance,
        )


def _article_line(t: Voice, table: InjuryTable, injury: Injury) -> str:
    article = table.get(injury.article)
    title = article.title.in_language(t.language) if article else ""
    return t(
        "Art. {article}, {percent}%: {title}",
        article=injury.article,
        percent=injury.percent,
        title=title,
    )


async def injuries(turn: Turn, draft: Findings) -> Question:
    t, table = turn.t, turn.book.edition(draft.book_version).accident.injuries
    found: Sequence[Article] = table.search(draft.query)[:PAGE_SIZE] if draft.query else ()

    def search(text: str) -> None:
        draft.query = parse_text(text, max_length=QUERY_LENGTH)
        if not table.search(draft.query):
            raise Retry(t("The table has nothing like that. Try another word, or a number."))

    def add(article: Article) -> None:
        draft.injuries.append(Injury(article=article.article, percent=article.percent))
        draft.query = ""

    def remove(position: int) -> None:
        del draft.injuries[position]

    def finish() -> None:
        draft.injuries_done = True

    chosen = bullets(*(_article_line(t, table, injury) for injury in draft.injuries))
    offered = bullets(*(_article_line(t, table, article) for article in found))
    return Question(
        paragraphs(
            t(
                "<b>Which injuries?</b>\nType a word or an article's number. Take one article "
                "for each injury, those already paid for too."
            ),
            lines(t("<b>Chosen</b>"), chosen) if chosen else None,
            lines(t("<b>Found</b>"), offered) if offered else None,
        ),
        [
            *grid(
                [Choice(f"➕ {a.article} · {t.number(a.percent)}%", partial(add, a)) for a in found]
            ),
            *grid(
                [
                    Choice(f"🗑 {i.article}", partial(remove, n))
                    for n, i in enumerate(draft.injuries)
                ],
                4,
            ),
            [Choice(t("Done ›"), finish)] if draft.injuries else [],
        ],
        on_text=search,
    )


async def group(turn: Turn, draft: Findings) -> Question:
    def choose(number: int) -> None:
        draft.group = number

    choices = [Choice(name, partial(choose, number)) for number, name in GROUPS.items()]
    return Question(turn.t("<b>Which disability group?</b>"), [choices])


async def occupants(turn: Turn, draft: Findings) -> Question:
    def choose(count: int) -> None:
        draft.occupants = count

    return Question(
        turn.t("<b>How many people were in the car?</b>\nChoose, or type a number."),
        [[Choice(str(count), partial(choose, count)) for count in range(1, 6)]],
        on_text=lambda text: choose(parse_count(text)),
    )


async def advance(turn: Turn, draft: Findings) -> Question:
    def accept(text: str) -> None:
        draft.advance = parse_amount(text, draft.currency)

    text = turn.t("<b>How much is the advance, in {currency}?</b>", currency=draft.currency)
    return Question(text, on_text=accept)


async def other_event(turn: Turn, draft: Findings) -> Question:
    def choose(event: Event) -> None:
        draft.event, draft.injuries_done, draft.group, draft.occupants = event, False, None, None
        draft.advance = None

    choices = [Choice(turn.t(name), partial(choose, event)) for event, name in EVENT_NAMES.items()]
    return Question(turn.t("<b>What do the documents establish?</b>"), column(choices))


async def result(turn: Turn, draft: Findings) -> Question:
    t, assessment = turn.t, draft.assessment()
    claim = await progress.in_hands_of(turn.tx, draft.claim_id, turn.client.id, *UNDECIDED)
    change = Choice(t("✏️ Change"), go(other_event))
    try:
        figures = await reckoning.reckon(turn.tx, claim, assessment)
    except NoRate as missing:
        return Question(without_rate(t, missing), [[Choice(t("🔄 Try again"), go(None))]])
    except Refused as refusal:
        text = lines(t("<b>The rules give nothing for this</b>"), REFUSALS.all(t, refusal.causes))
        return Question(text, [[change, Button(t("✖️ Refuse"), SettleRoute.REFUSE(claim.id))]])

    async def approve() -> Link:
        shown = figures.roubles.minor_units
        if approval := await settling.approve(turn.tx, claim.id, turn.client.id, assessment, shown):
            await announce(turn, approval)
        else:
            turn.note(t("A colleague must confirm this. The card in the ops chat now asks for it."))
        return await back_to_task(turn, claim.id)

    def make_advance() -> Detour:
        draft.is_advance = True
        return advance

    return Question(
        paragraphs(t("<b>The payout</b>"), describe_reckoning(t, figures)),
        [
            [Choice(t("✅ Approve {amount}", amount=figures.roubles), approve)],
            [change, Choice(t("Only an advance"), make_advance)],
        ],
    )


STEPS: list[Step[Findings]] = [
    Step(injuries, when=lambda d: d.event is Event.INJURY and not d.injuries_done),
    Step(group, when=lambda d: d.event is Event.DISABILITY and not d.group),
    Step(occupants, when=lambda d: d.shares_lump_sum and not d.occupants),
    Step(advance, when=lambda d: d.is_advance and not d.advance),
    Step(result, when=always),
    Step(other_event),
]
ASSESSMENT = Form(
    "assessment", Findings, [Stage(phrase("Working out the payout"), STEPS)], staff_only=True
)


async def assess(turn: Turn, link: Link) -> Link:
    claim = await progress.in_hands_of(turn.tx, link.number(), turn.client.id, *UNDECIDED)
    policy = await policies.get(turn.tx, claim.contract_id or 0)
    earlier = await reckoning.last_assessment(turn.tx, claim)
    draft = Findings(
        claim_id=claim.id,
        book_version=policy.contract.book_version,
        currency=policy.request.currency,
        shares_lump_sum=policy.request.motor_system is MotorSystem.LUMP_SUM,
        event=claim.report.event,
        injuries=list(earlier.injuries) if earlier else [],
        occupants=earlier.occupants if earlier else None,
        is_advance=claim.stage is not ClaimStage.DECIDING,
    )
    return ASSESSMENT.start(turn, draft)
