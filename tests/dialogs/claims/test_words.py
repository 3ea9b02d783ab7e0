import pytest

from core import pension
from core.accident import Circumstance, Event, Evidence, NoticeWarning, PayoutRefusal, PayoutStep
from core.claims import Method
from core.services.claims.lines import RULEBOOKS
from core.services.claims.lines.rulebook import Concern, Finding
from core.services.files import Refusal
from core.storage import ledger, tasks
from core.storage.claims import Stage
from core.storage.contracts import Line
from core.storage.timeline import Happening
from core.uploads import Cause, Hint
from dialogs.claims import lines, timeline, words
from dialogs.desk import finding
from dialogs.files import answering
from dialogs.flows import EVERYTHING
from dialogs.kit.screen import LABEL_LENGTH
from dialogs.kit.voice import Voice, joined, plain
from dialogs.settlement import findings
from dialogs.settlement import words as payouts
from dialogs.ticks import ticked
from locales import LANGUAGES

TABLES = {
    Event: words.EVENT_NAMES,
    Evidence: words.EVIDENCE_NAMES,
    Circumstance: words.CIRCUMSTANCE_NAMES,
    Method: words.METHOD_NAMES,
    NoticeWarning: words.CONCERNS.sentences,
    Concern: words.CONCERNS.sentences,
    Finding: lines.FINDINGS,
    pension.Circumstance: words.CIRCUMSTANCE_NAMES,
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


@pytest.mark.parametrize("language", LANGUAGES)
def test_documents_and_circumstances_fit_a_button_on_a_phone(language):
    t, names = Voice(language), [*words.EVIDENCE_NAMES.values(), *words.CIRCUMSTANCE_NAMES.values()]
    labels = [plain(ticked(t(name), True)) for name in names]

    assert not [label for label in labels if len(label) > LABEL_LENGTH]


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_disability_abroad_is_a_ground_to_refuse_that_fits_a_button(language):
    ground = Voice(language)(lines.MANNERS[Line.PENSION].grounds_to_refuse["12"])
    assert len(joined("12", ground)) <= LABEL_LENGTH


def test_every_line_has_its_rules_its_words_and_their_documents_names():
    listed = {
        item.evidence
        for event in pension.Event
        for item in pension.checklist(event, pension.Holder.INSURED, set(pension.Circumstance))
    }

    assert set(Line) == set(RULEBOOKS) == set(lines.MANNERS) == set(findings.ENQUIRIES)
    assert listed - {pension.Evidence.APPLICATION} <= set(words.EVIDENCE_NAMES)
