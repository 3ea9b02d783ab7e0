"""The tariffs: what one payment must be for each unit of a limit (27; Rules No. 2, appendix 3)."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import TypeVar

from core.explain import Explained, Reason, Refused, Value
from core.pension.codes import PriceRefusal, PriceStep
from core.pension.kinds import Plan, Risk, Variant
from core.pension.periods import Periods, compound, years_between
from core.pension.tariffs import Tariffs
from core.pension.terms import Terms

Key = TypeVar("Key")


def shown(value: Decimal, places: int = 6) -> Decimal:
    """For a step only: nothing is computed from a rounded tariff."""
    return Decimal(f"{round(value, places).normalize():f}")


def savings_tariff(terms: Terms, tariffs: Tariffs) -> Explained[Decimal]:
    """T = Tn · Kf · Kn."""
    periods = terms.periods
    whole, days = periods.until(terms.matures_on)
    net = _net_tariff(periods, whole, terms.yield_percent, tariffs)
    for_load = _load_factor(terms.load_percent, tariffs)
    for_days = _day_factor(days, terms.yield_percent, tariffs)
    tariff = net * for_load * for_days

    term: dict[str, Value] = {
        "start": periods.first_day(),
        "matures_on": terms.matures_on,
        "periods": whole,
        "months": periods.months,
        "days": days,
    }
    factors = {
        "net": shown(net * 100),
        "load_factor": shown(for_load),
        "days_factor": shown(for_days),
        "tariff": shown(tariff * 100),
        "yield_percent": terms.yield_percent,
        "load_percent": terms.load_percent,
    }
    steps = (
        Reason(clause_for(terms.variant, "40"), PriceStep.TERM, term),
        Reason(clause_for(terms.variant, "27"), PriceStep.SAVINGS_TARIFF, factors),
    )
    return Explained(tariff, steps)


def clause_for(variant: Variant, clause: str) -> str:
    """All that we know of a Rules No. 2 price is in item 1 of its appendix 3."""
    return "A3.1" if variant is Variant.CHOSEN_TERM else clause


def risk_tariff(
    risk: Risk, terms: Terms, since: date, payments: int, tariffs: Tariffs
) -> Explained[Decimal]:
    """The table's yearly rate for each year from `since` to maturity, in equal `payments`."""
    age, years = years_between(terms.born, since), years_between(since, terms.matures_on)
    values: dict[str, Value] = {"risk": risk, "age": shown(age, 2), "years": shown(years, 2)}
    base = tariffs.risk_tariffs[risk, terms.sex].at(age, max(years, Decimal(1)))
    if base is None:
        raise Refused([Reason("27", PriceRefusal.NO_RISK_TARIFF, values)])
    for_load = _load_factor(terms.load_percent, tariffs)
    percent = base * for_load * terms.loading * years / payments
    values |= {
        "base": shown(base),
        "load_factor": shown(for_load),
        "loading": terms.loading,
        "payments": payments,
        "tariff": shown(percent),
    }
    return Explained(percent / 100, (Reason("27", PriceStep.RISK_TARIFF, values),))


def _net_tariff(periods: Periods, whole: int, percent: Decimal, tariffs: Tariffs) -> Decimal:
    """The amount that, paid once or at the start of each period, grows to 1 by their end."""
    if tariffs.net_tariffs is not None:
        return _listed(tariffs.net_tariffs, (periods.plan, percent, whole), "Tn") / 100
    in_all = compound(percent, whole * periods.months)
    if periods.plan is Plan.SINGLE:
        return 1 / in_all
    if not percent:
        return Decimal(1) / whole
    in_one = compound(percent, periods.months)
    return (in_one - 1) / (in_one * (in_all - 1))


def _load_factor(percent: Decimal, tariffs: Tariffs) -> Decimal:
    if tariffs.load_factors is not None:
        return _listed(tariffs.load_factors, percent, "Kf")
    return 100 / (100 - percent)


def _day_factor(days: int, percent: Decimal, tariffs: Tariffs) -> Decimal:
    if days and tariffs.day_factors is not None:
        return _listed(tariffs.day_factors, (percent, days), "Kn")
    return compound(percent, days=-days)


def _listed(table: Mapping[Key, Decimal], key: Key, name: str) -> Decimal:
    # Falling back on the formula would sell at a price that the insurer never approved.
    if key not in table:
        raise Refused([Reason("27", PriceRefusal.NO_SAVINGS_TARIFF, {"table": name})])
    return table[key]
