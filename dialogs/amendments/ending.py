"""Asking to end a contract, and saying where money that is owed should go."""

from datetime import date
from functools import partial

from core.explain import Refused
from core.inputs import parse_text
from core.pension import Ground
from core.pension.grounds import ON_A_NAMED_DAY
from core.services.amendments import ending
from core.services.amendments.dossier import Topic
from core.services.amendments.wish import Case, Wish
from core.services.transaction import Outdated
from dialogs.amendments import enclosures
from dialogs.amendments.draft import Draft
from dialogs.amendments.preview import request_form
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry, Step, go
from dialogs.kit.problems import read_date
from dialogs.kit.screen import column
from dialogs.kit.voice import Voice, bullets, paragraphs
from dialogs.pension.names import GROUND_NAMES

HEIRS_LENGTH = 300


class SurrenderDraft(Draft):
    ground: Ground | None = None
    on: date | None = None
    heirs: str = ""
    ends_on: date | None = None

    def wish(self) -> Wish:
        if not self.ground:
            raise Outdated
        return ending.Surrender(
            ground=self.ground, on=self.on, heirs=self.heirs, ends_on=self.ends_on
        )

    def options(self, t: Voice, case: Case) -> list[Choice]:
        can_wait = self.ground in ON_A_NAMED_DAY and ending.latest_day(case) > case.tx.today
        return (
            [Choice(t("📅 End it on another day"), go(named_day))]
            if can_wait or self.ends_on
            else []
        )


async def ground(turn: Turn, draft: SurrenderDraft) -> Question:
    def choose(chosen: Ground) -> None:
        draft.ground = chosen

    t, case = turn.t, await draft.case(turn)
    grounds = ending.grounds_open(case)
    return Question(
        paragraphs(
            t("<b>On what ground?</b>\nWhat is paid back depends on it. As of today:"),
            bullets(*[await _comes_to(t, case, each) for each in grounds]),
        ),
        column(Choice(t(GROUND_NAMES[each]), partial(choose, each)) for each in grounds),
    )


async def _comes_to(t: Voice, case: Case, chosen: Ground) -> str | None:
    try:
        owed = (await ending.Surrender(ground=chosen).work_out(case)).result.owed
    except Refused:
        return None
    amount = owed.money if owed else t("nothing")
    return t("{name}: <b>{amount}</b>", name=t(GROUND_NAMES[chosen]), amount=amount)


async def day(turn: Turn, draft: SurrenderDraft) -> Question:
    t, start = turn.t, (await draft.case(turn)).account.contract.start

    def choose(chosen: date) -> None:
        if not min(start, turn.today) <= chosen <= turn.today:
            raise Retry(t("It must be from {day} to today.", day=start))
        draft.on = chosen

    return Question(
        t("<b>What is the date of death?</b>")
        if draft.ground is Ground.HOLDER_DIED
        else t("<b>When did the application come?</b>"),
        [[Choice(t("Today"), partial(choose, turn.today))]],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )


async def named_day(turn: Turn, draft: SurrenderDraft) -> Question:
    t, last = turn.t, max(ending.latest_day(await draft.case(turn)), turn.today)

    def choose(chosen: date) -> None:
        if not turn.today <= chosen <= last:
            raise Retry(t("It must be from today to {day}.", day=last))
        draft.ends_on = chosen

    days = {last: t.date(last), turn.today: t("Today")}
    return Question(
        t(
            "<b>From which day should the contract end?</b>\nChoose, or type a day up to {last}: "
            "it is paid for until then. Cover lasts until that day, and the money follows it.",
            last=last,
        ),
        [[Choice(label, partial(choose, each)) for each, label in sorted(days.items())]],
        on_text=lambda text: choose(read_date(turn, text, "future")),
    )


async def heirs(turn: Turn, draft: SurrenderDraft) -> Question:
    def accept(text: str) -> None:
        draft.heirs = " ".join(parse_text(text, max_length=HEIRS_LENGTH).split())

    return Question(turn.t("<b>Whom does the certificate of inheritance name?</b>"), on_text=accept)


class LifeSurrenderDraft(Draft):
    def wish(self) -> Wish:
        return ending.LifeSurrender()


class DestinationDraft(Draft):
    def wish(self) -> Wish:
        return ending.Destination()


async def where_to_pay(turn: Turn, draft: DestinationDraft) -> Question:
    return await enclosures.destination(turn, draft)


SURRENDER_STEPS: list[Step[SurrenderDraft]] = [
    Step(ground, when=lambda draft: not draft.ground),
    Step(day, when=lambda draft: draft.by_staff and not draft.on),
    Step(heirs, when=lambda draft: draft.ground is Ground.HOLDER_DIED and not draft.heirs),
    Step(named_day),
]
FORMS = [
    request_form(Topic.SURRENDER, SurrenderDraft, SURRENDER_STEPS),
    request_form(Topic.LIFE_SURRENDER, LifeSurrenderDraft),
    request_form(
        Topic.PAYOUT_DESTINATION,
        DestinationDraft,
        [Step(where_to_pay, when=lambda draft: not draft.destination)],
    ),
]
