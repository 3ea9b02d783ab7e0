"""/account: the client's pension and life contracts, and the page of each."""

from core import pension
from core.services.savings import accounts, premiums
from core.services.savings.accounts import Account, PensionAccount
from dialogs.account import words
from dialogs.account.routes import AccountRoute
from dialogs.kit.context import Context, Turn
from dialogs.kit.screen import Button, Screen, column, grid, menu_button, page_of, pager, way_back
from dialogs.kit.voice import Voice, paragraphs, plain
from dialogs.pension.reasons import describe
from dialogs.purchase.products import sample_warning
from dialogs.routes import Link, Route


async def own(turn: Turn, link: Link) -> Account:
    return await accounts.own(turn.tx, turn.client.id, link.number())


def is_saving(account: Account, turn: Turn) -> bool:
    """It has not become a pension, and has neither ended nor been given a day to end."""
    started = isinstance(account, PensionAccount) and account.terms.started
    return not (started or account.contract.ended_on)


def back_to(t: Voice, account: Account) -> list[Button]:
    return way_back(t, Route.SAVINGS(account.id))


async def entrance(turn: Turn, _link: Link) -> Link:
    held = await accounts.all_of(turn.tx, turn.client.id)
    return Route.SAVINGS(held[0].id) if len(held) == 1 else AccountRoute.ALL_SAVINGS()


async def contract_list(turn: Turn, link: Link) -> Screen:
    t, page = turn.t, link.number()
    held = await accounts.all_of(turn.tx, turn.client.id)
    shown = page_of(held, page)
    pitch = paragraphs(
        t("<b>A second pension, on top of the state's</b>"),
        t(
            "You put money aside, and it grows at a guaranteed rate. Later you take it at once "
            "or as a monthly pension. See what you would get: it takes a minute."
        ),
        t("If you have a pension or life contract with us already, link it to see it here."),
        sample_warning(turn),
    )

    def button(account: Account) -> Button:
        label = plain(words.product_name(t, account))
        is_unique = [plain(words.product_name(t, each)) for each in held].count(label) == 1
        return Button(label if is_unique else account.contract.number, Route.SAVINGS(account.id))

    return Screen(
        paragraphs(*(words.card(t, account, turn.today) for account in shown)) or pitch,
        [
            *column(map(button, shown)),
            pager(AccountRoute.ALL_SAVINGS, page, len(held)),
            [Button(t("🧮 Calculate a pension"), Route.JOIN())],
            [Button(t("🔗 Link my contract"), Route.LINK_CONTRACT())],
            [menu_button(t)],
        ],
    )


async def contract_page(turn: Turn, link: Link) -> Screen:
    t, account = turn.t, await own(turn, link)
    looking = [
        Button(t("🧾 Statement"), AccountRoute.CHOOSE_PERIOD(account.id)),
        Button(t("📄 Contract"), AccountRoute.SAVINGS_TERMS(account.id)),
    ]
    if isinstance(account, PensionAccount):
        looking[:0] = _pension_buttons(turn, account)
    looking.insert(0, Button(t("📈 Chart"), AccountRoute.SEND_CHART(account.id)))
    return Screen(
        words.overview(t, account, turn.today),
        [
            *column(paying_buttons(t, account, turn)),
            *grid(looking),
            [Button(_amending_label(turn, account), Route.AMEND(account.id))],
            [Button(t("‹ All contracts"), AccountRoute.ALL_SAVINGS()), menu_button(t)],
        ],
    )


def paying_buttons(t: Voice, account: Account, context: Context) -> list[Button]:
    if not (due := premiums.next_due(account, context.today)):
        return []
    pay = AccountRoute.PAY_PREMIUMS(account.id, 1)
    buttons = [Button(t("💳 Pay {amount}", amount=due.amount), pay)]
    if premiums.from_bonus(account, context.today):
        buttons.append(Button(t("🎁 Pay from the bonus"), AccountRoute.OFFER_BONUS(account.id)))
    if due.payments_left > 1:
        buttons.append(Button(t("Pay several at once"), AccountRoute.PAY_AHEAD(account.id)))
    return buttons


def _pension_buttons(turn: Turn, account: PensionAccount) -> list[Button]:
    t = turn.t
    buttons = [Button(t("🔍 The sums"), AccountRoute.BALANCE_STEPS(account.id))]
    if is_saving(account, turn):
        label = t("🌿 My pension") if account.terms.insures_its_client else t("🌿 The pension")
        buttons.append(Button(label, AccountRoute.PENSIONS(account.id)))
        if turn.today < account.terms.contract.matures_on:
            buttons.append(Button(t("🛑 If I stop"), AccountRoute.IF_I_STOP(account.id)))
    return buttons


def _amending_label(turn: Turn, account: Account) -> str:
    if not is_saving(account, turn):
        return turn.t("💸 Payouts and requests")
    if turn.today >= account.terms.contract.terms.matures_on:
        return turn.t("💸 Receive my money")
    return turn.t("✍️ Changes and payouts")


async def balance_steps(turn: Turn, link: Link) -> Screen:
    t, account = turn.t, accounts.as_pension(await own(turn, link))
    day = account.capped(turn.today)
    steps = [*pension.account(*account.state, day).steps]
    if is_saving(account, turn) and day < account.terms.contract.matures_on:
        steps += pension.growth(*account.state, day).steps
        steps += pension.standing(*account.state, day).steps
    return Screen(
        paragraphs(t("<b>How the account was calculated</b>"), describe(t, steps)),
        [back_to(t, account)],
    )
