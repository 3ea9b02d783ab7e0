"""Pension contracts with a history, for tests of the rules."""

from datetime import date
from decimal import Decimal

import pytest

from core import pension
from core.book import load_book
from core.explain import Refused
from core.pension import Entry, EntryKind

EDITION = load_book().edition("2015-01")
TARIFFS = EDITION.pension
day = date.fromisoformat


def request(**changes):
    fields = {
        "variant": "07-01",
        "sex": "female",
        "born": "1985-03-20",
        "start": "2027-02-01",
        "plan": "monthly",
        "limit": "30000",
    }
    return pension.QuoteRequest.model_validate(fields | changes)


def quoted(tariffs=TARIFFS, **changes):
    return pension.quote(request(**changes), tariffs).result


def refusals(rule, *arguments, **named):
    with pytest.raises(Refused) as refused:
        rule(*arguments, **named)
    return [(cause.clause, cause.code) for cause in refused.value.causes]


class Saver:
    """Keeps a contract and its entries as storage would: the contract goes through JSON."""

    def __init__(self, **changes):
        self.entries = []
        self.keep(quoted(**changes).contract)

    @property
    def state(self):
        return self.contract, self.entries

    @property
    def terms(self):
        return self.contract.terms

    def keep(self, contract):
        self.contract = pension.Contract.model_validate_json(contract.model_dump_json())
        assert self.contract == contract

    def pay(self, on, amount):
        self.entries.append(Entry(on=on, amount=amount))
        return self

    def pay_when_due(self, count=None):
        for part in pension.schedule(*self.state)[:count]:
            self.pay(part.due, part.amount)
        return self

    def bonus(self, on, amount):
        self.entries.append(Entry(kind=EntryKind.BONUS, on=on, amount=amount))
        return self

    def amend(self, rule, *arguments):
        amendment = rule(*self.state, *arguments).result
        self.keep(amendment.contract)
        return amendment

    def change(self, on, rule=pension.change, **wanted):
        return self.amend(rule, pension.Change(**wanted), day(str(on)), TARIFFS)

    def account(self, on):
        return pension.account(*self.state, day(str(on))).result

    def standing(self, on):
        return pension.standing(*self.state, day(str(on))).result

    def assert_reaches_the_limit(self):
        """Each premium is rounded by up to a kopeck, and that kopeck grows like the rest."""
        terms = self.pay_when_due().terms
        years = (terms.matures_on - terms.since).days / 365
        slack = 0.01 * terms.payments * (1 + float(terms.yield_percent) / 100) ** years + 0.02
        final = self.account(terms.matures_on)
        assert abs(final.balance - final.bonus - terms.limit) <= Decimal(slack)


def three_years(**changes):
    """1 000 a year at 4% less a 5% load: small enough to follow by hand."""
    fields = {"variant": "07-04", "born": "1960-01-01", "plan": "yearly", "limit": None}
    return Saver(**fields | {"premium": "1000"} | changes)
