import re
from pathlib import Path
from string import Formatter

import pytest

from core import life, pension
from core.explain import Reason
from core.life import codes as life_codes
from core.pension import codes as pension_codes
from dialogs.kit.voice import Voice
from dialogs.pension import names
from dialogs.pension.reasons import LIFE, PENSION

NAMES = {
    pension.Variant: names.VARIANT_NAMES,
    pension.Plan: names.PLAN_NAMES,
    pension.Risk: names.RISK_NAMES,
    pension.Condition: names.CONDITION_NAMES,
    pension.Holder: names.HOLDER_NAMES,
    pension.Successor: names.SUCCESSOR_NAMES,
    pension.Lapse: names.LAPSE_NAMES,
    pension.Cause: names.CAUSE_NAMES,
    pension.Ground: names.GROUND_NAMES,
    pension.Option: names.OPTION_NAMES,
    life.Cover: names.COVER_NAMES,
    life.MainEvents: names.EVENT_NAMES,
}


@pytest.mark.parametrize("kind", NAMES)
def test_every_member_has_a_name(kind):
    assert set(kind) == set(NAMES[kind])


@pytest.mark.parametrize(("codes", "wording"), [(pension_codes, PENSION), (life_codes, LIFE)])
def test_every_code_has_a_sentence_that_asks_only_for_its_own_values(codes, wording):
    listed = re.findall(r"(\w+) = auto\(\)  # (.*)", Path(codes.__file__).read_text())

    assert {code.lower() for code, _ in listed} == set(wording.sentences)
    for code, values in listed:
        asked = {field for _, field, _, _ in Formatter().parse(wording.sentences[code.lower()])}
        assert asked - {None} <= set(re.findall(r"\w+", values)), code


@pytest.mark.parametrize(
    ("wording", "clause", "code", "citation"),
    [
        (PENSION, "35.1", "nothing_due", "(clause 35.1)"),
        (PENSION, "A3.1", "nothing_due", "(appendix 3, item 1)"),
        (LIFE, "A4", "same_terms", "(appendix 4)"),
        (LIFE, "3a", "same_terms", "(appendix 4, item 3a)"),
    ],
)
def test_an_appendix_is_cited_as_one(wording, clause, code, citation):
    assert citation in wording.one(Voice("en"), Reason(clause, code))
