"""The answers given so far, and the report that they make."""

import secrets
from collections.abc import Collection, Sequence
from datetime import date

from pydantic import Field

from core.accident import Event
from core.claims import ChecklistItem, Circumstance, Method, Payee, Report
from core.parties import Person
from core.services.claims import checks
from core.services.claims.checks import Needed
from core.services.claims.covers import Cover
from core.services.claims.lines import RULEBOOKS
from core.services.claims.lines.rulebook import Rulebook
from core.services.transaction import Outdated, Transaction
from core.storage.claims import Claim
from core.storage.contracts import Contract, Line
from dialogs.claims.labelling import Awaited
from dialogs.people.consent import ConsentAnswers

FILES_PURPOSE = "claim"


class ClaimDraft(ConsentAnswers):
    folder: str = Field(default_factory=lambda: f"claim:{secrets.token_hex(12)}")
    # An outsider reports a death on a policy that is not theirs, and so has no cover to choose.
    is_outsider: bool = False
    cover: Cover | None = None
    line: Line = Line.ACCIDENT
    name_sought: str = ""
    first_claim_id: int | None = None
    policy_number: str = ""
    person_name: str = ""
    person_born: date | None = None
    claimant: str = ""
    phone: str | None = None

    # Nearly every claim is for an injury, and a frightened parent is spared the other words.
    event: Event | None = Event.INJURY
    accident_on: date | None = None
    consequence_on: date | None = None
    account: str = ""
    circumstances: set[Circumstance] = set()

    has_files: bool = False
    awaited: Awaited | None = None
    kept_despite_hints: set[int] = set()
    opened_file: int = 0
    documents_done: bool = False

    method: Method | None = None
    iban: str | None = None
    address: str | None = None
    guardian: str | None = None
    guardian_settled: bool = False
    pays_a_minor: bool = False

    @property
    def person(self) -> Person:
        if not (self.person_name and self.person_born):
            raise Outdated
        return Person(name=self.person_name, born=self.person_born)

    @property
    def rules(self) -> Rulebook:
        return RULEBOOKS[self.line]

    @property
    def has_consequence(self) -> bool:
        return bool(self.first_claim_id) or self.event in (Event.DISABILITY, Event.DEATH)

    @property
    def is_worth_keeping(self) -> bool:
        """It holds more than a few taps would bring back."""
        has_typed_person = self.person_name and not (self.cover and self.cover.person)
        return bool(self.account or self.has_files or has_typed_person)

    def follow(self, first: Claim) -> None:
        self.first_claim_id, self.accident_on = first.id, first.report.accident_on
        self.event = self.consequence_on = None

    def choose_cover(self, cover: Cover, contract: Contract) -> None:
        if contract.line is not self.line:
            self.line, self.accident_on, self.consequence_on = contract.line, None, None
            self.event, self.circumstances = (
                Event.INJURY if self.rules.is_about_accidents else None,
                set(),
            )
        if self.first_claim_id:
            self.first_claim_id = self.accident_on = None
        self.cover, self.policy_number = cover, contract.number
        self.person_name = cover.person.name if cover.person else ""
        self.person_born = cover.person.born if cover.person else None
        self.method, self.guardian, self.guardian_settled = None, None, False
        if cover.is_own:
            self.claimant = self.person_name
            self.event = None if self.event is Event.DEATH else self.event

    async def contract(self, tx: Transaction) -> Contract | None:
        return await checks.contract_of(tx, self.cover.contract_id if self.cover else None)

    def items(
        self, contract: Contract | None, circumstances: Collection[Circumstance]
    ) -> Sequence[ChecklistItem]:
        if not (self.event and self.person_born):
            return ()
        on = self.consequence_on or date.min
        return self.rules.checklist(contract, self.person, self.event, circumstances, on)

    async def checklist(self, tx: Transaction) -> list[Needed]:
        items = self.items(await self.contract(tx), self.circumstances)
        return await checks.progress(tx, items, self.folder)

    def report(self) -> Report:
        if not (self.event and self.accident_on and self.method):
            raise Outdated
        return Report(
            claimant=self.claimant,
            phone=self.phone,
            policy_number=self.policy_number,
            person=self.person,
            is_about_claimant=bool(self.cover and self.cover.is_own),
            event=self.event,
            accident_on=self.accident_on,
            consequence_on=self.consequence_on if self.has_consequence else None,
            account=self.account,
            circumstances=frozenset(self.circumstances),
            payee=Payee(
                method=self.method,
                iban=self.iban if self.method is Method.BANK else None,
                address=self.address if self.method is Method.POST else None,
                guardian=self.guardian if self.pays_a_minor else None,
            ),
        )
