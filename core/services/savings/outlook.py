"""What a contract would give: as a pension for life, or if it were ended today."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from decimal import ROUND_UP, Decimal

from core import pension
from core.explain import Explained, Refused
from core.money import Money
from core.pension import Ground, Option, Surrender
from core.pension.annuities import AnnuityRequest
from core.pension.request import Particulars
from core.services.savings.accounts import PensionAccount
from core.validation import LARGEST_AMOUNT

OWN_GROUNDS = (Ground.WITHDRAWAL, Ground.AGREEMENT, Ground.EMIGRATED, Ground.EARLY_PENSION)
EMPLOYEES_GROUNDS = (Ground.EMIGRATED, Ground.EARLY_PENSION)


def life_pension(terms: pension.Terms, tariffs: pension.Tariffs) -> Money | None:
    """A month's. None where the book cannot price one."""
    try:
        return terms.money(_for_life(terms, terms.matures_on, terms.limit, tariffs).pension)
    except Refused:
        return None


def limit_for(monthly: Decimal, asked: Particulars, tariffs: pension.Tariffs) -> Decimal:
    """The whole sum that buys at least this pension for life. Raises `Refused`."""
    annuity = _for_life(asked, asked.maturity(tariffs), monthly, tariffs)
    limit = (monthly * annuity.per_year * annuity.factor).to_integral_value(ROUND_UP)
    return min(limit, Decimal(LARGEST_AMOUNT))


def endings(account: PensionAccount, today: date) -> Mapping[Ground, Explained[Surrender]]:
    """On each ground that the client can choose."""
    found = {}
    for ground in EMPLOYEES_GROUNDS if account.terms.is_collective else OWN_GROUNDS:
        with suppress(Refused):
            found[ground] = pension.surrender(*account.state, ground, today)
    return found


def _for_life(
    person: pension.Terms | Particulars, on: date, limit: Decimal, tariffs: pension.Tariffs
) -> pension.Pension:
    request = AnnuityRequest(
        option=Option.LIFE,
        limit=limit,
        currency=person.currency,
        sex=person.sex,
        born=person.born,
        on=on,
    )
    return pension.annuity(request, tariffs).result
