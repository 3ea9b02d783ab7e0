from contextlib import suppress
from datetime import date
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from core import pension
from core.dates import DAY, add_months
from core.explain import Refused
from core.pension import Ground, Plan, Status
from tests.support.pensions import TARIFFS, Saver

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=60)
plans = st.sampled_from(Plan)
variants = st.sampled_from(["07-01", "07-02", "07-03"])
yields = st.decimals(0, 12, places=1)
limits = st.decimals(5000, 200_000, places=2)
RATES = {"USD": "3.2571", "EUR": "3.5014"}


@st.composite
def savers(draw):
    month = draw(st.dates(date(2027, 1, 1), date(2029, 1, 1))).replace(day=1)
    start = month + draw(st.sampled_from([0, 14, 27, 28, 29, 30])) * DAY
    saver = Saver(
        variant=draw(variants),
        start=start,
        born=draw(st.dates(date(1976, 1, 1), date(1990, 1, 1))),
        plan=draw(plans),
        limit=draw(limits),
        yield_percent=draw(yields),
        load_percent=draw(st.decimals(0, 20, places=1)),
    )
    return saver.pay_when_due(1)


changes = st.one_of(
    st.fixed_dictionaries({"limit": limits}, optional={"plan": plans}),
    st.fixed_dictionaries({"premium": st.decimals(0, 3000, places=2)}, optional={"plan": plans}),
    st.fixed_dictionaries({"plan": plans}),
    st.fixed_dictionaries({"variant": variants}),
    st.fixed_dictionaries({"yield_percent": yields}),
    st.fixed_dictionaries({"pension_age": st.integers(57, 63)}),
    st.fixed_dictionaries({"currency": st.sampled_from(["BYN", "USD", "EUR"])}),
)
events = st.lists(
    st.tuples(
        st.integers(0, 500),
        st.one_of(changes, st.integers(2, 12), st.sampled_from(["lapse", "bonus", "prepay"])),
    ),
    max_size=4,
)


def live(saver, events):
    """Pays every premium when due, between events. Gives the last day reached."""
    today = saver.contract.start
    for days, event in events:
        today += days * DAY
        saver.pay_when_due(sum(part.due < today for part in pension.schedule(*saver.state)))
        past = saver.account(today - DAY)
        with suppress(Refused):
            today = happen(saver, event, today)
        assert saver.account(past.on) == past
    return today


def happen(saver, event, today):
    upcoming = saver.standing(today).next
    if isinstance(event, dict):
        saver.change(today, **event, official_rates=RATES)
    elif isinstance(event, int):
        saver.amend(pension.take_holidays, event, today, TARIFFS)
    elif event == "bonus":
        saver.bonus(today, "77.77")
    elif event == "prepay":
        saver.pay(today, pension.next_payment(*saver.state, 3).result.amount)
    elif upcoming:
        saver.amend(pension.reduce, today := upcoming.due + 31 * DAY)
        with suppress(Refused):
            saver.change(today, pension.resume)
    return today


@seeded
@given(savers())
def test_premiums_paid_when_due_grow_to_the_limit(saver):
    saver.assert_reaches_the_limit()


@seeded
@given(savers(), events)
def test_and_so_they_do_across_amendments(saver, events):
    on_time = [(days, event) for days, event in events if event != "prepay"]
    today = live(saver, on_time)
    if saver.terms.savings_premium and len(saver.contract.history) > 1:
        saver.assert_reaches_the_limit()
    assert saver.pay_when_due().standing(today).status in (
        Status.PAID_UP,
        Status.REDUCED,
        Status.MATURED,
    )


@seeded
@given(savers(), events, st.integers(-40, 1500), st.integers(0, 900))
def test_a_statement_adds_up_to_the_kopeck(saver, events, offset, days):
    live(saver, events)
    first = saver.contract.start + offset * DAY
    statement = pension.statement(*saver.state, first, first + days * DAY).result
    balance = statement.opening.balance
    for line in statement.movements:
        balance += line.paid - line.load + line.guaranteed_yield + line.bonus
        assert line.balance == balance
    assert statement.closing == saver.account(statement.last)
    assert statement.closing.balance == balance
    for name in ("paid", "load", "guaranteed_yield", "bonus", "risk_paid"):
        lines = (getattr(line, name) for line in statement.movements)
        assert getattr(statement.total, name) == sum(lines)


@seeded
@given(savers(), events, st.integers(0, 100), st.integers(0, 100))
def test_a_refund_stays_within_clause_99(saver, events, share, expenses):
    today = min(live(saver, events), add_months(saver.contract.matures_on, -1))
    chosen = {"agreed_yield_share": Decimal(share), "expenses_percent": Decimal(expenses)}
    provisions = saver.contract.provisions.model_copy(update=chosen)
    contract = saver.contract.model_copy(update={"provisions": provisions})
    agreed, withdrawn = (
        pension.surrender(contract, saver.entries, ground, today).result
        for ground in (Ground.AGREEMENT, Ground.WITHDRAWAL)
    )
    account, later = agreed.account, agreed.later_premiums
    net = account.paid - account.load
    assert 0 <= withdrawn.amount - later <= net <= agreed.amount - later
    assert agreed.amount - later <= net + account.guaranteed_yield
