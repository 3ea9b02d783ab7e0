from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from core.accident import (
    VARIANTS,
    Term,
    Variant,
    allowed_plans,
    lowest_sum_for,
    premium_for,
    quote,
)
from tests.core.accident.builders import ACCIDENT, ADULT, quoted, request, seeded

DAY = timedelta(days=1)
sums = st.decimals(500, 100_000, places=2)
month_ends = st.builds(
    lambda year, month, back: date(year, month, 1) - back * DAY,
    st.integers(2024, 2032),
    st.sampled_from([3, 3, 3, *range(1, 13)]),
    st.integers(0, 3),
)
starts = st.one_of(month_ends, st.dates(date(2024, 1, 1), date(2032, 1, 1)))


@st.composite
def requests(draw):
    variant = draw(st.sampled_from(Variant))
    rules, start = VARIANTS[variant], draw(starts)
    holder = draw(st.sampled_from(rules.holders))
    allowed = rules.terms_for(holder)
    terms = st.sampled_from([Term(years=years) for years in allowed.years])
    if allowed.shortest:
        terms |= st.builds(Term, months=st.integers(3, 12))
        terms |= st.builds(Term, days=st.integers(93, 365))
    headcount = draw(st.integers(rules.min_people, 9))
    asked = request(
        variant=variant,
        holder=holder,
        start=start,
        paid_on=start - rules.start_days[0] * DAY,
        term=draw(terms),
        currency=draw(st.sampled_from(rules.currencies)),
        sum=draw(sums),
        riders={rider: draw(sums) for rider in rules.riders if draw(st.booleans())},
        insured=[ADULT] * headcount if rules.names_people else [],
        seats=None if rules.names_people else headcount,
        motor_system="seats" if variant is Variant.MOTOR else None,
        form="paper",
    )
    return asked.model_copy(update={"plan": draw(st.sampled_from(allowed_plans(asked)[::-1]))})


@seeded
@given(requests())
def test_instalments_add_up_and_fall_due_in_order_within_the_term(asked):
    result = quote(asked, ACCIDENT).result
    parts = result.instalments
    assert sum(part.amount for part in parts) == result.premium
    assert parts[0].amount * len(parts) >= result.premium
    assert len({part.amount for part in parts[1:]}) <= 1
    dates = [part.due for part in parts] + [result.last_day]
    assert dates[0] == asked.paid_on
    assert all(earlier < later for earlier, later in pairwise(dates))


@seeded
@given(sums, st.integers(2, 40))
def test_shares_never_exceed_the_total_and_lose_less_than_a_kopeck_each(total, people):
    share = quoted(variant="friendly", sum=total, insured=[ADULT] * people).sum_per_person
    assert share * people <= total < (share + Decimal("0.01")) * people


@seeded
@given(starts, st.integers(1, 3))
def test_whole_years_end_on_the_eve_of_the_anniversary(start, years):
    last_day = quoted(start=start, paid_on=start - DAY, term={"years": years}).last_day
    if (start.month, start.day) == (2, 29):
        assert last_day == date(start.year + years, 2, 28)
    else:
        assert last_day + DAY == start.replace(year=start.year + years)


@seeded
@given(month_ends, st.integers(1, 12))
def test_a_term_counts_the_same_in_days_as_in_months(start, months):
    days = (Term(months=months).last_day(start) - start).days + 1
    assert Term(days=days).months_started(start) == Term(days=days).full_months(start) == months
    assert Term(days=days + 1).months_started(start) == months + 1
    assert Term(days=days - 1).full_months(start) == months - 1


@seeded
@given(requests())
def test_the_price_on_a_button_is_the_price_of_the_quote(asked):
    on_button = premium_for(
        asked.variant, asked.sum, asked.term, ACCIDENT, asked.headcount, start=asked.start
    )
    assert on_button == quote(asked, ACCIDENT).result.covers[0].premium


@seeded
@given(st.decimals(1, 500, places=4), st.sampled_from(Variant), st.integers(1, 8))
def test_the_lowest_sum_is_the_first_to_reach_a_premium(premium, variant, units):
    terms = (Term(years=1), ACCIDENT, units)
    lowest = lowest_sum_for(premium, variant, *terms)
    assert (
        premium_for(variant, lowest - 1, *terms) < premium <= premium_for(variant, lowest, *terms)
    )
