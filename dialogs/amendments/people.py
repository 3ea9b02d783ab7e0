"""Asking for other beneficiaries, or for a new name or phone."""

from core.inputs import parse_phone
from core.parties import Person
from core.services.amendments.dossier import Topic
from core.services.amendments.people import Beneficiaries, Contacts
from core.services.amendments.wish import Case, Wish
from dialogs.amendments.draft import Draft
from dialogs.amendments.preview import request_form
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Step, go
from dialogs.kit.problems import read_name
from dialogs.kit.screen import column
from dialogs.kit.voice import bullets, joined, paragraphs
from dialogs.people.beneficiaries import (
    BENEFICIARY_STEPS,
    BeneficiaryAnswers,
    beneficiary_name,
    describe_beneficiary,
)
from dialogs.people.holder import HolderDetails


class BeneficiariesDraft(Draft, BeneficiaryAnswers):
    is_begun: bool = False

    def prepare(self, case: Case) -> None:
        terms = case.account.terms
        # The one person who cannot be named.
        self.holder = HolderDetails(name=terms.insured.name, born=terms.insured.born)
        known = [*terms.beneficiaries, terms.holder_person]
        people = (Person(name=each.name, born=each.born) for each in known if each)
        self.known_people = list(dict.fromkeys(people))

    def wish(self) -> Wish:
        return Beneficiaries(named=tuple(self.beneficiaries))


async def who_inherits(turn: Turn, draft: BeneficiariesDraft) -> Question:
    t, terms = turn.t, (await draft.case(turn)).account.terms

    def begin(then: Detour | None) -> Detour | None:
        draft.is_begun = True
        return then

    named = bullets(*(describe_beneficiary(t, person) for person in terms.beneficiaries))
    return Question(
        paragraphs(
            t("<b>Who should be paid if the insured person dies?</b>"),
            named or t("Nobody is named now."),
        ),
        column(
            [
                Choice(t("Name the people"), lambda: begin(beneficiary_name)),
                *([Choice(t("The legal heirs"), lambda: begin(None))] if named else []),
            ]
        ),
    )


class ContactsDraft(Draft):
    name: str = ""
    phone: str | None = None
    is_begun: bool = False

    def prepare(self, case: Case) -> None:
        self.name, self.phone = case.account.terms.client_name, case.account.terms.client_phone

    def wish(self) -> Wish:
        return Contacts(name=self.name, phone=self.phone)

    def other_changes(self) -> Detour:
        return which_detail


async def which_detail(turn: Turn, draft: ContactsDraft) -> Question:
    t = turn.t
    return Question(
        paragraphs(joined(draft.name, draft.phone), t("<b>What would you like to change?</b>")),
        [[Choice(t("Full name"), go(new_name))], [Choice(t("Phone"), go(new_phone))]],
    )


async def new_name(turn: Turn, draft: ContactsDraft) -> Question:
    def accept(text: str) -> None:
        draft.name, draft.is_begun = read_name(turn, text), True

    return Question(turn.t("<b>What is the new full name?</b>"), on_text=accept)


async def new_phone(turn: Turn, draft: ContactsDraft) -> Question:
    def accept(text: str) -> None:
        draft.phone, draft.is_begun = parse_phone(text), True

    text = turn.t("<b>What is the new phone number?</b>")
    return Question(text, on_text=accept, on_own_phone=None if draft.by_staff else accept)


FORMS = [
    request_form(
        Topic.BENEFICIARIES,
        BeneficiariesDraft,
        [Step(who_inherits, when=lambda draft: not draft.is_begun), *BENEFICIARY_STEPS],
    ),
    request_form(
        Topic.CONTACTS,
        ContactsDraft,
        [Step(which_detail, when=lambda d: not d.is_begun), Step(new_name), Step(new_phone)],
    ),
]
