"""Who is on an accident contract, and the addenda by which people join and leave it (5.7)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from core.accident import VARIANTS, ChangeKind, Insured, Quote, QuoteRequest
from core.parties import Company, Person, Policyholder
from core.services.addenda import Addendum, Change
from core.services.importing import accident_columns as a
from core.services.importing import columns as c
from core.services.importing.drafts import Listed, day_in_term
from core.services.importing.job import AlreadyNoted, BadRow, Job
from core.services.importing.parties import insured_of
from core.services.policies import Terms
from core.tables import Row


@dataclass(frozen=True, slots=True)
class Member:
    row: Row
    listed: Listed
    joined: date | None
    left: date | None

    @property
    def person(self) -> Person:
        return self.listed.person


def members_of(job: Job, rows: Sequence[Row], holder: Policyholder | Company) -> list[Member]:
    if not VARIANTS[rows[0][a.VARIANT]].names_people:
        if len(rows) > 1 or c.INSURED in rows[0].values:
            raise BadRow(rows[-1], c.INSURED, "this variant names nobody, and takes one row")
        return []
    members: dict[Person, Member] = {}
    for row in rows:
        with job.noting_bad_row():
            member = _member(row, holder)
            if (first := members.setdefault(member.person, member)) is not member:
                raise BadRow(row, c.INSURED, f"the same person as in row {first.row.number}")
    if not members:
        raise AlreadyNoted
    return list(members.values())


def _member(row: Row, holder: Policyholder | Company) -> Member:
    joined, left = (day_in_term(row, column, row[c.LAST_DAY]) for column in (a.JOINED, c.LEFT))
    joined = None if joined == row[c.START] else joined
    if (joined or left) and not isinstance(holder, Company):
        raise BadRow(row, a.JOINED if joined else c.LEFT, "only a company's list can change")
    if joined and left and left <= joined:
        raise BadRow(row, c.LEFT, "not after the day of joining")
    person = insured_of(row, holder, joined or row[c.START])
    is_holder = isinstance(holder, Policyholder) and person == holder.person
    return Member(row, Listed(person, is_holder, row.get(c.INSURED_PHONE)), joined, left)


def with_changes(sold: Terms, members: Sequence[Member], today: date) -> Terms:
    """`sold` itself, if it has every joining and leaving already."""
    joined = {(p, each.effective) for each in sold.addenda for p in each.change.joining}
    left = {(p, each.effective) for each in sold.addenda for p in each.change.leaving}
    moves: defaultdict[tuple[date, bool], list[Member]] = defaultdict(list)
    for member in members:
        if member.joined and (member.person, member.joined) not in joined:
            moves[member.joined, False].append(member)
        if member.left and (member.person, member.left) not in left:
            moves[member.left, True].append(member)
    if not moves:
        return sold

    latest, addenda = sold.on(date.max), list(sold.addenda)
    application, quote = latest.application, latest.quote
    last_change = max((each.effective for each in addenda if each.quote), default=date.min)
    for (day, leaves), movers in sorted(moves.items()):
        column, insured = c.LEFT if leaves else a.JOINED, set(application.people)
        for mover in movers:
            if (mover.person in insured) != leaves:
                raise BadRow(mover.row, column, "the contract has another date for this person")
        if day < last_change:
            raise BadRow(movers[0].row, column, f"before the latest change, on {last_change}")
        change = _change(tuple(mover.person for mover in movers), leaves)
        application = application.changed(change)
        if not application.people:
            raise BadRow(movers[-1].row, column, "nobody would be left; end the contract instead")
        quote = _resized(quote, application.request)
        number = len(addenda) + 1
        addenda.append(
            Addendum(number=number, change=change, made_on=today, effective=day, quote=quote)
        )
    return sold.model_copy(update={"addenda": tuple(addenda)})


def _change(people: tuple[Person, ...], leaves: bool) -> Change:
    if leaves:
        return Change(kind=ChangeKind.FEWER_PEOPLE, leaving=people)
    declared = tuple(Insured(born=person.born) for person in people)
    return Change(kind=ChangeKind.MORE_PEOPLE, joining=people, declared=declared)


def _resized(quote: Quote, request: QuoteRequest) -> Quote:
    """The sums follow the number of people. The money was settled outside the bot."""
    covers = tuple(
        price.model_copy(update={"total_sum": request.sums[price.cover] * request.units})
        for price in quote.covers
    )
    return quote.model_copy(update={"total_sum": request.sum * request.units, "covers": covers})
