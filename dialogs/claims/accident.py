"""What happened, when, and how."""

from collections.abc import Callable
from datetime import date
from functools import partial

from core.accident import Event
from core.dates import DAY, add_months
from core.inputs import parse_text
from core.services.claims import filing
from core.storage.claims import Claim
from dialogs.claims.draft import ClaimDraft
from dialogs.claims.people import who
from dialogs.claims.words import EVENT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Retry, go
from dialogs.kit.problems import read_date
from dialogs.kit.screen import column
from dialogs.kit.voice import Voice, phrase

ACCOUNT_LENGTH = 1500
EARLIER_OFFERED = 3

_WORSE_INJURY = phrase("A graver diagnosis or complications")
_DATE_QUESTIONS = {
    Event.DEATH: phrase("<b>What is the date of death?</b>"),
    Event.DISABILITY: phrase("<b>When was the disability established?</b>"),
    Event.INJURY: phrase("<b>When did the doctors find it to be worse?</b>"),
}


async def what(turn: Turn, draft: ClaimDraft) -> Question:
    t, cover = turn.t, draft.cover

    def choose(event: Event) -> None:
        if event is not draft.event:
            draft.event, draft.consequence_on, draft.awaited, draft.method = event, None, None, None

    if draft.first_claim_id:
        text = t("<b>{name}: what has changed?</b>", name=draft.person_name)
        names = {**EVENT_NAMES, Event.INJURY: _WORSE_INJURY}
    else:
        text = t("<b>{name}: what happened?</b>", name=draft.person_name)
        names = {event: EVENT_NAMES[event] for event in draft.rules.events}
    if cover and cover.is_own:
        del names[Event.DEATH]
    choices = [Choice(t(name), partial(choose, event)) for event, name in names.items()]
    if cover and cover.is_own and not draft.rules.is_about_accidents:
        choices.append(Choice(t("It is not about me"), go(who)))
    return Question(text, column(choices))


async def event_date(turn: Turn, draft: ClaimDraft) -> Question:
    """The only date, where no accident need have come first."""
    t = turn.t

    def choose(day: date) -> None:
        _require_in_lifetime(turn, draft, day)
        draft.accident_on = draft.consequence_on = day

    question = {**_DATE_QUESTIONS, Event.INJURY: phrase("<b>When did it happen?</b>")}
    return Question(
        t(
            "{question}\nChoose, or type the date.",
            question=t(question[draft.event or Event.DEATH]),
        ),
        [_last_two_days(turn, choose)],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )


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
        _require_in_lifetime(turn, draft, day)
        draft.accident_on = day
        if draft.consequence_on and draft.consequence_on < day:
            draft.consequence_on = None

    is_opening = draft.event is Event.INJURY and not draft.accident_on
    text = (
        t(
            "<b>{name}: when did the injury happen?</b>\nChoose, or type the date. A burn, a bite "
            "or poisoning counts as an injury too.",
            name=draft.person_name,
        )
        if is_opening
        else t("<b>When was the accident?</b>\nChoose, or type the date.")
    )
    return Question(
        text,
        [
            _last_two_days(turn, choose),
            *column(await _other_openings(turn, draft) if is_opening else ()),
        ],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )


async def _other_openings(turn: Turn, draft: ClaimDraft) -> list[Choice]:
    t = turn.t
    choices = [
        Choice(t("Worse since {day}", day=first.report.accident_on), partial(draft.follow, first))
        for first in await _first_claims_of_the_year(turn, draft)
    ]
    choices.append(Choice(t("It is not about an injury"), go(what)))
    if draft.cover and draft.cover.is_own:
        choices.append(Choice(t("It is not about me"), go(who)))
    return choices


async def consequence_date(turn: Turn, draft: ClaimDraft) -> Question:
    t, accident_on = turn.t, draft.accident_on or turn.today

    def choose(day: date) -> None:
        _require_past(t, day, turn.today)
        if day < accident_on:
            raise Retry(t("That is before the accident, which was on {day}.", day=accident_on))
        draft.consequence_on = day

    shortcut = (
        (t("The same day"), accident_on) if draft.event is Event.DEATH else (t("Today"), turn.today)
    )
    return Question(
        t(
            "{question}\nChoose, or type the date.",
            question=t(_DATE_QUESTIONS[draft.event or Event.INJURY]),
        ),
        [[Choice(shortcut[0], partial(choose, shortcut[1]))]],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )


async def account(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.account = parse_text(text, max_length=ACCOUNT_LENGTH)

    text = turn.t("<b>Tell us in a sentence or two:</b> where, how, and what the doctors said.")
    return Question(text, on_text=accept)


def _last_two_days(turn: Turn, choose: Callable[[date], None]) -> list[Choice]:
    days = {turn.t("Today"): turn.today, turn.t("Yesterday"): turn.today - DAY}
    return [Choice(label, partial(choose, day)) for label, day in days.items()]


def _require_in_lifetime(turn: Turn, draft: ClaimDraft, day: date) -> None:
    _require_past(turn.t, day, turn.today)
    if day < draft.person.born:
        raise Retry(turn.t("That is before the date of birth. Check the year."))


def _require_past(t: Voice, day: date, today: date) -> None:
    if day > today:
        raise Retry(t("{day} has not come yet. Check the date.", day=day))
