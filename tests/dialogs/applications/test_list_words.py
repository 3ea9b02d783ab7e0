import pytest

from core.accident import Variant
from core.services.applications.conditions import read_conditions
from core.services.applications.lists import Slip, read_list
from core.tables import Fault
from dialogs.accident.names import CONDITION_NAMES
from dialogs.files.tables import FAULTS
from dialogs.kit.voice import Voice, plain
from dialogs.people.list_report import SLIPS
from dialogs.purchase.products import PITCHES
from locales import LANGUAGES


@pytest.mark.parametrize(("codes", "words"), [(Fault, FAULTS), (Slip, SLIPS), (Variant, PITCHES)])
def test_every_code_has_words(codes, words):
    assert set(codes) == set(words)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_reader_knows_the_templates_own_words(language):
    t = Voice(language)
    header = ";".join([t("Full name"), t("Date of birth"), t("Restrictions")])

    listing = read_list(f"{header}\nПримеров Ян;01.01.1990;II".encode())

    assert [entry.conditions for entry in listing.entries] == [{"disability_2"}]
    for condition, name in CONDITION_NAMES.items():
        assert read_conditions(plain(t(name))) == {condition}
