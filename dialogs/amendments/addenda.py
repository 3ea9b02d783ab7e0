"""The paper that a granted request leaves (56, 64, 75), and fetching it again."""

from collections.abc import Iterator
from itertools import islice

from core.services.amendments import pensions
from core.services.amendments.dossier import Topic
from core.services.amendments.granting import Grant
from core.services.savings.terms import PensionTerms
from core.storage import clients, documents
from core.storage.documents import Document
from core.storage.schema import NotFound
from dialogs.amendments.facts import changes, results
from dialogs.amendments.routes import AmendRoute
from dialogs.amendments.words import describe_proofs, topic_title, wording_of
from dialogs.kit.context import Context, Turn
from dialogs.kit.screen import Button, Screen, clipped, column, page_of, pager, way_back
from dialogs.kit.voice import Voice, plain
from dialogs.papers.paper import Paper, Section, Table, issue_paper
from dialogs.requests.pages import tell_decision
from dialogs.routes import Link, Route

PAYMENTS_LISTED = 12


def _key(contract_id: int, client_id: int, request_id: int | str = "") -> str:
    """Each party has a copy in their own language, and none of those from before their time."""
    return f"addendum:{contract_id}:{client_id}:{request_id}"


async def announce(context: Context, grant: Grant) -> None:
    for client_id in sorted({*grant.parties, grant.request.client_id}):
        t = await context.voice_of(client_id)
        caption = t(
            "Contract {number}: {title}. Keep this with the policy.",
            number=grant.contract.number,
            title=t(topic_title(grant.dossier.topic)),
        )
        document = await _addendum(context, t, grant, client_id)
        context.mail.send_document(client_id, document, caption)
    await tell_decision(context, grant.request)


async def _addendum(context: Context, t: Voice, grant: Grant, client_id: int) -> Document:
    request, topic = grant.request, grant.dossier.topic
    titles = {
        Topic.RETIREMENT: t("Agreement on paying the pension"),
        Topic.HANDOVER: t("Agreement on passing the contract on"),
        Topic.CONTACTS: t("Notice of changed details"),
    }
    staff = await clients.get(context.db, grant.dossier.approved_by or 0)
    signatures = Section(
        heading=t("Signatures"),
        facts=[(t("For the insurer"), staff.nickname)],
        paragraphs=[
            t("Made on request No. {id}.", id=request.id)
            if grant.dossier.outcome.ends_on
            else t("Made on request No. {id}. All other terms stay in force.", id=request.id)
        ],
    )
    paper = Paper(
        title=titles.get(topic, t("Addendum to the contract")),
        subtitle=t("No. {number} of {day}", number=request.id, day=context.today),
        highlights=[(t("Contract"), grant.contract.number), (t("Subject"), t(topic_title(topic)))],
        sections=[*_sections(context, t, grant), signatures],
    )
    return await issue_paper(
        context,
        t,
        paper,
        key=_key(grant.contract.id, client_id, request.id),
        client_id=client_id,
        filename=plain(
            t("Addendum {id} of {day}.pdf", id=request.id, day=f"{context.today:%d.%m.%Y}")
        ),
        insurer=context.book.life_insurer,
    )


def _sections(context: Context, t: Voice, grant: Grant) -> Iterator[Section]:
    dossier, outcome = grant.dossier, grant.dossier.outcome
    terms = outcome.after
    parties = [(t("Policyholder"), terms.holder.name), (t("Insured person"), terms.insured.name)]
    yield Section(heading=t("The parties"), facts=parties)
    if changed := changes(t, outcome):
        table = Table(header=["", t("Before"), t("After")], rows=changed, figures=0)
        yield Section(heading=t("What changes"), table=table)
    if facts := results(t, outcome, dossier.destination):
        yield Section(heading=t("It is agreed"), facts=facts)
    if grant.steps:
        yield Section(heading=t("Calculation"), paragraphs=[wording_of(terms).all(t, grant.steps)])
    if dossier.topic is Topic.RETIREMENT and isinstance(terms, PensionTerms) and terms.started:
        money = terms.started.pension.money
        rows = [
            [t.date(each.due), str(each.number), t.money(money(each.amount))]
            for each in islice(pensions.schedule(context.tx, terms.started), PAYMENTS_LISTED)
        ]
        rule = t(
            "Each later pension is paid by the last working day of its month, counted from the "
            "month of the first payment (clause 76). The chat shows the whole schedule."
        )
        table = Table(header=[t("No later than"), "№", t("To be paid")], rows=rows, figures=2)
        if len(rows) > 1:
            yield Section(heading=t("The first payments"), table=table, paragraphs=[rule])
    if outcome.proofs:
        yield Section(heading=t("Documents seen"), paragraphs=[describe_proofs(t, outcome.proofs)])


async def addenda_of(turn: Turn, contract_id: int) -> list[Document]:
    return (await documents.with_key_prefix(turn.db, _key(contract_id, turn.client.id)))[::-1]


async def addenda(turn: Turn, link: Link) -> Screen:
    t, contract_id, page = turn.t, link.number(), link.number(1)
    found = await addenda_of(turn, contract_id)
    buttons = [
        Button(
            clipped(each.filename.removesuffix(".pdf")),
            AmendRoute.ADDENDUM(contract_id, (each.key or "").rpartition(":")[2]),
        )
        for each in page_of(found, page)
    ]
    return Screen(
        t("<b>Which one shall I send?</b>"),
        [
            *column(buttons),
            pager(AmendRoute.ADDENDA, page, len(found), contract_id),
            way_back(t, Route.AMEND(contract_id)),
        ],
    )


async def send_addendum(turn: Turn, link: Link) -> Link:
    document = await documents.by_key(turn.db, _key(link.number(), turn.client.id, link.number(1)))
    if document is None:
        raise NotFound
    turn.mail.send_document(turn.client.id, document)
    return Route.REQUEST(link.number(1)) if link.word(2) else AmendRoute.ADDENDA(link.number())
