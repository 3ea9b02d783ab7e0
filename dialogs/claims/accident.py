"""What happened, when, and how."""

from datetime import date
from functools import partial

from core.accident import Event
from core.dates import DAY, add_months
from core.inputs import parse_text
from core.services.claims import filing
from core.storage.claims import Claim
from dialogs.claims.draft import ClaimDraft
from dialogs.claims.people import outsider_button
from dialogs.claims.words import EVENT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry
from dialogs.kit.problems import read_date
from dialogs.kit.screen import Button, column
from dialogs.kit.voice import Voice, phrase

ACCOUNT_LENGTH = 1500
EARLIER_OFFERED = 3

_WORSE_INJURY = phrase("A graver diagnosis or complications")


async def what(turn: Turn, draft: ClaimDraft) -> Question:
    t, cover = turn.t, draft.cover

    def choose(event: Event) -> None:
        draft.event, draft.uploading, draft.method = event, None, None

    def attach_to(first: Claim) -> Detour:
        draft.first_claim_id, draft.accident_on = first.id, first.report.accident_on
        return what

    events = [event for event in Event if not (event is Event.DEATH and cover and cover.is_own)]
    if draft.first_claim_id:
        names = {**EVENT_NAMES, Event.INJURY: _WORSE_INJURY}
        choices = [Choice(t(names[event]), partial(choose, event)) for event in events]
        return Question(
            t("<b>{name}: what has changed?</b>", name=draft.person_name), column(choices)
        )
    rows: list[Choice | Button] = [Choice(t(EVENT_NAMES[e]), partial(choose, e)) for e in events]
    rows += [
        Choice(t("Worse since {day}", day=first.report.accident_on), partial(attach_to, first))
        for first in await _first_claims_of_the_year(turn, draft)
    ]
    if cover and cover.is_own:
        rows.append(outsider_button(t))
    return Question(t("<b>{name}: what happened?</b>", name=draft.person_name), column(rows))


async def _first_claims_of_the_year(turn: Turn, draft: ClaimDraft) -> list[Claim]:
    if draft.cover is None:
        return []
    known = await filing.known_on_contract(turn.tx, turn.client.id, draft.cover.contract_id)
    return [
        claim
        for claim in known
        if claim.report.person == draft.person
        and not claim.first_claim_id
        and add_months(claim.report.accident_on, 12) >= turn.today
    ][:EARLIER_OFFERED]


async def accident_date(turn: Turn, draft: ClaimDraft) -> Question:
    t = turn.t

    def choose(day: date) -> None:
        _require_past(t, day, turn.today)
        if day < draft.person.born:
            raise Retry(t("That is before the date of birth. Check the year."))
        draft.accident_on = day
        if draft.consequence_on and draft.consequence_on < day:
            draft.consequence_on = None

    days = {t("Today"): turn.today, t("Yesterday"): turn.today - DAY}
    return Question(
        t("<b>When was the accident?</b>\nChoose, or type the date."),
        [[Choice(label, partial(choose, day)) for label, day in days.items()]],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )


async def consequence_date(turn: Turn, draft: ClaimDraft) -> Question:
    t, accident_on = turn.t, draft.accident_on or turn.today

    def choose(day: date) -> None:
        _require_past(t, day, turn.today)
        if day < accident_on:
            raise Retry(t("That is before the accident, which was on {day}.", day=accident_on))
        draft.consequence_on = day

    questions = {
        Event.DEATH: t("<b>What is the date of death?</b>"),
        Event.DISABILITY: t("<b>When was the disability established?</b>"),
        Event.INJURY: t("<b>When did the doctors find it to be worse?</b>"),
    }
    shortcut = (
        (t("The same day"), accident_on) if draft.event is Event.DEATH else (t("Today"), turn.today)
    )
    return Question(
        t("{question}\nChoose, or type the date.", question=questions[draft.event or Event.INJURY]),
        [[Choice(shortcut[0], partial(choose, shortcut[1]))]],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )


async def account(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.account = parse_text(text, max_length=ACCOUNT_LENGTH)

    text = turn.t("<b>Tell us in a sentence or two:</b> where, how, and what the doctors said.")
    return Question(text, on_text=accept)


def _require_past(t: Voice, day: date, today: date) -> None:
    if day > today:
        raise Retry(t("{day} has not come yet. Check the date.", day=day))
