"""A pension or life contract, or an employee's account under one, from its row."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from pydantic import ValidationError

from core import life, pension
from core.dates import DAY
from core.explain import Refused
from core.life.existing import PolicyPart
from core.money import Currency
from core.parties import Company
from core.services.importing import columns as c
from core.services.importing import savings_columns as s
from core.services.importing.drafts import Draft, Listed, Update, day_in_term, ending, new_phone
from core.services.importing.job import BadRow, Job, needed
from core.services.importing.parties import beneficiaries_of, holder_of, insured_of
from core.services.importing.refusals import Blame, blamed
from core.services.savings.accounts import account_of
from core.services.savings.terms import LifeTerms, Parties, PensionTerms, SavingsTerms
from core.storage.contracts import Contract, Line
from core.storage.insured import InsuredPerson
from core.tables import Column, Row

# An employee who is struck off the list (55) may then take the account over.
STRUCK_OFF = "100"

_BLAME: Blame = {
    **dict.fromkeys(("40", "matures_on"), c.LAST_DAY),
    "11": s.VARIANT,
    "19": c.SUM,
    "yield_percent": s.YIELD,
    "load_percent": s.LOAD,
    "balance": s.BALANCE,
}


def pension_draft(job: Job, rows: Sequence[Row]) -> Draft:
    row, parties = rows[0], _parties(rows[0])
    last_day = row.get(s.LAST_DAY)
    try:
        policy = pension.Policy(
            variant=row[s.VARIANT],
            sex=row[s.SEX],
            holder=_role(parties),
            matures_on=last_day + DAY if last_day else None,
            yield_percent=row.get(s.YIELD),
            load_percent=row.get(s.LOAD),
            limit=row[c.SUM],
            premium=row[c.PREMIUM],
            death_limit=row.get(s.DEATH_LIMIT) or None,
            death_premium=row.get(s.DEATH_PREMIUM),
            disability_limit=row.get(s.DISABILITY_LIMIT) or None,
            disability_premium=row.get(s.DISABILITY_PREMIUM),
            **_basics(row, parties),
        )
        contract = pension.existing_contract(policy, job.edition_on(policy.start).pension)
    except (Refused, ValidationError) as error:
        raise blamed(error, row, _BLAME, c.PREMIUM) from None
    return _draft(row, Line.PENSION, PensionTerms(contract=contract, **vars(parties)))


def life_draft(job: Job, rows: Sequence[Row]) -> Draft:
    row, parties = rows[0], _parties(rows[0])
    riders = {
        cover: (needed(row, limit, "it has a premium"), needed(row, premium, "it has a sum"))
        for cover, (limit, premium) in s.RIDERS.items()
        if row.get(limit) or row.get(premium)
    }
    if (main := row[c.PREMIUM] - sum(premium for _, premium in riders.values())) <= 0:
        raise BadRow(row, c.PREMIUM, "it includes the riders' premiums, so it must exceed them")
    parts = {life.Cover.MAIN: (row[c.SUM], main), **riders}
    try:
        policy = life.Policy(
            matures_on=row[c.LAST_DAY] + DAY,
            events=row[s.EVENTS],
            covers={cover: PolicyPart(limit=p[0], premium=p[1]) for cover, p in parts.items()},
            paid_through=day_in_term(row, s.PAID_THROUGH, row[c.LAST_DAY]),
            disabled_on=day_in_term(row, s.DISABLED_ON, row[c.LAST_DAY]),
            **_balance(job, row),
            **_basics(row, parties),
        )
        contract = life.existing_contract(policy, job.edition_on(policy.start).life)
    except (Refused, ValidationError) as error:
        raise blamed(error, row, _BLAME, c.PREMIUM) from None
    due = life.dues(contract, ()).due
    is_paid = policy.paid_through is not None and (due is None or due >= job.today)
    return _draft(row, Line.LIFE, LifeTerms(contract=contract, **vars(parties)), is_paid)


def update(
    job: Job, rows: Sequence[Row], stored: Contract, _people: Sequence[InsuredPerson]
) -> Update:
    """A new phone, an ending, or a life contract's later balance."""
    row, stated = rows[0], _parties(rows[0])
    terms, changes = account_of(stored, ()).terms, dict[str, object]()
    column, clause = _end(row)
    columns = ending(row, column, stored, clause)
    if phone := new_phone(stated.client_phone, stored, stated.client_name):
        changes |= {"holder": stated.holder, "insured_phone": stated.insured_phone}
        columns["holder_phone"] = phone
    if isinstance(terms, LifeTerms) and (balance := _balance(job, row)):
        contract = terms.contract.model_copy(update=balance)
        is_recent = balance["balance_on"] >= (terms.contract.balance_on or date.min)
        if is_recent and contract != terms.contract:
            changes["contract"] = contract
    if changes:
        columns["terms"] = terms.model_copy(update=changes).model_dump(mode="json")
    return Update(columns)


def _parties(row: Row) -> Parties:
    holder = holder_of(row)
    if isinstance(holder, Company):
        needed(row, c.ACCOUNT, "each employee has an account of their own (58.1)")
    elif row.get(c.ACCOUNT) or row.get(c.LEFT):
        column = c.ACCOUNT if row.get(c.ACCOUNT) else c.LEFT
        raise BadRow(row, column, "only for a company's contract, and this row has no УНП")
    return Parties(
        holder=holder,
        insured=insured_of(row, holder, row[c.START]),
        beneficiaries=beneficiaries_of(row),
        collective_number=row[c.NUMBER] if isinstance(holder, Company) else None,
        insured_phone=row.get(c.INSURED_PHONE),
    )


def _role(parties: Parties) -> pension.Holder:
    if parties.is_collective:
        return pension.Holder.EMPLOYER
    is_own = parties.holder_person == parties.insured
    return pension.Holder.INSURED if is_own else pension.Holder.OTHER_PERSON


def _basics(row: Row, parties: Parties) -> dict[str, Any]:
    return {
        "born": parties.insured.born,
        "start": row[c.START],
        "plan": row[c.SAVINGS_PLAN],
        "currency": row.get(c.CURRENCY) or Currency.BYN,
    }


def _balance(job: Job, row: Row) -> dict[str, Any]:
    if row.get(s.BALANCE) is None and row.get(s.BALANCE_ON) is None:
        return {}
    if (day := needed(row, s.BALANCE_ON, "a balance is given")) > job.today:
        raise BadRow(row, s.BALANCE_ON, f"{day} is in the future")
    return {"balance": needed(row, s.BALANCE, "its date is given"), "balance_on": day}


def _end(row: Row) -> tuple[Column[date], str | None]:
    return (c.LEFT, STRUCK_OFF) if row.get(c.LEFT) else (c.ENDED, None)


def _draft(row: Row, line: Line, terms: SavingsTerms, is_paid_to_date: bool = False) -> Draft:
    last_day, (column, clause) = terms.contract.terms.matures_on - DAY, _end(row)
    return Draft(
        line=line,
        holder_name=terms.client_name,
        holder_phone=terms.client_phone,
        last_day=last_day,
        terms=terms,
        people=[Listed(terms.insured, terms.insured == terms.holder_person, None)],
        ended_on=day_in_term(row, column, last_day),
        end_clause=clause,
        is_paid_to_date=is_paid_to_date,
    )
