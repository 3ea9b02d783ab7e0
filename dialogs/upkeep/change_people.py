"""Questions about who joins, who leaves, and who is paid in case of death."""

from collections.abc import Sequence
from functools import partial

from markupsafe import Markup

from core.accident import ChangeKind, barred_conditions
from core.accident.eligibility import AGE_OF_CAPACITY
from core.dates import age_on
from core.parties import Person
from dialogs.accident.names import CONDITION_NAMES, people_count
from dialogs.accident.summary import NAMES_SHOWN
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry
from dialogs.kit.problems import read_birth_date, read_name
from dialogs.kit.screen import column, support_button
from dialogs.kit.voice import Voice, bullets, lines, paragraphs
from dialogs.people.beneficiaries import beneficiary_name, describe_beneficiary
from dialogs.people.holder import HolderDetails
from dialogs.upkeep.change_draft import ChangeDraft
from dialogs.upkeep.picking import picking


def _so_far(t: Voice, people: Sequence[Person]) -> str:
    if len(people) > NAMES_SHOWN:
        return people_count(t, len(people))
    return bullets(*(person.name for person in people))


def _done(t: Voice, draft: ChangeDraft) -> Choice:
    def settle() -> None:
        draft.people_settled = True

    return Choice(t("Done ›"), settle)


async def which_person(turn: Turn, draft: ChangeDraft) -> Question:
    t, application = turn.t, (await draft.policy(turn)).terms.application
    people = application.people

    def pick(person: Person) -> None:
        draft.person, draft.holder = person, HolderDetails(**dict(person))

    if draft.kind is ChangeKind.REPLACEMENT:
        text = t("<b>Who is to be replaced?</b>")
    elif draft.kind is ChangeKind.BENEFICIARIES:
        text = t("<b>For whose cover?</b>\nWe will name who is paid if this person dies.")
    else:
        text = t("<b>Which of the insured takes the policy over?</b>")
        people = tuple(person for person in people if person != application.holder_person)
    return picking(t, draft, text, people, pick, which_person)


async def who_leaves(turn: Turn, draft: ChangeDraft) -> Question:
    t, people = turn.t, (await draft.policy(turn)).people
    staying = [person for person in people if person not in draft.leaving]
    question = t("<b>Anybody else?</b>") if draft.leaving else t("<b>Whom shall we take off?</b>")
    done = [_done(t, draft)] if draft.leaving else []
    text = paragraphs(_so_far(t, draft.leaving), question)
    return picking(t, draft, text, staying, draft.leaving.append, who_leaves, *done)


async def who_joins(turn: Turn, draft: ChangeDraft) -> Question:
    t = turn.t

    def accept(text: str) -> Detour:
        draft.newcomer_name = read_name(turn, text)
        return newcomer_born

    def use_file() -> None:
        draft.by_file = draft.people_settled = True

    choices = []
    if draft.kind is ChangeKind.NEW_HOLDER:
        question = t("<b>Who is the guardian?</b>\nType their full name.")
    elif draft.joining:
        question, choices = t("<b>Anybody else?</b>\nType their full name."), [_done(t, draft)]
    else:
        question = t("<b>Whom shall we insure?</b>\nType their full name.")
        if draft.kind is ChangeKind.MORE_PEOPLE:
            choices = [Choice(t("📎 Send a list as a file"), use_file)]
    return Question(paragraphs(_so_far(t, draft.joining), question), [choices], on_text=accept)


async def newcomer_born(turn: Turn, draft: ChangeDraft) -> Question:
    t, named = turn.t, (await draft.policy(turn)).people

    def accept(text: str) -> None:
        person = Person(name=draft.newcomer_name, born=read_birth_date(turn, text))
        is_insured_anew = draft.kind is not ChangeKind.NEW_HOLDER
        if not is_insured_anew and age_on(person.born, turn.today) < AGE_OF_CAPACITY:
            raise Retry(t("A guardian has to be an adult. Please check the year."))
        if is_insured_anew and person in (*named, *draft.joining):
            turn.warn(Markup("⚠️ ") + t("{name} is on the policy already", name=person.name))
        else:
            draft.joining.append(person)
            draft.people_settled = draft.kind is not ChangeKind.MORE_PEOPLE

    text = t("<b>{name}: date of birth?</b>\nFor example, 14.05.1988", name=draft.newcomer_name)
    return Question(text, on_text=accept)


async def declaration(turn: Turn, draft: ChangeDraft) -> Question:
    t, request = turn.t, (await draft.policy(turn)).request
    barred = barred_conditions(request.variant, [*request.riders, *filter(None, [draft.rider])])

    def deny() -> None:
        draft.declaration_made = True

    question = (
        t("<b>Does any of these apply to anybody on the policy?</b>")
        if draft.rider
        else t("<b>Does any of these apply to anybody whom you are adding?</b>")
    )
    return Question(
        paragraphs(
            lines(question, bullets(*(t(n) for c, n in CONDITION_NAMES.items() if c in barred))),
            t("If so, we cannot give them this cover (clause 1.5). Go back, or ask a person."),
        ),
        [[Choice(t("No, none of these"), deny)], [support_button(t)]],
    )


async def who_is_paid(turn: Turn, draft: ChangeDraft) -> Question:
    t, policy = turn.t, await draft.policy(turn)
    named = policy.beneficiaries_of(draft.person) if draft.person else ()

    def settle(then: Detour | None) -> Detour | None:
        draft.people_settled = True
        return then

    choices = [Choice(t("Name the people"), partial(settle, beneficiary_name))]
    if named:
        choices.append(Choice(t("Legal heirs"), partial(settle, None)))
    now = bullets(*[describe_beneficiary(t, each) for each in named] or [t("Legal heirs")])
    question = t("<b>{name}: who is paid in case of death?</b>\nNow it is:", name=draft.holder.name)
    return Question(lines(question, now), column(choices))
