"""Whom the claim is about, and who sends it."""

from functools import partial

from core.inputs import parse_name, parse_phone, parse_text
from core.services.claims import covers
from core.services.claims.covers import MOST_LISTED, Cover
from core.storage import contracts
from dialogs.claims.draft import ClaimDraft
from dialogs.claims.routes import ClaimRoute
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry
from dialogs.kit.problems import read_birth_date
from dialogs.kit.screen import Button, column
from dialogs.kit.voice import Voice, joined, lines

NUMBER_LENGTH = 40
SEARCH_LENGTH = 100


def outsider_button(t: Voice) -> Button:
    return Button(t("A death under somebody else's policy"), ClaimRoute.REPORT_DEATH())


async def who(turn: Turn, draft: ClaimDraft) -> Question:
    t = turn.t
    listed = await covers.within_reach(turn.tx, turn.client.id, draft.name_sought)
    numbers = {c.contract_id: (await contracts.get(turn.db, c.contract_id)).number for c in listed}

    def label(cover: Cover) -> str:
        name = " ".join(cover.person.name.split()[:2]) if cover.person else t("Somebody else")
        return joined(name, numbers[cover.contract_id] if len(numbers) > 1 else None)

    async def search(text: str) -> Detour:
        draft.name_sought = parse_text(text, max_length=SEARCH_LENGTH)
        if not await covers.within_reach(turn.tx, turn.client.id, draft.name_sought):
            raise Retry(t("Your policies name nobody with that surname."))
        return who

    choices = [
        Choice(label(c), partial(draft.choose_cover, c, numbers[c.contract_id])) for c in listed
    ]
    is_cut_short = len(listed) == MOST_LISTED or draft.name_sought
    return Question(
        lines(
            t("I am sorry that something has happened. <b>Who was hurt?</b>"),
            t("If they are not listed, type their surname.") if is_cut_short else None,
        ),
        column([*choices, outsider_button(t)]),
        on_text=search,
    )


async def policy_number(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.policy_number = " ".join(parse_text(text, max_length=NUMBER_LENGTH).split())

    text = turn.t(
        "Please accept our condolences. <b>What is the policy's number?</b>\nIt is at the top of "
        "the policy. I cannot say anything about a policy until staff have checked your documents."
    )
    return Question(text, on_text=accept)


async def person_name(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.person_name = parse_name(text)

    return Question(turn.t("<b>Whom did it happen to?</b>\nType their full name."), on_text=accept)


async def person_born(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.person_born, draft.method = read_birth_date(turn, text), None

    text = turn.t("<b>{name}: date of birth?</b>\nFor example, 14.05.1988", name=draft.person_name)
    return Question(text, on_text=accept)


async def claimant_name(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.claimant = parse_name(text)

    return Question(turn.t("<b>And what is your own full name?</b>"), on_text=accept)


async def claimant_phone(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.phone = parse_phone(text)

    text = turn.t("<b>On which number can staff call you?</b>\nTap the button below, or type it.")
    return Question(text, on_text=accept, on_own_phone=accept)
