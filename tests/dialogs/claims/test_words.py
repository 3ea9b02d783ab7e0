import pytest

from core.accident import Circumstance, Event, Evidence, NoticeWarning, PayoutRefusal, PayoutStep
from core.claims import Method
from core.services.claims.checks import Concern
from core.services.files import Refusal
from core.storage import ledger, tasks
from core.storage.claims import Stage
from core.storage.contracts import Line
from core.storage.timeline import Happening
from core.uploads import Cause, Hint
from dialogs.claims import timeline, words
from dialogs.desk import finding
from dialogs.files import answering
from dialogs.flows import EVERYTHING
from dialogs.settlement import words as payouts

TABLES = {
    Event: words.EVENT_NAMES,
    Evidence: words.EVIDENCE_NAMES,
    Circumstance: words.CIRCUMSTANCE_NAMES,
    Method: words.METHOD_NAMES,
    NoticeWarning: words.CONCERNS.sentences,
    Concern: words.CONCERNS.sentences,
    Stage: timeline.STAGE_NAMES,
    Happening: timeline.HAPPENINGS,
    PayoutStep: payouts.STEPS.sentences,
    PayoutRefusal: payouts.REFUSALS.sentences,
    Cause: answering.CAUSES,
    Refusal: answering.CAUSES,
    Hint: answering.HINTS,
    ledger.Kind: finding.ENTRY_NAMES,
    Line: finding.PARTICULARS,
    tasks.Kind: EVERYTHING.work,
}


@pytest.mark.parametrize("codes", TABLES)
def test_every_code_has_words(codes):
    assert set(codes) <= set(TABLES[codes])
