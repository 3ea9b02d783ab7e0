"""Giving a chat a pension or life contract with a history, as an import and a link would."""

from contextlib import asynccontextmanager
from datetime import date
from decimal import Decimal

from core import life, pension
from core.dates import add_months
from core.parties import Company, Policyholder
from core.services.savings import accounts
from core.services.savings.terms import LifeTerms, PensionTerms
from core.services.transaction import InvoiceLimits, Transaction
from core.storage import clients, contracts, ledger
from tests.support.journeys import HOLDER

SAVER = Policyholder(name=HOLDER, born=date(1990, 1, 1), phone="+375290000001")
EMPLOYER = Company(
    name="ООО «Пример»", unp="799999997", representative="Образцов Иван", phone="+375170000009"
)


@asynccontextmanager
async def transaction(world):
    async with world.engine.begin() as db:
        yield Transaction(
            db, world.sandbox.now(), world.book, InvoiceLimits(Decimal(1), Decimal(10**6))
        )


async def give_pension(world, chat, *, months=24, unpaid=0, parties=None, rate=None, **changes):
    """Started `months` ago: 100 BYN a month, each paid when due, but for the last `unpaid`.

    `changes` are fields of a `QuoteRequest`, `parties` of `PensionTerms`. Returns the id.
    With a `rate`, a foreign contract's premiums were paid in roubles.
    """
    fields = {
        "variant": "07-01",
        "sex": "female",
        "born": SAVER.born,
        "start": add_months(world.today, -months),
        "plan": "monthly",
        "premium": None if "limit" in changes else "100",
    }
    request = pension.QuoteRequest.model_validate(fields | changes)
    contract = pension.quote(request, world.book.edition_on(request.start).pension).result.contract
    terms = PensionTerms(contract=contract, **_parties(request.born, request.holder, parties))
    due = [(p.due, p.amount) for p in pension.schedule(contract) if p.due <= world.today]
    return await _give(world, chat, terms, due[: len(due) - unpaid], rate)


async def give_life(world, chat, *, months=24, unpaid=0, parties=None, **changes):
    """20 000 BYN for 15 years at 110 a month, with an injury rider. `changes`: `life.Policy`."""
    start = add_months(world.today, -months)
    fields = {
        "born": SAVER.born,
        "start": start,
        "matures_on": add_months(start, 180),
        "plan": "monthly",
        "covers": {
            "main": {"limit": 20000, "premium": 105},
            "injury": {"limit": 5000, "premium": 5},
        },
        "balance": "2400",
        "balance_on": world.today,
    }
    policy = life.Policy.model_validate(fields | changes)
    contract = life.existing_contract(policy, world.book.edition_on(world.today).life)
    terms = LifeTerms(contract=contract, **_parties(policy.born, None, parties))
    days = map(contract.terms.periods.paid_through, range(contract.terms.payments))
    due = [(day, contract.terms.premium) for day in days if day <= world.today]
    return await _give(world, chat, terms, due[: len(due) - unpaid])


async def record(world, contract_id, amount, *, kind=ledger.Kind.BONUS, day=None):
    """An entry in the contract's currency: a bonus today, unless told otherwise."""
    async with transaction(world) as tx:
        account = await accounts.get(tx, contract_id)
        await _enter(tx, contract_id, account.terms, kind, day or world.today, amount)
        await contracts.review_on(tx.db, contract_id, tx.today)


async def stored(world, contract_id):
    async with transaction(world) as tx:
        return await accounts.get(tx, contract_id)


def _parties(born, holder, changes):
    saver = SAVER.model_copy(update={"born": born})
    parties = {"holder": saver, "insured": saver.person}
    if holder is pension.Holder.EMPLOYER:
        parties |= {"holder": EMPLOYER, "collective_number": "К-1", "insured_phone": saver.phone}
    return parties | (changes or {})


async def _give(world, chat, terms, premiums, rate=None):
    async with transaction(world) as tx:
        await clients.register(tx.db, chat.id, "Анна", "ru", tx.now)
        contract = await accounts.create(tx, chat.id, terms, tx.edition.version)
        for day, amount in premiums:
            await _enter(tx, contract.id, terms, ledger.Kind.PREMIUM, day, amount, rate)
    return contract.id


async def _enter(tx, contract_id, terms, kind, day, amount, rate=None):
    currency, amount = (
        "BYN" if rate else terms.contract.terms.currency,
        Decimal(amount) * (rate or 1),
    )
    movement = ledger.Movement(
        kind=kind, amount=amount, currency=currency, rate=rate, day=day, contract_id=contract_id
    )
    await ledger.add(tx.db, movement, tx.now)


async def give_three_years(world, chat, months=12, **changes):
    """1 000 a year at 4%, less a 5% load: small enough to follow by hand.

    After a year 950 × 1.04 + 950 = 1 938 is saved, and at the end 950 × 3.246464 = 3 084.14.
    """
    fields = {"variant": "07-04", "born": date(1960, 1, 1), "plan": "yearly", "premium": "1000"}
    return await give_pension(world, chat, months=months, **fields | changes)


async def walk(chat, *steps):
    """Press each label; type a command, or figures that are on no button."""
    for step in steps:
        is_typed = step[0] == "/" or (step[0].isdigit() and step not in chat.buttons)
        await (chat.send if is_typed else chat.press)(step)


async def record_transfer(world, day="Сегодня"):
    await world.ops.press("Взять")
    await walk(world.staff, "Деньги пришли", day, "BYN", "15")
