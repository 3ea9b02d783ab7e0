"""Tying an outsider's report of a death to a policy and a person."""

from functools import partial

from pydantic import BaseModel

from core.inputs import parse_text
from core.services import lookup
from core.services.claims import handling, progress
from core.services.claims.lines import RULEBOOKS
from core.storage import insured, names
from dialogs.accident.cover import describe_person
from dialogs.claims.people import NUMBER_LENGTH
from dialogs.claims.timeline import tell_claimant
from dialogs.claims.words import short_name
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Form, Question, Stage, Step, always
from dialogs.kit.screen import PAGE_SIZE, column
from dialogs.kit.voice import bullets, lines, paragraphs, phrase
from dialogs.people.beneficiaries import describe_beneficiary
from dialogs.routes import Link
from dialogs.settlement.workbench import back_to_task


class Verification(BaseModel):
    claim_id: int
    policy_number: str


async def match(turn: Turn, draft: Verification) -> Question:
    t = turn.t
    claim = await progress.in_hands_of(turn.tx, draft.claim_id, turn.client.id)
    reported = claim.report.person

    def retype(text: str) -> Detour:
        draft.policy_number = parse_text(text, max_length=NUMBER_LENGTH)
        return match

    told = t(
        "{claimant} reports the death of: {person}",
        claimant=claim.report.claimant,
        person=describe_person(t, reported),
    )
    contract = await lookup.contract_numbered(turn.tx, draft.policy_number)
    if contract is None:
        missing = t(
            "There is no policy {number}. Type another number, or go back and refuse.",
            number=draft.policy_number,
        )
        return Question(paragraphs(told, missing), on_text=retype)

    async def confirm(insured_id: int | None) -> Link:
        news = await handling.verify(turn.tx, claim.id, turn.client.id, contract.id, insured_id)
        await tell_claimant(turn, news)
        return await back_to_task(turn, claim.id)

    name = names.searchable(reported.name)
    people = await insured.of_contract(turn.db, contract.id)
    people.sort(key=lambda person: (person.search_name != name) + (person.born != reported.born))
    choices = [
        Choice(f"✅ {short_name(p.name)}, {p.born:%d.%m.%Y}", partial(confirm, p.id))
        for p in people[:PAGE_SIZE]
    ]
    rules = RULEBOOKS[contract.line]
    if not choices or rules.depends_on_unlisted(contract):
        choices.append(Choice(f"✅ {short_name(reported.name)}", partial(confirm, None)))
    named = rules.beneficiaries(contract, claim.report)
    return Question(
        paragraphs(
            told,
            lines(
                t(
                    "Policy {number} is held by {name}.",
                    number=contract.number,
                    name=contract.holder_name,
                ),
                t("The beneficiaries of this person:") if named else None,
                bullets(*(describe_beneficiary(t, person) for person in named)),
            ),
            t(
                "<b>Confirm only if the documents show that the claimant is a beneficiary or an "
                "heir.</b> They will then learn that the policy exists. Who has died?"
            ),
        ),
        column(choices),
        on_text=retype,
    )


VERIFICATION = Form(
    "verification",
    Verification,
    [Stage(phrase("Verifying the claimant"), [Step(match, always)])],
    staff_only=True,
)


async def verify(turn: Turn, link: Link) -> Link:
    claim = await progress.in_hands_of(turn.tx, link.number(), turn.client.id)
    return VERIFICATION.start(
        turn, Verification(claim_id=claim.id, policy_number=claim.report.policy_number)
    )
