"""Asking for a contract to pass to a new holder."""

from functools import partial

from core.inputs import parse_text, parse_unp
from core.parties import Company, Person
from core.pension import Handover, Successor
from core.services.amendments import handover
from core.services.amendments.dossier import Topic
from core.services.amendments.wish import Case
from core.services.transaction import Outdated
from dialogs.amendments.draft import Draft
from dialogs.amendments.preview import request_form
from dialogs.amendments.words import HANDOVER_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Step
from dialogs.kit.screen import column
from dialogs.kit.voice import Voice
from dialogs.people.labels import person_label

NAME_LENGTH = 200


class HandoverDraft(Draft):
    ground: Handover | None = None
    successor: Successor = Successor.LEGAL_SUCCESSOR
    company_name: str = ""
    to: Company | Person | None = None

    def prepare(self, case: Case) -> None:
        grounds = list(handover.ways_to_pass_on(case))
        self.ground = grounds[0] if len(grounds) == 1 else None

    @property
    def lacks_company(self) -> bool:
        return self.ground is Handover.REORGANISATION and not self.to

    def wish(self) -> handover.PassingOn:
        if not (self.ground and self.to):
            raise Outdated
        return handover.PassingOn(ground=self.ground, successor=self.successor, to=self.to)

    def what_follows(self, t: Voice, case: Case) -> str | None:
        if not self.wish().person_to_ask(case.asker):
            return None
        return t(
            "After approval you will get a link to forward to the new holder. Once they accept, "
            "the contract moves to their chat, with all the holder's rights and duties."
        )


async def ground(turn: Turn, draft: HandoverDraft) -> Question:
    def choose(chosen: Handover) -> None:
        draft.ground = chosen

    t, grounds = turn.t, handover.ways_to_pass_on(await draft.case(turn))
    choices = [Choice(t(HANDOVER_NAMES[each]), partial(choose, each)) for each in grounds]
    return Question(t("<b>On what ground?</b>"), column(choices))


async def person(turn: Turn, draft: HandoverDraft) -> Question:
    def choose(role: Successor, who: Person) -> None:
        draft.successor, draft.to = role, who

    people = handover.candidates(await draft.case(turn), draft.ground or Handover.BY_CONSENT)
    return Question(
        turn.t(
            "<b>Who takes the contract over?</b>\nThey will pay the premiums and make the "
            "decisions. It can be the insured person or a beneficiary."
        ),
        column(Choice(person_label(who), partial(choose, role, who)) for role, who in people),
    )


async def company_name(turn: Turn, draft: HandoverDraft) -> Question:
    def accept(text: str) -> None:
        draft.company_name = " ".join(parse_text(text, max_length=NAME_LENGTH).split())

    return Question(turn.t("<b>What is the successor company called?</b>"), on_text=accept)


async def company_number(turn: Turn, draft: HandoverDraft) -> Question:
    former = (await draft.case(turn)).account.terms.holder

    def accept(text: str) -> None:
        draft.to = former.model_copy(update={"name": draft.company_name, "unp": parse_unp(text)})

    return Question(turn.t("<b>And its taxpayer number?</b>"), on_text=accept)


STEPS: list[Step[HandoverDraft]] = [
    Step(ground, when=lambda draft: not draft.ground),
    Step(company_name, when=lambda draft: draft.lacks_company and not draft.company_name),
    Step(company_number, when=lambda draft: draft.lacks_company),
    Step(person, when=lambda draft: not draft.to),
]
FORM = request_form(Topic.HANDOVER, HandoverDraft, STEPS)
