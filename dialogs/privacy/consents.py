"""The consents that a person has given, and withdrawing one."""

from collections.abc import Mapping

from core.services.privacy import erasure
from core.services.transaction import Outdated
from core.storage import consents
from core.storage.consents import Consent, Subject
from dialogs.claims.flow import FILING
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, column, way_back
from dialogs.kit.voice import Phrase, Voice, bold, bullets, lines, paragraphs, phrase
from dialogs.payments.invoices import withdraw_invoices
from dialogs.privacy import drafts
from dialogs.privacy.routes import PrivacyRoute
from dialogs.routes import Link, Route

SUBJECT_NAMES: Mapping[Subject, Phrase] = {
    Subject.PERSONAL_DATA: phrase("Processing of personal data"),
    Subject.HEALTH_DATA: phrase("Processing of health data"),
    Subject.RULES: phrase("The accident insurance rules"),
    Subject.TERMS: phrase("The terms of buying in the chat"),
    Subject.PENSION_RULES: phrase("The pension rules, No. 7"),
    Subject.CHOSEN_TERM_RULES: phrase("The pension rules, No. 2"),
    Subject.LIFE_RULES: phrase("The life insurance rules"),
}
WITHDRAWALS: Mapping[Subject, Phrase] = {
    Subject.PERSONAL_DATA: phrase("Withdraw: personal data"),
    Subject.HEALTH_DATA: phrase("Withdraw: health data"),
}


def describe_consent(t: Voice, consent: Consent) -> str:
    withdrawn_at = consent.withdrawn_at
    return lines(
        t(
            "Version {version}, {moment}",
            version=consent.version,
            moment=t.moment(consent.given_at),
        ),
        t("Withdrawn: {moment}", moment=t.moment(withdrawn_at)) if withdrawn_at else None,
    )


async def consent_list(turn: Turn, _link: Link) -> Screen:
    t, history = turn.t, await consents.history(turn.db, turn.client.id)
    latest = {consent.subject: consent for consent in history}
    cards = [lines(bold(t(SUBJECT_NAMES[s])), describe_consent(t, c)) for s, c in latest.items()]
    buttons = [
        Button(t(label), PrivacyRoute.ASK_TO_WITHDRAW(subject))
        for subject, label in WITHDRAWALS.items()
        if subject in latest and not latest[subject].withdrawn_at
    ]
    return Screen(
        paragraphs(*cards) or t("You have given no consents yet."),
        [*column(buttons), way_back(t, Route.PRIVACY())],
    )


async def ask_to_withdraw(turn: Turn, link: Link) -> Screen:
    t, subject = turn.t, await _subject_in_force(turn, link)
    going = drafts.resting_on(turn, subject)
    text = paragraphs(
        lines(t("<b>Withdraw this consent?</b>"), t(SUBJECT_NAMES[subject])),
        bullets(
            t(
                "I will delete the drafts that rest on it, with their files: {count}",
                count=len(going),
            )
            if going
            else None,
            t("I will forget your saved details and your family's")
            if subject is Subject.PERSONAL_DATA
            else None,
            t("Unpaid card invoices will be cancelled"),
            t("Contracts, claims and requests that you have sent carry on"),
            t("When I need this consent again, I will ask first"),
        ),
        unsent_claim_warning(t) if FILING.name in going else None,
    )
    confirm = Button(t("Yes, withdraw"), PrivacyRoute.WITHDRAW_CONSENT(subject))
    return Screen(text, [[confirm], way_back(t, PrivacyRoute.CONSENTS())])


def unsent_claim_warning(t: Voice) -> str:
    return t("⚠️ You have a claim that is not sent yet. It will be deleted too.")


async def withdraw(turn: Turn, link: Link) -> Link:
    subject = await _subject_in_force(turn, link)
    going = drafts.resting_on(turn, subject)
    void = await erasure.withdraw(turn.tx, turn.client, subject, drafts.folders_of(going))
    withdraw_invoices(turn, void)
    drafts.drop(turn, going)
    turn.note(turn.t("✅ Your consent is withdrawn."))
    return PrivacyRoute.CONSENTS()


async def _subject_in_force(turn: Turn, link: Link) -> Subject:
    for consent in await consents.in_force(turn.db, turn.client.id):
        if consent.subject == link.word() and consent.subject in erasure.WITHDRAWABLE:
            return consent.subject
    raise Outdated
