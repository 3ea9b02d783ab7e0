"""What a written application asks on top of a purchase."""

import secrets
from datetime import date
from typing import ClassVar

from pydantic import Field

from core.accident import Holder, Insured, QuoteRequest, Term
from core.services.applications import proposals
from core.services.offers import stand_ins
from core.services.policies import Application
from core.services.transaction import Transaction
from dialogs.people.company import CompanyAnswers
from dialogs.people.lists import ListAnswers
from dialogs.purchase.draft import Purchase


class Applying(Purchase):
    form_name: ClassVar[str] = "application"
    is_written: ClassVar[bool] = True

    term_chosen: bool = False
    estimate_seen: bool = False
    stay_until: date | None = None
    stay_settled: bool = False
    folder: str = Field(default_factory=lambda: f"application:{secrets.token_urlsafe(12)}")

    def choose_term(self, term: Term) -> None:
        self.term, self.term_chosen = term, True

    def forget_term(self) -> None:
        super().forget_term()
        self.term_chosen, self.stay_until, self.stay_settled = False, None, False

    def request(self, today: date) -> QuoteRequest:
        pay_day = proposals.first_day_to_pay(self.variant, self.start, today)
        return proposals.within_stay(super().request(pay_day), self.stay_until)

    async def filled_in(self, tx: Transaction) -> Application:
        return self.application(tx.today)


class CompanyApplying(Applying, CompanyAnswers, ListAnswers):
    form_name: ClassVar[str] = "company_application"
    holder_kind: ClassVar[Holder] = Holder.COMPANY

    # Stands for the list until it is sent.
    people_expected: int = 0
    venue: str | None = None
    documents_settled: bool = False

    @property
    def has_venue(self) -> bool:
        return not (self.rules.names_people or self.is_motor)

    def insured(self, today: date) -> tuple[Insured, ...]:
        return stand_ins(self.listed or self.people_expected, today)

    async def list_terms(self, tx: Transaction) -> QuoteRequest:
        return self.request(tx.today)

    async def filled_in(self, tx: Transaction) -> Application:
        request, company = self.request(tx.today), self.company.complete()
        if not self.rules.names_people:
            return Application(
                request=request, holder=company, vehicle=self.vehicle, venue=self.venue
            )
        screened = await self.screened(tx)
        request = request.model_copy(update={"insured": screened.insured})
        return Application(request=request, holder=company, people=screened.people)
