"""The people and companies that a row names."""

from datetime import date
from decimal import Decimal

from core.inputs import PersonalNumber
from core.parties import Beneficiary, Company, Person, Policyholder
from core.services.importing import cells
from core.services.importing import columns as c
from core.services.importing.job import BadRow, needed
from core.tables import CellError, Column, Row

WHOLE = Decimal(100)


def holder_of(row: Row) -> Policyholder | Company:
    phone = row.get(c.PHONE) or ""
    if unp := row.get(c.UNP):
        contact = row.get(c.REPRESENTATIVE) or ""
        return Company(name=row[c.HOLDER], unp=unp, representative=contact, phone=phone)
    born = _born(row, c.HOLDER_BORN, "a holder with no УНП is a person", row[c.START])
    try:
        name = cells.name(row[c.HOLDER])
    except CellError as error:
        raise BadRow(row, c.HOLDER, error.detail) from None
    written = row.get(c.PERSONAL_NUMBER)
    number = PersonalNumber(written) if written else None
    in_doubt = number is not None and not (number.check_digit_ok and number.born in (None, born))
    return Policyholder(
        name=name, born=born, phone=phone, personal_number=written, number_in_doubt=in_doubt
    )


def insured_of(row: Row, holder: Policyholder | Company, since: date) -> Person:
    """The holder, where the row names nobody else."""
    name, born = row.get(c.INSURED), row.get(c.INSURED_BORN)
    if isinstance(holder, Policyholder) and name in (None, holder.name) and not born:
        return holder.person
    name = needed(row, c.INSURED, "somebody must be insured")
    return Person(name=name, born=_born(row, c.INSURED_BORN, "a person is named", since))


def beneficiaries_of(row: Row) -> tuple[Beneficiary, ...]:
    slots = [slot for slot in c.BENEFICIARIES if not row.values.keys().isdisjoint(slot)]
    named = tuple(
        Beneficiary(
            name=needed(row, name, "this beneficiary has other details"),
            born=needed(row, born, "a beneficiary is named"),
            percent=row.get(share) or (WHOLE if len(slots) == 1 else Decimal(0)),
        )
        for name, born, share in slots
    )
    shares = [heir.percent for heir in named]
    if named and (sum(shares) != WHOLE or not all(shares)):
        raise BadRow(row, slots[-1][2], "each beneficiary needs a share, and they must make 100")
    return named


def _born(row: Row, column: Column[date], reason: str, since: date) -> date:
    if (born := needed(row, column, reason)) > since:
        raise BadRow(row, column, f"{born} is after the cover starts")
    return born
