"""/find: a contract or a claim by number, name or phone, and a contract as staff see it."""

from collections.abc import Awaitable, Callable, Mapping

from pydantic import BaseModel

from core.inputs import parse_text
from core.services import lookup
from core.services.claims import progress
from core.storage import claims, contracts, ledger
from core.storage.contracts import Contract, Line
from dialogs.account.staff import savings_for_staff
from dialogs.claims.timeline import STAGE_NAMES
from dialogs.claims.words import short_name
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow
from dialogs.kit.form import Form, Question, Retry, Stage, Step, always
from dialogs.kit.screen import PAGE_SIZE, Button, Screen, column, way_back
from dialogs.kit.voice import Phrase, joined, lines, paragraphs, phrase
from dialogs.policies.staff import policy_for_staff
from dialogs.routes import Link, Route

QUERY_LENGTH = 100

# What staff see of a contract, and can do with it, that depends on its line of business.
PARTICULARS: Mapping[Line, Callable[[Turn, Contract], Awaitable[Screen]]] = {
    Line.ACCIDENT: policy_for_staff,
    Line.PENSION: savings_for_staff,
    Line.LIFE: savings_for_staff,
}

ENTRY_NAMES: Mapping[ledger.Kind, Phrase] = {
    ledger.Kind.PREMIUM: phrase("premium"),
    ledger.Kind.UNALLOCATED: phrase("unallocated"),
    ledger.Kind.REFUND: phrase("refund"),
    ledger.Kind.WITHHELD: phrase("premium withheld"),
    ledger.Kind.PAYOUT: phrase("payout"),
    ledger.Kind.PENALTY: phrase("penalty"),
    ledger.Kind.BONUS: phrase("bonus"),
    ledger.Kind.PREMIUM_FROM_BONUS: phrase("premium from the bonus"),
    ledger.Kind.SURRENDER: phrase("surrender value"),
    ledger.Kind.PENSION: phrase("pension"),
}


class Search(BaseModel):
    query: str = ""


async def results(turn: Turn, draft: Search) -> Question:
    t = turn.t

    async def search(text: str) -> None:
        draft.query = parse_text(text, max_length=QUERY_LENGTH)
        if not any(await lookup.search(turn.tx, draft.query)):
            raise Retry(t("Nothing was found for “{query}”.", query=draft.query))

    found, found_claims = await lookup.search(turn.tx, draft.query) if draft.query else ([], [])
    buttons = [
        Button(joined(c.number, short_name(c.holder_name)), Route.CONTRACT(c.id)) for c in found
    ]
    buttons += [await _claim_button(turn, claim) for claim in found_claims]
    text = paragraphs(
        t("<b>What shall I find?</b>\nType a policy's or a claim's number, a surname, or a phone."),
        t("Found for “{query}”:", query=draft.query) if buttons else None,
        t("These are only the first matches. Add the first name to narrow them down.")
        if len(found) == lookup.MOST_FOUND
        else None,
    )
    return Question(text, column(buttons), on_text=search)


SEARCH = Form("search", Search, [Stage(phrase("Search"), [Step(results, always)])], staff_only=True)


async def find(turn: Turn, _link: Link) -> Link:
    return SEARCH.start(turn, Search())


async def contract_page(turn: Turn, link: Link) -> Screen:
    t, contract = turn.t, await contracts.get(turn.db, link.number())
    particulars = await PARTICULARS[contract.line](turn, contract)
    entries = [
        joined(f"{entry.day:%d.%m.%Y}", t(ENTRY_NAMES[entry.kind]), t.money(entry.money))
        for entry in (await ledger.of_contract(turn.db, contract.id))[-PAGE_SIZE:]
    ]
    on_contract = (await claims.of_contract(turn.db, contract.id))[-PAGE_SIZE:]
    buttons = [await _claim_button(turn, claim) for claim in on_contract]
    if contract.client_id:
        buttons.append(Button(t("💬 Write"), Route.WRITE_TO_CLIENT(contract.client_id)))
    holder = t("Policyholder: {name}", name=joined(contract.holder_name, contract.holder_phone))
    return Screen(
        paragraphs(particulars.text, holder, lines(*entries)),
        [*particulars.rows, *column(buttons), way_back(t, Route.FIND())],
    )


async def _claim_button(turn: Turn, claim: claims.Claim) -> Button:
    task = await progress.task_of(turn.tx, claim.id)
    return Button(joined(claim.number, turn.t(STAGE_NAMES[claim.stage])), Route.TASK(task.id))


FLOW = Flow(
    staff_routes={Route.FIND: find, Route.CONTRACT: contract_page},
    forms=[SEARCH],
    commands=[Command("find", Route.FIND, phrase("Find a policy, a client or a claim"))],
)
