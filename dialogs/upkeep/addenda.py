"""An addendum as a PDF: sent when it is made, and again whenever it is asked for."""

from dataclasses import replace
from datetime import date

from core.accident import ChangeKind
from core.services import policies
from core.services.addenda import Addendum
from core.services.policies import Policy
from core.storage import documents
from core.storage.documents import Document
from core.storage.schema import NotFound
from dialogs.accident import sections
from dialogs.accident.cover import describe_holder
from dialogs.accident.names import COVER_NAMES
from dialogs.accident.summary import NAMES_SHOWN
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Context, Turn
from dialogs.kit.screen import Button, Screen, column, page_of, pager, way_back
from dialogs.kit.voice import Voice, bold, joined, lines, paragraphs, plain
from dialogs.papers.paper import Paper, Section, Table, issue_paper
from dialogs.policies.words import policy_title
from dialogs.routes import Link, Route
from dialogs.upkeep.change_draft import policy_in_hand
from dialogs.upkeep.change_words import facts_of
from dialogs.upkeep.handover import link_for_new_holder
from dialogs.upkeep.returns import newest_returns, return_notice
from dialogs.upkeep.routes import UpkeepRoute
from dialogs.upkeep.words import CHANGE_TITLES, in_each_currency

CLAUSES = {
    ChangeKind.REPLACEMENT: "1.6",
    ChangeKind.BENEFICIARIES: "12.4",
    ChangeKind.GREATER_RISK: "11.2",
    ChangeKind.NEW_HOLDER: "14",
    ChangeKind.DELAY: "13.2.2",
}


async def announce_addendum(turn: Turn, contract_id: int) -> None:
    """The newest, with the refund or the new holder's link that came of it."""
    policy = await policies.get(turn.tx, contract_id)
    addendum, holder_id = policy.sold.addenda[-1], policy.contract.client_id
    t = await turn.voice_of(holder_id or 0)
    document = await _document(turn, t, policy, addendum)
    if holder_id:
        caption = t(
            "✅ Policy {number} is changed from {day}. Here is the addendum.",
            number=policy.contract.number,
            day=addendum.effective,
        )
        turn.mail.send_document(holder_id, document, caption)
        for owed in await newest_returns(turn, contract_id, len(addendum.returned)):
            turn.mail.send(holder_id, return_notice(t, owed))
    if addendum.change.holder and (handover := policy.sold.handover):
        reader = holder_id or turn.client.id
        turn.mail.send(reader, link_for_new_holder(turn, t, policy, handover))


async def addenda_list(turn: Turn, link: Link) -> Screen:
    by_staff = link.route == UpkeepRoute.STAFF_ADDENDA
    t, policy = turn.t, await policy_in_hand(turn, link.number(), by_staff)
    contract_id, made, page = policy.contract.id, policy.sold.addenda[::-1], link.number(1)
    fetch = UpkeepRoute.STAFF_ADDENDUM if by_staff else UpkeepRoute.POLICY_ADDENDUM
    back = Route.CONTRACT if by_staff else UpkeepRoute.MANAGE_POLICY
    shown = page_of(made, page)
    entries = [
        joined(f"{a.number}. {a.effective:%d.%m.%Y}", t(CHANGE_TITLES[a.change.kind]))
        for a in shown
    ]
    buttons = [
        Button(t("📎 Addendum {number}", number=a.number), fetch(contract_id, a.number))
        for a in shown
    ]
    return Screen(
        paragraphs(bold(policy_title(t, policy)), lines(*entries)),
        [
            *column(buttons),
            pager(UpkeepRoute(link.route), page, len(made), contract_id),
            way_back(t, back(contract_id)),
        ],
    )


async def send_addendum(turn: Turn, link: Link) -> Link:
    by_staff = link.route == UpkeepRoute.STAFF_ADDENDUM
    policy, number = await policy_in_hand(turn, link.number(), by_staff), link.number(1)
    if not 1 <= number <= len(policy.sold.addenda):
        raise NotFound
    document = await _document(turn, turn.t, policy, policy.sold.addenda[number - 1])
    if by_staff:
        await show_to_staff(turn, turn.client.id, document)
        return UpkeepRoute.STAFF_ADDENDA(policy.contract.id)
    turn.mail.send_document(turn.client.id, document)
    return UpkeepRoute.POLICY_ADDENDA(policy.contract.id)


async def _document(context: Context, t: Voice, policy: Policy, addendum: Addendum) -> Document:
    contract, number = policy.contract, addendum.number
    key = f"addendum:{contract.id}:{number}"
    if issued := await documents.by_key(context.db, key):
        return issued
    sold = policy.sold.model_copy(update={"addenda": policy.sold.addenda[:number]})
    name = t("Addendum {number} to {policy}.pdf", number=number, policy=contract.number)
    return await issue_paper(
        context,
        t,
        _paper(context, t, replace(policy, sold=sold).latest, addendum),
        key=key,
        client_id=contract.client_id,
        filename=plain(name),
    )


def _paper(context: Context, t: Voice, policy: Policy, addendum: Addendum) -> Paper:
    insurer, request, change = context.book.insurer, policy.request, addendum.change
    highlights = [(t("In effect from"), f"{addendum.effective:%d.%m.%Y}")]
    if addendum.extra_premium:
        highlights.append((t("Extra premium"), t.money(request.money(addendum.extra_premium))))
    if addendum.returned:
        highlights.append((t("Premium returned"), in_each_currency(t, addendum.returned)))
    closing = t(
        "Made under clause {clause} of Rules No. 7. All other terms of the policy stay the same.",
        clause=CLAUSES.get(change.kind, "5.7"),
    )
    consent = [t("The insured person has consented to this change.")] if change.person else []
    facts = [*facts_of(t, policy, change, context.book.edition_on(addendum.made_on).accident)]
    if change.holder:
        earlier = policy.sold.model_copy(update={"addenda": policy.sold.addenda[:-1]})
        former = earlier.on(date.max).application.holder
        facts.insert(0, (t("Former policyholder"), describe_holder(t, former)))
    return Paper(
        title=t("Addendum No. {number}", number=addendum.number),
        subtitle=t(
            "to policy No. {number}, of {day}", number=policy.contract.number, day=addendum.made_on
        ),
        highlights=highlights,
        sections=[
            sections.parties(t, insurer, policy.terms.application),
            Section(
                heading=t("What changes"),
                facts=facts,
                paragraphs=[*consent, closing],
            ),
            *_new_terms(t, policy, addendum),
            *_long_list(t, addendum),
        ],
        stamp=[t("Electronic document"), insurer.name, f"{addendum.made_on:%d.%m.%Y}"],
    )


def _new_terms(t: Voice, policy: Policy, addendum: Addendum) -> list[Section]:
    if (quote := addendum.quote) is None:
        return []
    request = policy.request
    rows = [
        [t(COVER_NAMES[c.cover]), t.money(request.money(c.total_sum)), f"{t.number(c.rate)}%"]
        for c in quote.covers
    ]
    table = Table(header=[t("Cover"), t("Sum insured"), t("Rate a year")], rows=rows, figures=2)
    period = t(
        "From {start} through {last_day}", start=addendum.effective, last_day=request.last_day
    )
    is_rescheduled = addendum.change.kind is ChangeKind.FEWER_PEOPLE
    return [
        Section(heading=t("Cover from now on"), table=table, paragraphs=[period]),
        *(sections.schedule(t, request, quote) if is_rescheduled else ()),
    ]


def _long_list(t: Voice, addendum: Addendum) -> list[Section]:
    people = addendum.change.joining or addendum.change.leaving
    if len(people) <= NAMES_SHOWN:
        return []
    rows = [
        [f"{n}. {person.name}", f"{person.born:%d.%m.%Y}"] for n, person in enumerate(people, 1)
    ]
    table = Table(header=[t("Full name"), t("Date of birth")], rows=rows)
    return [Section(heading=t("List of people"), table=table)]
