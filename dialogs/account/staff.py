"""A pension or life contract as staff see it."""

from core.parties import Policyholder
from core.services.savings import accounts, statements
from core.services.transaction import Outdated
from core.storage.contracts import Contract
from dialogs.account import words
from dialogs.account.particulars import describe_particulars
from dialogs.account.routes import AccountRoute
from dialogs.account.statement_files import statement_file
from dialogs.amendments.routes import AmendRoute
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, column
from dialogs.kit.voice import paragraphs
from dialogs.pension.policy import issued_policy
from dialogs.routes import Link, Route


async def savings_for_staff(turn: Turn, contract: Contract) -> Screen:
    t, account = turn.t, await accounts.load(turn.tx, contract)
    holder = account.terms.holder
    buttons = [Button(t("🧾 Statement"), AccountRoute.STAFF_STATEMENT(contract.id))]
    if await issued_policy(turn, contract.id):
        policy = AccountRoute.STAFF_SAVINGS_POLICY(contract.id)
        buttons.append(Button(t("📎 Policy as PDF"), policy))
    buttons.append(Button(t("📝 An application on paper"), AmendRoute.AMEND_ON_PAPER(contract.id)))
    text = paragraphs(
        words.overview(t, account, turn.today),
        describe_particulars(t, account),
        t("⚠️ The personal number failed its check: see the passport.")
        if isinstance(holder, Policyholder) and holder.number_in_doubt
        else None,
        None if contract.client_id else t("The client has not linked this contract yet."),
    )
    return Screen(text, column(buttons))


async def send_statement(turn: Turn, link: Link) -> Link:
    account = await accounts.get(turn.tx, link.number())
    document = await statement_file(turn, account, *statements.lifetime(account, turn.today), "pdf")
    await show_to_staff(turn, turn.client.id, document)
    return Route.CONTRACT(account.id)


async def send_policy(turn: Turn, link: Link) -> Link:
    if not (document := await issued_policy(turn, link.number())):
        raise Outdated
    await show_to_staff(turn, turn.client.id, document)
    return Route.CONTRACT(link.number())
