import pytest

from core.accident import ChangeKind, Ground, UpkeepRefusal, UpkeepStep
from core.storage.contracts import Line
from dialogs.desk.digest import LINE_NAMES
from dialogs.upkeep import words


@pytest.mark.parametrize(
    ("codes", "table"),
    [
        (ChangeKind, words.CHANGE_LABELS),
        (ChangeKind, words.CHANGE_TITLES),
        (Ground, words.GROUND_NAMES),
        (UpkeepStep, words.STEPS.sentences),
        (UpkeepRefusal, words.REFUSALS.sentences),
        (Line, LINE_NAMES),
    ],
)
def test_every_code_has_words(codes, table):
    assert set(codes) <= set(table)
