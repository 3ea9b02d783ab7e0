"""Who is insured."""

from functools import partial

from core.parties import Person
from core.services import profiles
from dialogs.accident.cover import describe_person
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry, go
from dialogs.kit.problems import read_birth_date, read_name
from dialogs.kit.screen import column
from dialogs.kit.voice import Voice, bullets, lines
from dialogs.people.labels import person_label
from dialogs.purchase.draft import Purchase

MOST_PEOPLE = 10


async def who(turn: Turn, draft: Purchase) -> Question:
    t, profile, holder = turn.t, turn.client.profile, draft.holder.complete().person

    def settle(with_holder: bool, others: list[Person]) -> None:
        draft.insure(holder=with_holder, others=others)
        draft.group_settled = True

    def gather(with_holder: bool) -> Detour:
        draft.insure(holder=with_holder, others=[])
        return group if draft.known_people else newcomer_name

    choices = [
        Choice(t("Just me"), partial(settle, True, [])),
        Choice(t("Me and others"), partial(gather, True)),
        Choice(t("Others, without me"), partial(gather, False)),
    ]
    text = t("<b>Whom shall we insure?</b>")
    if others := [person for person in profile.last_insured if person in profile.family]:
        with_holder = len(others) < len(profile.last_insured)
        names = [person.name for person in [holder] * with_holder + others]
        text = lines(text, t("Last time it was {names}.", names=t.listing(names)))
        choices.insert(0, Choice(t("The same people"), partial(settle, with_holder, others)))
    return Question(text, column(choices))


async def group(turn: Turn, draft: Purchase) -> Question:
    t, holder = turn.t, draft.holder.complete().person

    def toggle_holder() -> Detour:
        if not draft.insures_holder:
            _check_room(t, draft)
        draft.insure(holder=not draft.insures_holder, others=draft.others)
        return group

    def toggle(person: Person) -> Detour:
        if person in draft.others:
            others = [other for other in draft.others if other != person]
            draft.insure(holder=bool(draft.insures_holder), others=others)
        else:
            _add(t, draft, person)
        return group

    def add_newcomer() -> Detour:
        _check_room(t, draft)
        return newcomer_name

    def finish() -> None:
        if not draft.members:
            raise Retry(t("Tick at least one person."))
        draft.group_settled = True

    known = [person for person in draft.known_people if person != holder]
    ticks = [
        Choice(_tick(bool(draft.insures_holder), holder), toggle_holder),
        *(Choice(_tick(p in draft.others, p), partial(toggle, p)) for p in known),
    ]
    remembered = set(known) & set(turn.client.profile.family)
    count = t.plural("{count} person is ticked.", "{count} people are ticked.", len(draft.members))
    ticked = bullets(*(describe_person(t, member or holder) for member in draft.members))
    return Question(
        lines(t("<b>Who is on the policy?</b>"), count if draft.members else None, ticked),
        [
            *column(ticks),
            [Choice(t("🗑 Forget somebody"), go(whom_to_forget))] if remembered else [],
            [Choice(t("➕ Add a person"), add_newcomer), Choice(t("Done ›"), finish)],
        ],
    )


async def whom_to_forget(turn: Turn, draft: Purchase) -> Question:
    t = turn.t

    async def forget(person: Person) -> Detour:
        await profiles.forget_relative(turn.tx, turn.client.id, person)
        draft.known_people = [known for known in draft.known_people if known != person]
        others = [other for other in draft.others if other != person]
        draft.insure(holder=bool(draft.insures_holder), others=others)
        turn.note(t("I will not suggest {name} any more.", name=person.name))
        return group

    family = turn.client.profile.family
    return Question(
        t("<b>Whom shall I forget?</b>\nThe policies that name them stay as they are."),
        column(Choice(person_label(person), partial(forget, person)) for person in family),
    )


async def newcomer_name(turn: Turn, draft: Purchase) -> Question:
    def accept(text: str) -> Detour:
        draft.newcomer_name = read_name(turn, text)
        return newcomer_born

    return Question(turn.t("<b>Whom shall we add?</b>\nType their full name."), on_text=accept)


async def newcomer_born(turn: Turn, draft: Purchase) -> Question:
    t = turn.t

    def accept(text: str) -> Detour:
        person = Person(name=draft.newcomer_name, born=read_birth_date(turn, text))
        if person == draft.holder.complete().person:
            draft.insure(holder=True, others=draft.others)
        elif person in draft.others:
            turn.note(t("{name} is on the list already.", name=person.name))
        else:
            _add(t, draft, person)
            draft.known_people = list(dict.fromkeys([*draft.known_people, person]))
        return group

    text = t("<b>{name}: date of birth?</b>\nFor example, 02.09.2016", name=draft.newcomer_name)
    return Question(text, on_text=accept)


def _add(t: Voice, draft: Purchase, person: Person) -> None:
    _check_room(t, draft)
    draft.insure(holder=bool(draft.insures_holder), others=[*draft.others, person])


def _check_room(t: Voice, draft: Purchase) -> None:
    if len(draft.members) >= MOST_PEOPLE:
        raise Retry(t("One policy holds up to {limit} people.", limit=MOST_PEOPLE))


def _tick(ticked: bool, person: Person) -> str:
    return person_label(person, "✅ " if ticked else "⬜ ")
