"""The holder pays for the visitors who came beyond the number insured (6.5)."""

from pydantic import BaseModel

from core.services import orders, policies
from core.services.applications.visitors import RecountOrder
from core.services.exchange import NoRate
from core.services.payments import Receipt
from core.services.transaction import Outdated
from core.storage.orders import Purpose
from dialogs.accident.summary import describe_conversion
from dialogs.applications.paying import ways_to_pay
from dialogs.applications.visitors import describe_recount, describe_shortfall
from dialogs.kit.context import Turn
from dialogs.kit.form import Form, Question, Stage, Step, always
from dialogs.kit.screen import Screen, column, support_button
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.payments.billing import Bill, present
from dialogs.purchase.obstacles import no_rate
from dialogs.routes import Link, Route


class Shortfall(BaseModel):
    contract_id: int


async def bill(turn: Turn, draft: Shortfall) -> Question:
    t, policy = turn.t, await policies.held(turn.tx, turn.client.id, draft.contract_id)
    if (counted := policy.sold.recount_billed) is None:
        raise Outdated
    try:
        price = await orders.price_on(turn.tx, policy.request.money(counted.difference), turn.today)
    except NoRate as missing:
        return no_rate(turn, missing, SHORTFALL.name)

    async def pay(by_transfer: bool) -> Link:
        details = RecountOrder(contract_id=policy.contract.id, recount=counted)
        title = t("Policy {name}", name=policy.contract.number)
        about = t("Extra premium for the actual number of visitors")
        owed = Bill(Purpose.ACCIDENT_VISITORS, details, price, title, about)
        await present(turn, owed, by_transfer=by_transfer)
        return Route.POLICY(policy.contract.id)

    return Question(
        paragraphs(
            describe_recount(turn, t, policy, counted),
            lines(describe_shortfall(t, policy, counted), describe_conversion(t, price)),
        ),
        [*column(ways_to_pay(turn, price, pay)), [support_button(t)]],
    )


SHORTFALL = Form(
    "shortfall", Shortfall, [Stage(phrase("Payment"), [Step(bill, always)])], belongs_to_page=True
)


async def open_bill(turn: Turn, link: Link) -> Link:
    return SHORTFALL.start(turn, Shortfall(contract_id=link.number()))


async def paid(turn: Turn, receipt: Receipt) -> Link:
    t, ops, amount = turn.t, turn.ops_voice, receipt.entry.money
    contract = (await policies.get(turn.tx, receipt.entry.contract_id or 0)).contract
    turn.note(t("✅ Thank you! We have received {amount} for the extra visitors.", amount=amount))
    news = ops(
        "🟢 Policy {number}: {amount} is paid for extra visitors",
        number=contract.number,
        amount=amount,
    )
    turn.tell_ops(Screen(news))
    return Route.POLICY(contract.id) if contract.client_id == turn.client.id else Route.MENU()
