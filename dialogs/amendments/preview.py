"""The end of every request's form: the computed result, what is still needed, and sending."""

from collections.abc import Sequence
from typing import Any

from core.explain import Refused
from core.services.amendments import asking
from core.services.amendments.dossier import Topic
from core.services.amendments.wish import Outcome
from core.services.exchange import NoRate
from dialogs.amendments import enclosures
from dialogs.amendments.draft import Draft
from dialogs.amendments.facts import changes, describe_outcome, results
from dialogs.amendments.words import describe_proofs, topic_title, wording_of
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Form, Question, Stage, Step, always, go
from dialogs.kit.screen import Button, column, support_button
from dialogs.kit.voice import lines, paragraphs
from dialogs.payments.missing_rate import rate_is_awaited
from dialogs.people.consent import health_consent, lacks_health_consent
from dialogs.routes import Link, Route


async def preview(turn: Turn, draft: Draft) -> Question:
    t, case = turn.t, await draft.case(turn)
    extras: list[Choice | Button] = [*draft.options(t, case)]
    try:
        worked_out = await asking.work_out(case, draft.wish())
    except NoRate as missing:
        return Question(rate_is_awaited(turn, missing), [[Choice(t("🔄 Try again"), go(None))]])
    except Refused as refusal:
        causes = wording_of(case.account.terms).all(t, refusal.causes)
        text = lines(t("<b>The rules do not allow this</b>"), causes)
        return Question(text, column([*extras, support_button(t)]))
    outcome = worked_out.result
    if not (changes(t, outcome) or results(t, outcome, None) or outcome.needs_destination):
        return Question(t("That is what the contract says already."), column(extras))

    async def send() -> Link:
        locked, me = await draft.case(turn, lock=True), turn.client.id
        request = await asking.send(locked, me, draft.wish(), draft.folder, draft.destination)
        turn.note(t("✅ The request is sent. Nothing changes until it is approved."))
        return Route.REQUEST(request.id)

    lacking = _lacking(draft, outcome)
    if worked_out.steps:
        extras.append(Choice(t("How was this calculated?"), go(calculation)))
    proofs = describe_proofs(t, outcome.proofs)
    heading = (
        t("<b>Documents</b>")
        if outcome.proofs != draft.proofs_sent
        else t("✅ <b>Documents attached</b>")
    )
    return Question(
        paragraphs(
            t("<b>Contract {number}</b>", number=case.account.contract.number),
            describe_outcome(t, outcome, draft.destination),
            lines(heading, proofs) if proofs else None,
            draft.what_follows(t, case),
            t("The figures are fixed on the day of approval, and may shift a little until then.")
            if outcome.since
            else None,
            t("⚠️ Once approved, this cannot be undone.")
            if outcome.surrender or (outcome.owed and outcome.owed.due_on)
            else None,
        ),
        column(
            [
                Choice(t("Next ›"), go(lacking))
                if lacking
                else Choice(t("✅ Send the request"), send),
                *extras,
            ]
        ),
    )


def _lacking(draft: Draft, outcome: Outcome) -> Detour | None:
    if outcome.needs_declaration and not draft.is_declared:
        needs_consent = lacks_health_consent(draft) and not draft.by_staff
        return consent_to_declare if needs_consent else enclosures.declaration
    if outcome.needs_destination and not draft.destination:
        return enclosures.destination
    return enclosures.proofs if outcome.proofs not in ((), draft.proofs_sent) else None


async def consent_to_declare(turn: Turn, draft: Draft) -> Question:
    draft.is_declaring = True
    return await health_consent(turn, draft)


async def calculation(turn: Turn, draft: Draft) -> Question:
    t, case = turn.t, await draft.case(turn)
    try:
        steps = (await asking.work_out(case, draft.wish())).steps
    except (NoRate, Refused):
        return await preview(turn, draft)
    return Question(wording_of(case.account.terms).all(t, steps), [[Choice(t("Got it"), go(None))]])


def request_form(topic: Topic, draft: type[Draft], steps: Sequence[Step[Any]] = ()) -> Form[Any]:
    shared: list[Step[Draft]] = [
        Step(enclosures.declaration, when=lambda d: d.is_declaring and not d.is_declared),
        Step(preview, when=always),
        Step(calculation),
        Step(consent_to_declare),
        Step(enclosures.destination),
        Step(enclosures.address),
        Step(enclosures.proofs),
    ]
    return Form(
        topic.value, draft, [Stage(topic_title(topic), [*steps, *shared])], belongs_to_page=True
    )
