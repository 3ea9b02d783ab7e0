"""Premium that goes back to the holder: how much, and the desk work of paying it (13.5)."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import pairwise

from core import accident
from core.accident import ChangeKind, Ground, Stretch
from core.explain import Explained
from core.money import Currency, Money, round_half_up
from core.parties import Person
from core.services import currencies, desk, outgoing, policies, roster
from core.services.outgoing import Outgoing, Sent
from core.services.policies import Policy
from core.services.transaction import Outdated, Transaction
from core.storage import claims, ledger, premium_returns, tasks
from core.storage.claims import Claim, Stage
from core.storage.premium_returns import PremiumReturn
from core.storage.schema import NotFound
from core.storage.tasks import Kind


@dataclass(frozen=True, slots=True)
class Refund(Explained[Money]):
    """A premium that came in two currencies goes back in both. `result` is the first part."""

    parts: tuple[Money, ...]

    @property
    def face_value(self) -> Decimal:
        """Adds up different currencies, so it only tells whether some part has fallen."""
        return sum((part.amount for part in self.parts), Decimal(0))


async def standing_claims(tx: Transaction, policy: Policy) -> list[Claim]:
    """Those that were paid, or may yet be."""
    filed = await claims.of_contract(tx.db, policy.contract.id)
    return [claim for claim in filed if claim.stage is not Stage.REFUSED]


async def currencies_paid(tx: Transaction, policy: Policy) -> list[Currency]:
    """Roubles first. Losses are stated in the first."""
    return _currencies_of(await ledger.of_contract(tx.db, policy.contract.id))


def _currencies_of(entries: Iterable[ledger.Movement]) -> list[Currency]:
    return [*currencies.paid_in_each(entries)] or [Currency.BYN]


async def refund(
    tx: Transaction,
    policy: Policy,
    ground: Ground,
    leaving: Collection[Person],
    ends_on: date,
    *,
    has_claims: bool,
    losses: Decimal = Decimal(0),
) -> Refund:
    """Losses that the roubles cannot cover come off the rest, at the last rate paid."""
    entries = await ledger.of_contract(tx.db, policy.contract.id)
    rate = next((e.rate for e in entries[::-1] if e.kind is ledger.Kind.PREMIUM and e.rate), 1)
    found = []
    for currency in _currencies_of(entries):
        paid = await stretches(tx, policy, leaving, currency)
        share = partial(accident.refund, ground, paid, ends_on, currency=currency)
        found.append(share(has_claims=has_claims, losses=losses))
        losses = round_half_up(max(losses - share().result.amount, Decimal(0)) / rate)
    parts = tuple(each.result for each in found if each.result.amount)
    if not parts:
        return Refund(found[0].result, found[0].steps, ())
    return Refund(parts[0], tuple(step for each in found for step in each.steps), parts)


async def stretches(
    tx: Transaction, policy: Policy, leaving: Collection[Person], currency: Currency = Currency.BYN
) -> list[Stretch]:
    """What one currency paid of the premium and each top-up, with the share of those leaving."""
    sold, last_day = policy.sold, policy.contract.last_day
    rosters = [*roster.rosters(sold)]
    freed = {rosters[-1][person] for person in leaving}

    def stretch(paid: Decimal, start: date, through: date, places: set[int]) -> Stretch:
        if not policy.request.rules.names_people:
            return Stretch(paid, start, through)
        return Stretch(paid, start, through, len(freed & places), len(places))

    dues = await policies.dues(tx, policy)
    entries = await ledger.of_contract(tx.db, policy.contract.id)
    top_ups = [a.roubles_paid if currency is Currency.BYN else Decimal(0) for a in sold.addenda]
    premium = currencies.paid_in_each(entries).get(currency, Decimal(0)) - sum(top_ups)
    # Instalments fell when people left. Each place that remains has still paid its full share.
    as_sold, as_paid = (
        sum(part.amount for part in parts[: dues.parts_paid])
        for parts in (sold.quote.instalments, dues.instalments)
    )
    # What was paid on a recount was for visitors who have come and gone.
    recounted = sum(max(recount.difference, Decimal(0)) for recount in sold.recounts)
    for_all = premium * as_sold / (as_paid + recounted) if as_paid else Decimal(0)
    found = [stretch(for_all, policy.contract.start, dues.paid_through, {*rosters[0].values()})]
    changes = zip(sold.addenda, top_ups, pairwise(rosters), strict=True)
    for addendum, top_up, (before, after) in changes:
        change, places = addendum.change, {*after.values()}
        if change.kind is ChangeKind.MORE_PEOPLE:
            places -= {*before.values()}
        since = max(change.since or addendum.effective, policy.contract.start)
        found.append(stretch(top_up, since, last_day, places))
    return found


async def owe(
    tx: Transaction, policy: Policy, ground: Ground, amount: Money, ended_on: date
) -> PremiumReturn | None:
    """An end that is dated back starts the three days only once it is recorded."""
    if not amount.amount:
        return None
    owed = await premium_returns.add(
        tx.db,
        contract_id=policy.contract.id,
        client_id=None if ground is Ground.HOLDER_DIED else policy.contract.client_id,
        ground=ground,
        roubles=amount.amount,
        currency=amount.currency,
        due_on=accident.refund_deadline(max(ended_on, tx.today), tx.book.calendar).result,
    )
    await desk.open_task(
        tx, Kind.PREMIUM_RETURN, owed.id, due_on=owed.due_on, client_id=owed.client_id
    )
    return owed


async def owe_each(
    tx: Transaction, policy: Policy, ground: Ground, parts: Iterable[Money], ended_on: date
) -> PremiumReturn | None:
    """Each currency is a transfer of its own. Returns the first."""
    owed = [await owe(tx, policy, ground, part, ended_on) for part in parts]
    return next(filter(None, owed), None)


async def owed_to(tx: Transaction, client_id: int, return_id: int) -> PremiumReturn:
    owed = await premium_returns.get(tx.db, return_id)
    if owed.client_id != client_id:
        raise NotFound
    if owed.paid_on:
        raise Outdated
    return owed


async def direct(tx: Transaction, client_id: int, return_id: int, iban: str | None) -> None:
    """With no account, the money is collected in cash."""
    await owed_to(tx, client_id, return_id)
    await premium_returns.change(tx.db, return_id, iban=iban, in_cash=iban is None)
    await tx.audit(client_id, "return_directed", premium_return=return_id)
    if task := await tasks.latest_for(tx.db, Kind.PREMIUM_RETURN, return_id):
        tx.changed_tasks.add(task.id)


def outgoing_on(owed: PremiumReturn, day: date) -> Outgoing:
    return Outgoing(day, owed.owed, accident.refund_penalty(owed.owed, owed.due_on, day))


async def record(tx: Transaction, task_id: int, staff_id: int, sent: Sent) -> None:
    task = await desk.held_by(tx, task_id, Kind.PREMIUM_RETURN, staff_id)
    owed = await premium_returns.get(tx.db, task.subject_id)
    await outgoing.enter(tx, sent, ledger.Kind.REFUND, owed.contract_id, owed.client_id)
    await premium_returns.change(tx.db, owed.id, paid_on=sent.outgoing.day)
    await tx.audit(staff_id, "return_recorded", premium_return=owed.id)
    await desk.close(tx, task)
