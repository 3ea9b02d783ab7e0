from collections import Counter
from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from core.accident import VARIANTS, Claim, Event, Variant, payout
from core.beneficiaries import beneficiary_shares
from core.money import Currency, Money
from tests.core.accident.builders import contract, seeded

sums = st.decimals(500, 100_000, places=2)


@st.composite
def contracts_with_claims(draw):
    variant = draw(st.sampled_from([Variant.MOTOR, Variant.AT_WORK, *Variant]))
    rules, headcount = VARIANTS[variant], draw(st.integers(1, 3))
    is_lump = variant is Variant.MOTOR and draw(st.booleans())
    under = contract(
        variant=variant,
        holder=rules.holders[0],
        headcount=headcount,
        sum_per_person=None if is_lump else draw(sums),
        lump_sum=draw(sums) if is_lump else None,
        riders={rider: draw(sums) for rider in rules.riders if draw(st.booleans())},
    )
    facts = {
        "person": st.integers(0, headcount - 1 if rules.names_people else 6),
        "occupants": st.integers(1, 5),
        "premium_owed": st.decimals(0, 300, places=2),
    }
    measures = {
        Event.INJURY: {"percent": st.decimals(1, 100, places=1)},
        Event.DISABILITY: {"group": st.integers(1, 3)},
        Event.DEATH: {},
    }
    claims = st.one_of(
        st.builds(Claim, event=st.just(event), **measure, **facts)
        for event, measure in measures.items()
        if under.covers_for(event)
    )
    return under, draw(st.lists(st.tuples(claims, st.booleans()), min_size=3, max_size=12))


@seeded
@given(contracts_with_claims())
def test_no_order_of_claims_pays_more_than_the_sums_insured(case):
    under, claims = case
    history, by_cover, by_person = (), Counter(), Counter()
    for claim, same_harm in claims:
        earlier = tuple(entry.model_copy(update={"same_harm": same_harm}) for entry in history)
        result = payout(under, claim.model_copy(update={"earlier": earlier})).result
        assert 0 <= result.payable == result.benefit - result.withheld
        assert result.benefit == sum(payment.amount for payment in result.payments)
        history += result.payments
        for payment in result.payments:
            by_cover[payment.cover] += payment.amount
            by_person[payment.cover, claim.person] += payment.amount

    entered = {"main": under.lump_sum or under.sum_per_person, **under.riders}
    times = 1 if under.lump_sum else under.headcount
    assert all(total <= entered[cover] * times for cover, total in by_cover.items())
    assert all(total <= entered[cover] for (cover, _), total in by_person.items())


@seeded
@given(st.decimals(0, 100_000, places=2), st.lists(st.decimals(1, 99, places=2), min_size=1))
def test_beneficiaries_shares_add_up_and_each_is_within_a_kopeck(total, weights):
    shares = beneficiary_shares(Money(total, Currency.BYN), weights)
    assert sum(share.amount for share in shares) == total
    for share, weight in zip(shares, weights, strict=True):
        assert abs(share.amount - total * weight / sum(weights)) < Decimal("0.01")


def test_among_equal_heirs_the_first_named_gets_the_odd_kopeck():
    shares = beneficiary_shares(Money(Decimal(100), Currency.BYN), [1, 1, 1])
    assert [str(share.amount) for share in shares] == ["33.34", "33.33", "33.33"]
