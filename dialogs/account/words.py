"""A pension or life contract in a few lines, for its client and for staff."""

from datetime import date

from core import life, pension
from core.money import Money
from core.pension import Status
from core.services.savings import premiums
from core.services.savings.accounts import Account, LifeAccount, PensionAccount
from dialogs.kit.voice import Voice, bold, bullets, joined, lines, paragraphs
from dialogs.pension import names
from dialogs.pension.terms import covers, pension_text, premium_text


def product_name(t: Voice, account: Account) -> str:
    if isinstance(account, LifeAccount):
        return t("Life insurance")
    return t(names.VARIANT_NAMES[account.terms.contract.terms.variant])


def heading(t: Voice, account: Account) -> str:
    return joined(bold(product_name(t, account)), account.contract.number)


def overview(t: Voice, account: Account, today: date) -> str:
    body = _life(t, account) if isinstance(account, LifeAccount) else _pension(t, account, today)
    return paragraphs(title(t, account), body, standing(t, account, today))


def title(t: Voice, account: Account) -> str:
    """The heading, and whom the contract insures if that is not its client."""
    whose = t("Insured person: {name}", name=account.terms.insured.name)
    return lines(heading(t, account), None if account.terms.insures_its_client else whose)


def card(t: Voice, account: Account, today: date) -> str:
    balance = None
    if not account.has_ended(today):
        balance = _life_balance(t, account) if isinstance(account, LifeAccount) else None
        if isinstance(account, PensionAccount) and not account.terms.started:
            balance = _saved(t, pension.account(*account.state, today).result)
    return lines(title(t, account), balance, standing(t, account, today))


def standing(t: Voice, account: Account, today: date) -> str:
    """What to pay next, or why nothing."""
    matures_on = account.terms.contract.terms.matures_on
    if isinstance(account, PensionAccount) and (started := account.terms.started):
        chosen = t(
            "🌿 Pension from {day}: <b>{pension}</b>\n{option}",
            day=started.first_payment_on,
            pension=pension_text(t, started.pension),
            option=names.choice_name(t, started.pension),
        )
        return lines(chosen, t("⏹ Its payments have ended.") if account.has_ended(today) else None)
    if account.contract.awaits_payments:
        return t("⏳ We are still loading this contract's payments, so some may be missing.")
    if ended_on := account.contract.ended_on:
        if today < ended_on:
            return t("⏹ The contract ends on {day}. Nothing more is due.", day=ended_on)
        return t("⏹ Early end of the contract: {day}", day=ended_on)
    if today >= matures_on:
        return t("🏁 The term ended on {day}.", day=matures_on)
    if account.terms.is_collective:
        return t("🏢 Premiums are paid by {company}.", company=account.terms.holder.name)
    if isinstance(account, PensionAccount):
        position = pension.standing(*account.state, today).result
        if special := _unusual_standing(t, position):
            return special
    if not (due := premiums.next_due(account, today)):
        return t("✅ All premiums are paid.")
    if due.day < today:
        return t("⚠️ <b>{amount}</b> was due by {day}.", amount=due.amount, day=due.day)
    return t("Next premium: <b>{amount}</b> by {day}", amount=due.amount, day=due.day)


def _unusual_standing(t: Voice, position: pension.Standing) -> str | None:
    match position.status:
        case Status.IN_GRACE:
            return t(
                "⚠️ <b>{amount}</b> is overdue. Please pay by {last}, or {lapse}.",
                amount=Money(position.overdue, position.currency),
                last=position.grace_ends,
                lapse=t(names.LAPSE_NAMES[position.lapse]),
            )
        case Status.LAPSED:
            return t(
                "⚠️ The time to pay ran out on {last}. If you did pay, write to /support.",
                last=position.grace_ends,
            )
        case Status.NOT_IN_FORCE:
            return t("No premium is recorded yet. If you have paid, write to /support.")
        case Status.REDUCED:
            return t("⏸ Premiums have stopped, and the sum is reduced. You can resume them.")
        case Status.ON_HOLIDAYS if position.next:
            amount = Money(position.next.amount, position.currency)
            return t(
                "🏖 Payment holidays. Next: <b>{amount}</b> by {day}",
                amount=amount,
                day=position.next.due,
            )
    return None


def _pension(t: Voice, account: PensionAccount, today: date) -> str:
    contract, terms = account.terms.contract, account.terms.contract.terms
    is_over = account.terms.started or account.contract.ended_on
    day = min(today, contract.matures_on) if account.terms.started else account.capped(today)
    saved = pension.account(*account.state, day).result
    if is_over:
        amount = Money(saved.balance, saved.currency)
        return lines(t("Saved by {day}: {amount}", day=day, amount=amount), split(t, saved))
    outlook = t(
        "Guaranteed by {day}: <b>{limit}</b>", day=terms.matures_on, limit=terms.money(terms.limit)
    )
    in_force = covers(t, contract.terms_on(today)) if today < terms.matures_on else []
    for_cover = t(
        "Another {amount} went on insurance cover.", amount=Money(saved.risk_paid, saved.currency)
    )
    return paragraphs(
        lines(_saved(t, saved), split(t, saved), for_cover if saved.risk_paid else None),
        lines(outlook, *in_force),
    )


def _saved(t: Voice, saved: pension.Account) -> str:
    return t("In the account: <b>{amount}</b>", amount=Money(saved.balance, saved.currency))


def split(t: Voice, parts: pension.Account | pension.Movement, currency: str = "") -> str:
    unit = parts.currency if isinstance(parts, pension.Account) else currency
    bonus = f"{'−' if parts.bonus < 0 else '+'}{t.amount(abs(parts.bonus), unit)}"
    return bullets(
        t("paid in: {amount}", amount=t.amount(parts.paid, unit)),
        t("our expenses: −{amount}", amount=t.amount(parts.load, unit)),
        t("guaranteed yield: +{amount}", amount=t.amount(parts.guaranteed_yield, unit)),
        t("bonus: {amount}", amount=bonus),
    )


def _life(t: Voice, account: LifeAccount) -> str:
    terms = account.terms.contract.terms
    riders = [
        t("{cover}: {sum}", cover=t(names.COVER_NAMES[cover]), sum=terms.money(part.limit))
        for cover in life.RIDERS
        if (part := terms.covers.get(cover))
    ]
    main = t(
        "We pay <b>{limit}</b> {when}.",
        limit=terms.money(terms.covers[life.Cover.MAIN].limit),
        when=t(names.EVENT_NAMES[terms.events]),
    )
    premium = premium_text(t, terms.money(terms.premium), terms.plan)
    return paragraphs(
        _life_balance(t, account),
        lines(main, bullets(*riders)),
        lines(
            t("Premium: <b>{premium}</b>", premium=premium) if terms.premium else None,
            t(
                "From {start} through {last_day}",
                start=terms.start,
                last_day=account.contract.last_day,
            ),
        ),
    )


def _life_balance(t: Voice, account: LifeAccount) -> str | None:
    contract = account.terms.contract
    if contract.balance is None:
        return None
    amount = contract.terms.money(contract.balance)
    return t("In the account on {on}: <b>{amount}</b>", on=contract.balance_on, amount=amount)
