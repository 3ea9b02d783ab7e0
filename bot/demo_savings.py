"""The ready-made client's pension and life contracts, with years of payments behind them."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal

from core import life, pension
from core.dates import DAY, add_months
from core.money import Currency, round_half_up
from core.parties import Policyholder
from core.services.savings import accounts
from core.services.savings.terms import LifeTerms, PensionTerms
from core.services.transaction import Transaction
from core.storage import ledger
from core.storage.clients import Client
from dialogs.kit.context import Context
from dialogs.pension.policy import issue_policy

PENSION_YEARS = 5
LIFE_YEARS = 2
BONUS_RATE = Decimal("0.03")
# So that the next premium is near, and the first reminder a few days away.
DAYS_TO_NEXT_PREMIUM = 10


async def give_savings(context: Context, client: Client, holder: Policyholder) -> None:
    tx = context.tx
    anniversary = tx.today + (DAYS_TO_NEXT_PREMIUM + 1) * DAY
    # A book may be younger than the history, so today's tariffs stand in for those of the time.
    pension_id = await _pension(tx, client, holder, add_months(anniversary, -12 * PENSION_YEARS))
    account = accounts.as_pension(await accounts.get(tx, pension_id))
    await issue_policy(context, context.setup.voice(client.language), account)
    await _life(tx, client, holder, add_months(anniversary, -12 * LIFE_YEARS))


async def _pension(tx: Transaction, client: Client, holder: Policyholder, start: date) -> int:
    tariffs = tx.edition.pension
    currency, offer = next(iter(tariffs.offers.items()))
    request = pension.QuoteRequest(
        variant=pension.Variant.WITH_DEATH,
        sex=pension.Sex.FEMALE,
        born=holder.born,
        start=start,
        plan=pension.Plan.MONTHLY,
        currency=currency,
        limit=offer.suggested_limits[len(offer.suggested_limits) // 2],
    )
    contract = pension.quote(request, tariffs).result.contract
    terms = PensionTerms(
        contract=contract,
        holder=holder,
        insured=holder.person,
        rules_version=tariffs.rules.version,
    )
    then = replace(tx, now=datetime.combine(start - DAY, tx.now.timetz()))
    row = await accounts.create(then, client.id, terms, tx.edition.version)

    due = (part for part in pension.schedule(contract) if part.due <= tx.today)
    entries = [pension.Entry(on=part.due, amount=part.amount) for part in due]
    for year in range(start.year + 1, tx.today.year):
        day = date(year, 12, 31)
        bonus = round_half_up(pension.account(contract, entries, day).result.balance * BONUS_RATE)
        entries.append(pension.Entry(kind=pension.EntryKind.BONUS, on=day, amount=bonus))
    await _record(tx, row.id, currency, entries)
    return row.id


async def _life(tx: Transaction, client: Client, holder: Policyholder, start: date) -> None:
    policy = life.Policy(
        born=holder.born,
        start=start,
        matures_on=add_months(start, 12 * 15),
        plan=life.Plan.QUARTERLY,
        covers={
            life.Cover.MAIN: life.PolicyPart(limit=Decimal(20_000)),
            life.Cover.ACCIDENTAL_DEATH: life.PolicyPart(limit=Decimal(10_000)),
            life.Cover.INJURY: life.PolicyPart(limit=Decimal(5000)),
        },
        balance=Decimal("2140.50"),
        balance_on=tx.today.replace(day=1),
    )
    contract = life.existing_contract(policy, tx.edition.life)
    terms, sold = LifeTerms(contract=contract, holder=holder, insured=holder.person), contract.terms
    row = await accounts.create(tx, client.id, terms, tx.edition.version)
    days = map(sold.periods.paid_through, range(sold.payments))
    entries = (pension.Entry(on=day, amount=sold.premium) for day in days if day <= tx.today)
    await _record(tx, row.id, sold.currency, entries)


async def _record(
    tx: Transaction, contract_id: int, currency: Currency, entries: Iterable[pension.Entry]
) -> None:
    for entry in sorted(entries, key=lambda entry: entry.on):
        movement = ledger.Movement(
            kind=ledger.Kind(entry.kind),
            amount=entry.amount,
            currency=currency,
            day=entry.on,
            contract_id=contract_id,
        )
        await ledger.add(tx.db, movement, tx.now)
