"""Starting a pension, and keeping its next payment on the way to the desk (73 to 76, 92)."""

from collections.abc import Iterator
from decimal import Decimal
from typing import ClassVar

from core import pension
from core.explain import Explained
from core.pension import Duty, Evidence, Option, PensionPayment
from core.services.amendments import owing
from core.services.amendments.wish import Case, Outcome, Owed, Proof, Wish
from core.services.savings import accounts
from core.services.savings.accounts import PensionAccount, as_pension
from core.services.savings.terms import StartedPension
from core.services.transaction import Transaction
from core.storage import contracts, ledger, payouts
from core.storage.payouts import Payout

BATCH = 50


class Retirement(Wish, frozen=True):
    duty: ClassVar[Duty] = Duty.SEND_PENSION_AGREEMENT

    choice: pension.Choice
    spouse_name: str | None = None

    @classmethod
    def is_open(cls, case: Case) -> bool:
        account = case.account
        is_pension = isinstance(account, PensionAccount) and not account.terms.started
        return is_pension and case.runs and not case.is_saving

    async def work_out(self, case: Case) -> Explained[Outcome]:
        tx, account = case.tx, as_pension(case.account)
        priced = pension.start_pension(*account.state, self.choice, tx.today, tx.edition.pension)
        agreed = priced.result
        if agreed.option is Option.LUMP_SUM:
            duty, since = Duty.PAY_LUMP_SUM, case.sent_on
        else:
            duty, since = Duty.PAY_FIRST_PENSION, tx.today
        first_on = pension.deadline(duty, since, tx.book.calendar).result
        started = StartedPension(
            pension=agreed, first_payment_on=first_on, spouse_name=self.spouse_name
        )
        first = Owed(
            kind=ledger.Kind.PENSION,
            money=agreed.money(next(schedule(tx, started)).amount),
            bonus=agreed.bonus,
            payee=account.terms.insured.name,
            due_on=first_on,
        )
        proofs = {
            Evidence.PAYEE_ID: True,
            Proof.MARRIAGE_CERTIFICATE: bool(agreed.spouse),
            Proof.PAYEES_APPLICATION: not case.is_by_insured,
        }
        outcome = case.outcome(
            {"started": started},
            owed=first,
            needs_destination=True,
            proofs=tuple(proof for proof, is_needed in proofs.items() if is_needed),
        )
        return Explained(outcome, priced.steps)


def schedule(tx: Transaction, started: StartedPension, paid: int = 0) -> Iterator[PensionPayment]:
    """A pension for life has no last payment."""
    return pension.pension_schedule(
        started.pension, started.first_payment_on, tx.book.calendar, paid
    )


async def instalments(tx: Transaction, contract_id: int) -> list[Payout]:
    """Those paid so far, and the next."""
    return [payout for payout in await payouts.of_contract(tx.db, contract_id) if payout.number]


async def left_to_heirs(
    tx: Transaction, account: PensionAccount, started: StartedPension, spouse_is_alive: bool
) -> Explained[pension.Inheritance]:
    paid = [payout for payout in await instalments(tx, account.id) if payout.paid_on]
    settled = sum(payout.bonus for payout in paid) if paid else started.pension.bonus
    return pension.left_of_pension(
        started.pension,
        len(paid),
        later_bonus=max(_bonus(tx, account) - settled, Decimal(0)),
        has_beneficiary=bool(account.terms.beneficiaries),
        spouse_alive=spouse_is_alive,
    )


async def follow(tx: Transaction, paid: Payout) -> None:
    """Later pensions are dated from the day on which the first was really paid (76)."""
    account = as_pension(await accounts.get(tx, paid.contract_id))
    if not (started := account.terms.started) or account.contract.ended_on:
        return
    if paid.number == 1:
        started = started.model_copy(update={"first_payment_on": paid.paid_on})
        await accounts.save(tx, account.id, account.terms.model_copy(update={"started": started}))
    if (following := next(schedule(tx, started, paid.number or 0), None)) is None:
        await contracts.change(tx.db, account.id, tx.today, ended_on=tx.today, end_clause="96.1")
        return
    await owing.owe(
        tx,
        account.id,
        ledger.Kind.PENSION,
        started.pension.money(following.amount),
        number=following.number,
        opens_on=following.due.replace(day=1),
        due_on=following.due,
        payee=paid.payee,
        client_id=paid.client_id,
        destination=paid.destination,
        approved_by=paid.approved_by,
    )


async def open_due(tx: Transaction) -> bool:
    """A pension reaches the desk in its month, a surrender on its day. True if more wait."""
    batch = await payouts.opening_by(tx.db, tx.today, BATCH)
    for payout in batch:
        bonus = await _bonus_since(tx, payout.contract_id) if payout.number else Decimal(0)
        changes = {"amount": payout.amount + bonus, "bonus": bonus, "opens_on": None}
        await owing.put_on_desk(tx, await payouts.change(tx.db, payout.id, **changes))
    return len(batch) == BATCH


async def _bonus_since(tx: Transaction, contract_id: int) -> Decimal:
    """What was credited after the last pension."""
    account = as_pension(await accounts.get(tx, contract_id))
    settled = sum(each.bonus for each in await instalments(tx, contract_id))
    return max(_bonus(tx, account) - settled, Decimal(0))


def _bonus(tx: Transaction, account: PensionAccount) -> Decimal:
    return pension.account(*account.state, tx.today).result.bonus
