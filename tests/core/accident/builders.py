from datetime import date

import pytest
from hypothesis import settings

from core.accident import Claim, Contract, QuoteRequest, payout, quote
from core.book import load_book
from core.explain import Refused

ACCIDENT = load_book().edition_on(date(2027, 1, 10)).accident
ADULT = {"born": "1988-05-14"}
VEHICLE = {"variant": "motor", "insured": [], "seats": 5, "motor_system": "seats"}
seeded = settings(derandomize=True, deadline=None, database=None)


def request(**changes):
    fields = {
        "variant": "standard",
        "holder": "person",
        "paid_on": "2027-01-10",
        "start": "2027-01-11",
        "term": {"years": 1},
        "currency": "BYN",
        "sum": "10000",
        "insured": [ADULT],
    }
    return QuoteRequest.model_validate(fields | changes)


def quoted(**changes):
    return quote(request(**changes), ACCIDENT).result


def refusals(**changes):
    with pytest.raises(Refused) as refused:
        quoted(**changes)
    return [(cause.clause, cause.code) for cause in refused.value.causes]


def contract(**changes):
    fields = {
        "variant": "standard",
        "holder": "person",
        "sum_per_person": "5000",
        "start": "2027-01-11",
        "term": {"years": 1},
    }
    return Contract.model_validate(fields | changes)


def paid(under, event, **facts):
    return payout(under, Claim(event=event, **facts)).result
