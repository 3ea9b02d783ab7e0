"""What the kinds of request and their documents are called."""

from collections.abc import Iterable, Mapping

from core.pension import Evidence, Handover
from core.services.amendments.dossier import Topic
from core.services.amendments.wish import Proof
from core.services.savings.terms import LifeTerms, SavingsTerms
from dialogs.kit.reasons import Wording
from dialogs.kit.voice import Phrase, Voice, bullets, phrase
from dialogs.pension.reasons import LIFE, PENSION

# A request's title, and the button that starts one.
TOPIC_NAMES: Mapping[Topic, tuple[Phrase, Phrase]] = {
    Topic.RETIREMENT: (phrase("Starting the pension"), phrase("🎉 Start the pension")),
    Topic.PAYOUT_DESTINATION: (phrase("Details for a payout"), phrase("🏦 Say where to pay")),
    Topic.PENSION_CHANGE: (phrase("A change of terms"), phrase("✏️ Change the terms")),
    Topic.LIFE_CHANGE: (phrase("A change of terms"), phrase("✏️ Change the terms")),
    Topic.RESUMPTION: (phrase("Resuming premiums"), phrase("▶️ Resume premiums")),
    Topic.HOLIDAYS: (phrase("Payment holidays"), phrase("⏸ Take payment holidays")),
    Topic.BENEFICIARIES: (phrase("A change of beneficiaries"), phrase("👪 Name beneficiaries")),
    Topic.CONTACTS: (phrase("New personal details"), phrase("📱 Change the name or phone")),
    Topic.CORRECTION: (phrase("Correcting age or sex"), phrase("🪪 Correct birth date or sex")),
    Topic.HANDOVER: (phrase("A new policyholder"), phrase("🤝 Change the policyholder")),
    Topic.STRIKING_OUT: (phrase("Removing risk cover"), phrase("✂️ Remove risk cover (clause 54)")),
    Topic.SURRENDER: (phrase("Ending the contract"), phrase("🚪 End the contract")),
    Topic.LIFE_SURRENDER: (phrase("Ending the contract"), phrase("🚪 End it and take the money")),
}
PROOF_NAMES: Mapping[str, Phrase] = {
    Proof.INSUREDS_CONSENT: phrase("The insured person's signed consent"),
    Proof.PAYEES_APPLICATION: phrase("The payee's own signed application"),
    Proof.EMPLOYERS_CONSENT: phrase("The employer's written consent"),
    Proof.COURT_DECISION: phrase("The court's decision"),
    Proof.PROOF_OF_SUCCESSION: phrase("Proof of legal succession"),
    Proof.NEW_PASSPORT: phrase("The passport with the new name"),
    Proof.INSUREDS_PASSPORT: phrase("The insured person's passport"),
    Proof.MARRIAGE_CERTIFICATE: phrase("The marriage certificate"),
    Evidence.PAYEE_ID: phrase("The payee's passport"),
    Evidence.DEATH_CERTIFICATE: phrase("The death certificate"),
    Evidence.INHERITANCE_CERTIFICATE: phrase("The certificate of inheritance"),
    Evidence.PROOF_OF_EMIGRATION: phrase("Proof of permanent residence abroad"),
    Evidence.STATE_PENSION_AWARD: phrase("The decision that grants the state pension"),
}
HANDOVER_NAMES: Mapping[Handover, Phrase] = {
    Handover.REORGANISATION: phrase("The company was reorganised"),
    Handover.HOLDER_DIED: phrase("The policyholder died"),
    Handover.HOLDER_INCAPACITATED: phrase("The holder lost legal capacity"),
    Handover.BY_CONSENT: phrase("By everybody's consent"),
}


def topic_title(topic: Topic) -> Phrase:
    return TOPIC_NAMES[topic][0]


def wording_of(terms: SavingsTerms) -> Wording:
    return LIFE if isinstance(terms, LifeTerms) else PENSION


def describe_proofs(t: Voice, proofs: Iterable[str]) -> str:
    return bullets(*(t(PROOF_NAMES[proof]) for proof in proofs))
