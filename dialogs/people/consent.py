"""Consent to processing personal data, and the separate one for health data."""

from pydantic import BaseModel

from core.services import consent
from core.storage.consents import Subject
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, Step, go
from dialogs.kit.voice import bullets, paragraphs


class ConsentAnswers(BaseModel):
    consents: set[Subject] = set()


def data_notice(turn: Turn) -> str:
    t, insurer, privacy = turn.t, turn.book.insurer, turn.book.privacy
    life = turn.book.life_insurer
    years = t.plural("{count} year", "{count} years", privacy.retention_years)
    return bullets(
        t("Who keeps them: {name}, {address}", name=insurer.name, address=insurer.address),
        t("For pensions and life cover: {name}, {address}", name=life.name, address=life.address),
        t("What: names, dates of birth, personal number, phone, and the documents that you send"),
        t("Why: to make the contract, serve it and pay claims"),
        t("How long: the life of the contract and {years} more", years=years),
        t(
            "Who else handles them: {processors}",
            processors=t.listing(privacy.processors),
        ),
        t("Telegram's servers are abroad, where the law may protect your data less well"),
    )


def rights_notice(turn: Turn) -> str:
    t = turn.t
    return paragraphs(
        t("<b>Your rights</b>"),
        bullets(
            t("Learn what data we hold: we answer within 5 working days"),
            t("Have your data corrected, and learn who has received it"),
            t("Withdraw consent or ask for erasure: we act within 15 days"),
            t("Complain to the National Personal Data Protection Centre"),
        ),
        t(
            "We still keep what a contract or the law requires. Without consent we cannot "
            "issue a policy. In /privacy you can download your data, withdraw consent or have "
            "your data erased, at once. For the rest, write to /support."
        ),
    )


def _agree(turn: Turn, draft: ConsentAnswers, subject: Subject) -> Choice:
    async def agree() -> None:
        await consent.give(turn.tx, turn.client, subject)
        draft.consents.add(subject)

    return Choice(turn.t("✅ I agree"), agree)


async def data_consent(turn: Turn, draft: ConsentAnswers) -> Question:
    t = turn.t
    return Question(
        paragraphs(t("<b>May we process your personal data?</b>"), data_notice(turn)),
        [[_agree(turn, draft, Subject.PERSONAL_DATA)], [Choice(t("My rights"), go(rights))]],
    )


async def rights(turn: Turn, _draft: ConsentAnswers) -> Question:
    return Question(rights_notice(turn), [[Choice(turn.t("Got it"), go(None))]])


async def health_consent(turn: Turn, draft: ConsentAnswers) -> Question:
    t = turn.t
    text = paragraphs(
        t("<b>May we process health data?</b>"),
        t(
            "The law asks for a separate consent to it. We use it only to decide on cover and "
            "on claims. If you answer for another adult, you confirm that they agree."
        ),
    )
    return Question(text, [[_agree(turn, draft, Subject.HEALTH_DATA)]])


def lacks_health_consent(draft: ConsentAnswers) -> bool:
    return Subject.HEALTH_DATA not in draft.consents


DATA_CONSENT_STEPS: list[Step[ConsentAnswers]] = [
    Step(data_consent, when=lambda draft: Subject.PERSONAL_DATA not in draft.consents),
    Step(rights),
]
