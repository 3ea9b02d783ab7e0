"""All that a claim's screens and papers say differently for each line of business."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import date

from core import life
from core.book import Book, Insurer
from core.services.claims.lines.rulebook import Concern, Finding
from core.services.policies import Policy
from core.services.savings import accounts
from core.storage.contracts import Contract, Line
from dialogs.account import words as savings
from dialogs.claims.words import CONCERNS
from dialogs.kit.reasons import Wording
from dialogs.kit.voice import Phrase, Voice, phrase
from dialogs.pension.names import COVER_NAMES
from dialogs.pension.reasons import PENSION
from dialogs.policies.words import policy_heading
from dialogs.settlement.words import REFUSALS, STEPS

FINDINGS: Mapping[Finding, Phrase] = {
    Finding.SUM_USED_UP: phrase("Policy {number} has paid out its whole sum, so it ends today"),
    Finding.CONTRACT_ENDED: phrase("Contract {number} has ended"),
    Finding.DEATH_SETTLED: phrase("This death has been settled already"),
    Finding.PAID_BEFORE: phrase("Less {amount} that the contract has paid already"),
    Finding.SAVINGS_TO_HOLDER: phrase("The savings, {amount}, are paid apart, to the policyholder"),
    Finding.ENTERED: phrase("{cover}: {amount}"),
    Finding.ABOVE_LIMIT: phrase("{cover}: {amount} is more than the {left} left of its limit"),
    Finding.NO_COVER: phrase("The contract has no cover for such an event"),
    Finding.NOTHING_ENTERED: phrase("No amount is entered"),
}


@dataclass(frozen=True, slots=True)
class Manner:
    wording: Wording
    insurer: Callable[[Book], Insurer]
    heading: Callable[[Voice, Contract, date], str]
    outlook: Phrase
    deadlines: Phrase
    penalty_added: Phrase
    shares: Phrase
    appeal: Phrase
    grounds_to_refuse: Mapping[str, Phrase]


ACCIDENT = Manner(
    wording=Wording(
        {**CONCERNS.sentences, **STEPS.sentences, **REFUSALS.sentences, **FINDINGS},
        {**CONCERNS.names, **STEPS.names},
    ),
    insurer=lambda book: book.insurer,
    heading=lambda t, contract, today: policy_heading(t, Policy.of(contract), today),
    outlook=phrase(
        "We will check the documents by {check_by}. If they are complete, we will decide by "
        "{decide_by}, and pay within 3 working days after that."
    ),
    deadlines=phrase(
        "We ask for anything that is missing within 3 working days (clause 16.3), decide within "
        "5 working days of the last document (16.4), and pay within 3 working days of the "
        "decision (17.9)."
    ),
    penalty_added=phrase("For the delay we added {amount} (clause 17.12)."),
    shares=phrase("Each beneficiary is paid their own share (clause 17.8):"),
    appeal=phrase(
        "You have the right to appeal against this decision in court (clause 18.3), and to ask "
        "for an expert examination (16.5). You can also write to us first, with any new documents."
    ),
    grounds_to_refuse={
        "3.1": phrase("Not an insured event"),
        "8.2": phrase("Before cover began"),
        "4.1.1": phrase("An illness"),
        "4.1.2": phrase("Drunk or unlicensed driving"),
        "4.1.3": phrase("Breaking the law"),
        "4.3": phrase("Outside this variant"),
        "17.8": phrase("Not the right payee"),
        "18.1.1": phrase("Done on purpose"),
        "18.2.1": phrase("Late notice"),
    },
)
SAVINGS = Manner(
    wording=Wording(
        {**PENSION.sentences, **FINDINGS, **{code: CONCERNS.sentences[code] for code in Concern}},
        {**PENSION.names, life.Cover: COVER_NAMES},
        PENSION.cite,
    ),
    insurer=lambda book: book.life_insurer,
    heading=lambda t, contract, _: savings.heading(t, accounts.account_of(contract, ())),
    outlook=phrase(
        "We will check the documents by {check_by}. If they are complete, we will decide by "
        "{decide_by}, and pay within 5 working days after that."
    ),
    deadlines=phrase(
        "We decide within 15 working days of the last document, or within 5 if we had to ask for "
        "more, and pay within 5 working days of the decision. What is left of a pension is paid "
        "within 5 working days of the last document."
    ),
    penalty_added=phrase("With a penalty of {amount} on top."),
    shares=phrase("Each beneficiary is paid their own share:"),
    appeal=phrase(
        "You have the right to appeal against this decision in court. You can also write to us "
        "first, with any new documents."
    ),
    grounds_to_refuse={
        "10.4": phrase("Not a first group I or II"),
        "11": phrase("Outside this variant"),
        "12": phrase("A disability abroad"),
        "15.1": phrase("Drunk or unlicensed driving"),
        "15.3": phrase("Breaking the law"),
        "16": phrase("Death from an earlier illness"),
        "17": phrase("An undeclared earlier illness"),
        "18.1": phrase("Done on purpose"),
        "82": phrase("Late notice, or no documents"),
    },
)
MANNERS: Mapping[Line, Manner] = {
    Line.ACCIDENT: ACCIDENT,
    Line.PENSION: SAVINGS,
    # We do not hold the life rules' clauses, so staff type the one that applies.
    Line.LIFE: replace(SAVINGS, grounds_to_refuse={}),
}
