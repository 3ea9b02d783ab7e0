"""What is paid when a contract ends early, and what is lost (95 to 102)."""

from datetime import date
from decimal import Decimal

from core.explain import Explained, Reason, Refused, Value
from core.money import Currency, Money, round_half_up
from core.pension import grounds
from core.pension.arrears import standing
from core.pension.codes import SurrenderStep
from core.pension.contract import Contract, Entries, EntryKind
from core.pension.grounds import GROUNDS, Basis, Ground
from core.pension.kinds import NOTHING, Holder, Payee
from core.pension.savings import Account, Savings
from core.pension.tariffs import Provisions
from core.validation import Frozen


class Losses(Frozen):
    """What the account holds and the payee does not get."""

    guaranteed_yield: Decimal = NOTHING
    bonus: Decimal = NOTHING
    expenses: Decimal = NOTHING  # beyond the load
    employers_premiums: Decimal = NOTHING  # net of the load


class Surrender(Frozen):
    currency: Currency
    ground: Ground
    basis: Basis
    ends_on: date  # the first day without the contract
    payee: Payee
    amount: Decimal  # account.balance − lost + later_premiums
    lost: Decimal
    losses: Losses
    later_premiums: Decimal  # paid after the end, and returned whole
    account: Account
    limit: Decimal  # what carrying on would have paid at maturity
    payee_pays_transfer: bool  # 108


def surrender(
    contract: Contract,
    entries: Entries,
    ground: Ground,
    on: date,
    *,
    received_on: date | None = None,
    has_beneficiary: bool = False,
) -> Explained[Surrender]:
    """`on` is the day of the event or the day asked for; `received_on` that of the application."""
    position = standing(contract, entries, on).result
    ends_on = grounds.ending_day(contract, ground, position, on, received_on or on)
    if causes := [*grounds.ground_refusals(contract, ground, position, ends_on)]:
        raise Refused(causes)

    day = on if ground is Ground.UNPAID else ends_on
    rules, basis = GROUNDS[ground], grounds.basis_of(contract, ground)
    savings = Savings.of(contract, entries, date.max)
    whole = own = savings.on(day)
    if contract.employers_entries and not rules.returns_employers_premiums:
        own = Savings.of(contract, entries, date.max, contract.employers_entries).on(day)
    clause = _clause(contract, ground)
    refund = _refund(basis, whole, own, contract.provisions, clause)
    losses = refund.result
    lost = losses.guaranteed_yield + losses.bonus + losses.expenses + losses.employers_premiums
    later = NOTHING if basis is Basis.NOTHING else _paid_after(day, savings)

    steps = [Reason(rules.clause, SurrenderStep.ENDS, {"ends_on": ends_on}), *refund.steps]
    if basis is not Basis.NOTHING:
        notes = (
            ("101", SurrenderStep.EMPLOYERS_PART_KEPT, losses.employers_premiums),
            ("95", SurrenderStep.BONUS_LOST, losses.bonus),
            ("102", SurrenderStep.RISK_PREMIUMS_KEPT, whole.risk_paid),
            (clause, SurrenderStep.LATER_PREMIUMS_RETURNED, later),
        )
        steps += (Reason(at, code, {"amount": savings.money(x)}) for at, code, x in notes if x)
    result = Surrender(
        currency=whole.currency,
        ground=ground,
        basis=basis,
        ends_on=ends_on,
        payee=grounds.payee_of(contract, ground, has_beneficiary),
        amount=whole.balance - lost + later,
        lost=lost,
        losses=losses,
        later_premiums=later,
        account=whole,
        limit=contract.terms.limit,
        payee_pays_transfer=basis is not Basis.BALANCE,
    )
    return Explained(result, tuple(steps))


def _paid_after(day: date, savings: Savings) -> Decimal:
    later = (posting for posting in savings.postings if posting.entry.on > day)
    return sum((p.paid + p.risk for p in later if p.entry.kind is EntryKind.PREMIUM), NOTHING)


def _clause(contract: Contract, ground: Ground) -> str:
    if ground is Ground.EARLY_PENSION:
        return "97"
    return "100" if contract.holder is Holder.EMPLOYER else "99"


def _refund(
    basis: Basis, whole: Account, own: Account, provisions: Provisions, clause: str
) -> Explained[Losses]:
    """`own` is the account without what an employer once paid."""

    def step(code: SurrenderStep, other: dict[str, Value], **amounts: Decimal) -> Reason:
        money = {name: Money(amount, whole.currency) for name, amount in amounts.items()}
        return Reason(clause, code, {**other, **money})

    if basis is Basis.BALANCE:
        paid_out = step(SurrenderStep.WHOLE_BALANCE, {"on": whole.on}, amount=whole.balance)
        return Explained(Losses(), (paid_out,))

    net, kept_yield, expenses = own.paid - own.load, NOTHING, own.load
    steps = [step(SurrenderStep.PREMIUMS_LESS_LOAD, {}, paid=own.paid, load=own.load, amount=net)]
    if basis is Basis.NOTHING:
        net, steps = NOTHING, [step(SurrenderStep.GOES_TO_INSURED, {})]
    elif basis is Basis.NET_PREMIUMS_AND_YIELD:
        percent, earned = provisions.agreed_yield_share, own.guaranteed_yield
        kept_yield = round_half_up(earned * percent / 100)
        code = SurrenderStep.SHARE_OF_YIELD
        steps.append(step(code, {"percent": percent}, earned=earned, amount=kept_yield))
    elif basis is Basis.PREMIUMS_LESS_EXPENSES:
        percent = provisions.expenses_percent
        expenses = max(round_half_up(own.paid * percent / 100), own.load)
        if expenses > own.load:
            amounts = {"paid": own.paid, "expenses": expenses, "amount": own.paid - expenses}
            steps = [step(SurrenderStep.PREMIUMS_LESS_EXPENSES, {"percent": percent}, **amounts)]
    losses = Losses(
        guaranteed_yield=whole.guaranteed_yield - kept_yield,
        bonus=whole.bonus,
        expenses=expenses - own.load,
        employers_premiums=whole.paid - whole.load - net,
    )
    return Explained(losses, tuple(steps))
