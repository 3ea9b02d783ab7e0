"""The answers of the calculator and of the application, and the quote that they make."""

from datetime import date
from decimal import Decimal
from enum import StrEnum, auto

from core import pension
from core.dates import DAY, add_months
from core.explain import Explained
from core.money import Currency, Money
from core.parties import Person
from core.pension import Condition, Holder, Plan, Risk, Sex, Variant
from core.pension.request import Particulars
from core.services.savings import outlook
from core.services.savings.joining import Application
from core.services.transaction import Transaction
from dialogs.people.beneficiaries import BeneficiaryAnswers
from dialogs.people.consent import ConsentAnswers


class Aim(StrEnum):
    """Which figure the client names. The others follow from it."""

    PREMIUM = auto()
    LIMIT = auto()
    PENSION = auto()  # a month's, for life


class Joining(ConsentAnswers, BeneficiaryAnswers):
    is_for_other: bool = False
    others_name: str = ""
    others_born: date | None = None
    sex: Sex | None = None
    variant: Variant | None = None
    years: int | None = None
    matures_on: date | None = None
    plan: Plan = Plan.MONTHLY
    currency: Currency = Currency.BYN
    aim: Aim = Aim.PREMIUM
    amount: Decimal | None = None
    # For death and for disability, where it is less than the sum to be saved.
    cover: Decimal | None = None

    is_applying: bool = False
    conditions: set[Condition] = set()
    declaration_made: bool = False
    illnesses: str | None = None

    @property
    def born(self) -> date | None:
        """Of the insured person."""
        return self.others_born if self.is_for_other else self.holder.born

    @property
    def other(self) -> Person | None:
        if self.is_for_other and self.others_born:
            return Person(name=self.others_name, born=self.others_born)
        return None

    @property
    def risks(self) -> tuple[Risk, ...]:
        return pension.risks_of(self.variant) if self.variant else ()

    @property
    def questions(self) -> list[Condition]:
        return [q.condition for q in pension.declaration(self.variant or Variant.SAVINGS)]

    @property
    def declared(self) -> frozenset[Condition]:
        """Only what this variant asks about."""
        return frozenset(self.conditions.intersection(self.questions))

    def money(self, amount: Decimal) -> Money:
        return Money(amount, self.currency)

    def take(self, variant: Variant) -> None:
        self.variant, self.years, self.matures_on, self.cover = variant, None, None, None
        self.declaration_made = False

    def switch_person(self) -> None:
        """Nothing that was said of one person holds for another."""
        self.is_for_other, self.others_name, self.others_born = not self.is_for_other, "", None
        self.sex = self.variant = self.illnesses = None
        self.conditions, self.beneficiaries, self.is_applying = set(), [], False

    def request(self, tx: Transaction) -> pension.QuoteRequest:
        """Raises `Refused`."""
        start = tx.today + DAY
        fields = {
            **self.model_dump(include={"variant", "sex", "plan", "currency"}),
            **{f"{risk}_limit": self.cover for risk in self.risks},
            "born": self.born,
            "holder": Holder.OTHER_PERSON if self.is_for_other else Holder.INSURED,
            "start": start,
            "matures_on": add_months(start, 12 * self.years) if self.years else self.matures_on,
        }
        wish = {"premium" if self.aim is Aim.PREMIUM else "limit": self.amount}
        if self.aim is Aim.PENSION and self.amount:
            particulars = Particulars.model_validate(fields)
            wish["limit"] = outlook.limit_for(self.amount, particulars, tx.edition.pension)
        return pension.QuoteRequest.model_validate({**fields, **wish, "conditions": self.declared})

    def quote(self, tx: Transaction) -> Explained[pension.Quote]:
        """Raises `Refused`."""
        return pension.quote(self.request(tx), tx.edition.pension)

    def application(self, tx: Transaction) -> Application:
        return Application(
            request=self.request(tx),
            years=self.years,
            holder=self.holder.complete(),
            insured=self.other,
            beneficiaries=tuple(self.beneficiaries),
            illnesses=self.illnesses if Condition.EARLIER_ILLNESS in self.declared else None,
            book_version=tx.edition.version,
            terms=self.quote(tx).result.contract.terms,
        )
