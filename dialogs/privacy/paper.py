"""All that we hold of a person, in words."""

import re
from collections.abc import Iterable, Sequence

from core.parties import Company, Person, Policyholder
from core.services.policies import Policy
from core.services.privacy.holdings import Holdings
from core.services.savings import accounts
from core.storage import consents, timeline, uploads
from core.storage.claims import Claim
from core.storage.contracts import Contract, Line
from core.storage.orders import Status as OrderStatus
from core.storage.requests import Request
from dialogs.account import words as savings_words
from dialogs.account.particulars import describe_particulars
from dialogs.claims.application import payment_details
from dialogs.claims.timeline import STAGE_NAMES, headline, particulars
from dialogs.claims.words import report_facts
from dialogs.desk.finding import ENTRY_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.voice import Voice, joined, lines, plain
from dialogs.papers.paper import Paper, Section
from dialogs.payments.checkout import charged
from dialogs.pension.terms import describe_heirs
from dialogs.policies.words import describe_policy, policy_heading
from dialogs.privacy import drafts
from dialogs.privacy.consents import SUBJECT_NAMES, describe_consent
from dialogs.requests.pages import STATUS_NAMES, request_title
from locales import LANGUAGES

# The PDF's font has none.
_EMOJI = re.compile("[\u2190-\u21ff\u2300-\u2bff\U0001f000-\U0001faff][\ufe0f\u200d]? ?")


async def data_paper(turn: Turn, held: Holdings) -> Paper:
    t = turn.t
    history = await consents.history(turn.db, turn.client.id)
    sections = [
        _person(turn),
        _section(
            t("Consents"), [(t(SUBJECT_NAMES[c.subject]), describe_consent(t, c)) for c in history]
        ),
        *[await _contract(turn, contract) for contract in held.contracts],
        _section(
            t("Other people's policies that insure you"),
            texts=[policy_heading(t, policy, turn.today) for policy in held.covers],
        ),
        *[await _claim(turn, claim) for claim in held.claims],
        *[await _request(turn, request) for request in held.requests],
        _money(t, held),
        _unfinished(turn, held),
        _conversation(turn, held),
        await _files(turn),
    ]
    return Paper(
        title=t("Your data"),
        subtitle=t.moment(turn.tx.now),
        sections=[each for each in sections if each.facts or each.paragraphs or each.table],
    )


def _section(
    heading: str, facts: Iterable[tuple[str, str | None]] = (), texts: Sequence[str | None] = ()
) -> Section:
    return Section(
        heading=heading,
        facts=[(label, _EMOJI.sub("", plain(value))) for label, value in facts if value],
        paragraphs=[
            part for text in texts if text for part in _EMOJI.sub("", plain(text)).split("\n\n")
        ],
    )


def _people(t: Voice, people: Iterable[Person]) -> str:
    return lines(*(joined(person.name, t.date(person.born)) for person in people))


def _party(t: Voice, party: Policyholder | Company) -> str:
    if isinstance(party, Company):
        return joined(party.name, party.unp, party.representative, party.phone)
    return joined(party.name, t.date(party.born), party.personal_number, party.phone)


def _person(turn: Turn) -> Section:
    t, client, profile = turn.t, turn.client, turn.client.profile
    car, oneself = profile.vehicle, profile.holder and profile.holder.person
    family = [p for p in dict.fromkeys([*profile.family, *profile.last_insured]) if p != oneself]
    facts = [
        ("Telegram", joined(client.nickname, f"id {client.id}")),
        (t("First message"), t.moment(client.joined_at)),
        (t("Language of the chat"), LANGUAGES.get(client.language)),
        (t("Saved details"), _party(t, profile.holder) if profile.holder else None),
        (t("Your family"), _people(t, family)),
        (t("Your car"), joined(car.model, car.plate) if car else None),
        (t("Your company"), _party(t, profile.company) if profile.company else None),
    ]
    return _section(t("About you"), facts)


async def _contract(turn: Turn, contract: Contract) -> Section:
    t = turn.t
    heading = t("Contract No. {number}", number=contract.number)
    if contract.line is not Line.ACCIDENT:
        account = await accounts.load(turn.tx, contract)
        holder = account.terms.holder
        facts = [
            (t("Policyholder"), holder.name if isinstance(holder, Company) else _party(t, holder)),
            (t("Insured person"), _people(t, [account.terms.insured])),
        ]
        texts = [savings_words.overview(t, account, turn.today), describe_particulars(t, account)]
        return _section(heading, facts, texts)
    policy = Policy.of(contract)
    application = policy.terms.application
    heirs = describe_heirs(t, application.beneficiaries) if application.beneficiaries else None
    facts = [
        (t("Policyholder"), _party(t, application.holder)),
        (t("Insured people"), _people(t, application.people)),
    ]
    return _section(heading, facts, [describe_policy(t, policy, turn.today), heirs])


async def _claim(turn: Turn, claim: Claim) -> Section:
    t, report = turn.t, claim.report
    history = [
        (t.date(each.day), lines(headline(t, each), particulars(t, claim, each)))
        for each in await timeline.of_claim(turn.db, claim.id)
    ]
    facts = [
        (t("Claimant"), joined(report.claimant, report.phone)),
        *report_facts(t, report, claim.line),
        (t("Payout"), payment_details(t, claim)),
        *history,
    ]
    return _section(t("Claim {number}", number=claim.number), facts, [t(STAGE_NAMES[claim.stage])])


async def _request(turn: Turn, request: Request) -> Section:
    t, kind = turn.t, turn.setup.flow.requests[request.kind]
    standing = joined(t.moment(request.sent_at), t(STATUS_NAMES[request.status]))
    texts = [standing, await kind.describe(turn, t, request), request.answer]
    return _section(request_title(turn, t, request), texts=texts)


def _money(t: Voice, held: Holdings) -> Section:
    facts: list[tuple[str, str]] = [
        (
            t.date(entry.day),
            joined(t(ENTRY_NAMES[entry.kind]), charged(t, entry), entry.bank_reference),
        )
        for entry in held.money
    ]
    facts += ((t("Account or address for payouts"), where) for where in held.destinations)
    return _section(t("Payments and payouts"), facts)


def _unfinished(turn: Turn, held: Holdings) -> Section:
    t = turn.t
    facts = [
        (t.moment(order.placed_at), t("Order {id}: {amount}", id=order.id, amount=order.price))
        for order in held.orders
        if order.status is not OrderStatus.PAID
    ]
    for progress in drafts.unfinished(turn).values():
        typed = joined(*(footprint.typed for footprint in progress.trail))
        facts.append((t.moment(progress.touched_at), lines(t("A draft"), typed)))
    return _section(t("Drafts and unpaid orders"), facts)


def _conversation(turn: Turn, held: Holdings) -> Section:
    t, me = turn.t, turn.client.id
    facts = [
        (
            lines(t.moment(remark.said_at), t("You") if remark.author_id == me else t("Support")),
            remark.text or t("📎 A file"),
        )
        for remark in held.remarks
    ]
    return _section(t("Messages to and from support"), facts)


async def _files(turn: Turn) -> Section:
    t = turn.t
    facts = [
        (t.moment(upload.arrived_at), joined(upload.filename or t("The photo"), upload.caption))
        for upload in await uploads.of_client(turn.db, turn.client.id)
    ]
    return _section(t("Files that you sent"), facts)
