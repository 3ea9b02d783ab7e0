"""The client's side: their own phone and date of birth, or else a request to staff."""

from datetime import date

from core.inputs import BadInput, parse_phone, parse_text
from core.services import linking
from core.services.linking import Petition, TooManyTries
from core.services.transaction import Outdated
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Outcome, Question, Retry, Stage, Step, always, go
from dialogs.kit.problems import read_birth_date, read_name
from dialogs.kit.screen import column, support_button
from dialogs.kit.voice import bullets, paragraphs, phrase
from dialogs.linking.words import LinkingRoute, describe_petition
from dialogs.people.consent import DATA_CONSENT_STEPS, ConsentAnswers
from dialogs.routes import Link, Route

NUMBER_LENGTH = 64


class Linking(ConsentAnswers):
    phone: str | None = None
    born: date | None = None
    for_company: bool = False
    out_of_tries: bool = False
    wants_staff: bool = False
    number: str | None = None
    name: str | None = None


async def own_phone(turn: Turn, draft: Linking) -> Question:
    t = turn.t

    def accept(shared: str) -> None:
        try:
            draft.phone = parse_phone(shared)
        except BadInput:
            # Telegram vouches for it, though no numbering plan that we know has it.
            draft.phone = f"+{shared.removeprefix('+')}"

    def refuse(_typed: str) -> None:
        raise Retry(t("Anybody could type your number, so please use the button below."))

    text = t(
        "<b>Let us find your contracts.</b>\nShare your phone number with the button below: "
        "that shows that it is yours."
    )
    return Question(text, on_text=refuse, on_own_phone=accept)


async def own_birth_date(turn: Turn, draft: Linking) -> Question:
    t = turn.t

    async def accept(text: str) -> Outcome:
        draft.born = read_birth_date(turn, text)
        try:
            found = await linking.link_own(turn.tx, turn.client.id, draft.phone or "", draft.born)
        except TooManyTries:
            draft.out_of_tries = True
            return None
        if not found:
            return None
        turn.note(paragraphs(t("🔗 <b>Found and linked:</b>"), bullets(*(c.number for c in found))))
        return LinkingRoute.LINKED()

    def act_for_company() -> None:
        draft.born, draft.for_company, draft.wants_staff = None, True, True

    return Question(
        t("<b>When were you born?</b>\nFor example, 14.05.1988"),
        [[Choice(t("I act for a company"), act_for_company)]],
        on_text=accept,
    )


async def no_match(turn: Turn, draft: Linking) -> Question:
    t = turn.t

    def ask_staff() -> None:
        draft.wants_staff = True

    choices = [Choice(t("Give the contract's number"), ask_staff)]
    if draft.out_of_tries:
        outcome = t("<b>There have been too many tries, so I cannot search any more.</b>")
    else:
        outcome = t("<b>I could not link anything by this phone and {day}.</b>", day=draft.born)
        choices.append(Choice(t("Change the date of birth"), go(own_birth_date)))
    offer = t("If the contract has another phone, give me its number, and our staff will check.")
    return Question(paragraphs(outcome, offer), column(choices))


async def contract_number(turn: Turn, draft: Linking) -> Question:
    def accept(text: str) -> None:
        draft.number = parse_text(" ".join(text.split()), max_length=NUMBER_LENGTH)

    text = turn.t(
        "<b>What is the contract's number?</b>\nIt is at the top of the policy. If your "
        "employer insures you, ask them for it."
    )
    return Question(text, on_text=accept)


async def own_name(turn: Turn, draft: Linking) -> Question:
    def accept(text: str) -> None:
        draft.name = read_name(turn, text)

    text = turn.t("<b>What is your full name?</b>\nAs in your passport: surname, name, patronymic.")
    return Question(text, on_text=accept)


async def confirmation(turn: Turn, draft: Linking) -> Question:
    t = turn.t
    if not (draft.number and draft.name and draft.phone):
        raise Outdated
    petition = Petition(number=draft.number, name=draft.name, phone=draft.phone, born=draft.born)

    async def send() -> Link:
        try:
            request = await linking.ask_staff(turn.tx, turn.client.id, petition)
        except TooManyTries:
            raise Retry(t("You have sent several such requests. Please ask a person.")) from None
        return Route.REQUEST(request.id)

    text = paragraphs(
        t("<b>Shall I send this to our staff?</b>"),
        describe_petition(t, petition),
        t("They may call you or ask for a document, to be sure that it is you."),
    )
    return Question(text, column([Choice(t("📨 Send for checking"), send), support_button(t)]))


LINKING: Form[Linking] = Form(
    "linking",
    Linking,
    [
        Stage(
            phrase("Linking a contract"),
            [
                *DATA_CONSENT_STEPS,
                Step(own_phone, when=lambda draft: not draft.phone),
                Step(own_birth_date, when=lambda draft: not (draft.born or draft.for_company)),
                Step(no_match, when=lambda draft: not draft.wants_staff),
                Step(contract_number, when=lambda draft: not draft.number),
                Step(own_name, when=lambda draft: not draft.name),
                Step(confirmation, when=always),
            ],
        )
    ],
)
