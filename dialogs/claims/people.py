"""Whom the claim is about, and who sends it."""

from functools import partial

from core.inputs import parse_phone, parse_text
from core.services.claims import covers
from core.services.claims.covers import MOST_LISTED, Cover
from core.storage import contracts
from core.storage.contracts import Line
from dialogs.claims.draft import ClaimDraft
from dialogs.claims.lines import MANNERS
from dialogs.claims.routes import ClaimRoute
from dialogs.claims.words import short_name
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Retry
from dialogs.kit.problems import read_birth_date, read_name
from dialogs.kit.screen import Button, Screen, column, menu_button, support_button
from dialogs.kit.voice import bullets, joined, lines, paragraphs
from dialogs.routes import Link, Route

NUMBER_LENGTH = 40
SEARCH_LENGTH = 100


async def not_listed(turn: Turn, _link: Link) -> Screen:
    t = turn.t
    text = paragraphs(
        t("<b>To claim, I need to see the policy in this chat.</b>"),
        bullets(
            t("Bought it at an office or from an agent? Link it with the button below."),
            t("On somebody else's policy? Ask them to send you an invitation from /policies."),
            t("If a relative has died, you can report it by their policy's number."),
        ),
    )
    reports = [
        Button(t("Report a death"), ClaimRoute.REPORT_DEATH()),
        Button(t("A death: pension or life contract"), ClaimRoute.REPORT_DEATH(Line.PENSION)),
    ]
    link = Button(t("🔗 Link my contract"), Route.LINK_CONTRACT())
    return Screen(text, column([link, support_button(t), *reports, menu_button(t)]))


async def who(turn: Turn, draft: ClaimDraft) -> Question:
    t, me = turn.t, turn.client.id
    listed = await covers.within_reach(turn.tx, me, draft.name_sought)
    held = {cover.contract_id: await contracts.get(turn.db, cover.contract_id) for cover in listed}
    nameless = await covers.naming_nobody(turn.tx, me)
    takes_any_name = len(nameless) == 1

    def label(cover: Cover) -> str:
        number = held[cover.contract_id].number if len(held) > 1 else None
        if cover.person is None:
            return joined(t("Somebody else"), number)
        name, born = short_name(cover.person.name), cover.person.born
        has_namesake = any(
            other.person and short_name(other.person.name) == name and other.person.born != born
            for other in listed
        )
        return joined(name, str(born.year) if has_namesake else None, number)

    async def search(text: str) -> Detour | None:
        sought = parse_text(text, max_length=SEARCH_LENGTH)
        if await covers.within_reach(turn.tx, me, sought):
            draft.name_sought = sought
            return who
        if not takes_any_name:
            raise Retry(t("Your policies name nobody with that surname."))
        contract = nameless[0].contract
        draft.choose_cover(Cover(contract_id=contract.id), contract)
        draft.person_name = read_name(turn, text)
        return None

    choices = [
        Choice(label(c), partial(draft.choose_cover, c, held[c.contract_id])) for c in listed
    ]
    is_cut_short = len(listed) == MOST_LISTED or draft.name_sought
    headings = [MANNERS[each.line].heading(t, each, turn.today) for each in held.values()]
    return Question(
        paragraphs(
            lines(
                t("I am sorry that something has happened. <b>Who was hurt?</b>"),
                t("If they are not listed, type their surname.") if is_cut_short else None,
                t("For a passenger or a visitor, just type their full name.")
                if takes_any_name
                else None,
            ),
            lines(*headings) if len(headings) > 1 else None,
        ),
        column([*choices, Button(t("They are not on this list"), ClaimRoute.NOT_LISTED())]),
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
        draft.person_name = read_name(turn, text)

    return Question(turn.t("<b>Whom did it happen to?</b>\nType their full name."), on_text=accept)


async def person_born(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.person_born, draft.method = read_birth_date(turn, text), None

    text = turn.t("<b>{name}: date of birth?</b>\nFor example, 14.05.1988", name=draft.person_name)
    return Question(text, on_text=accept)


async def claimant_name(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.claimant = read_name(turn, text)

    return Question(turn.t("<b>And what is your own full name?</b>"), on_text=accept)


async def claimant_phone(turn: Turn, draft: ClaimDraft) -> Question:
    def accept(text: str) -> None:
        draft.phone = parse_phone(text)

    text = turn.t("<b>On which number can staff call you?</b>\nTap the button below, or type it.")
    return Question(text, on_text=accept, on_own_phone=accept)
