"""Acts against the sums insured, added up afresh and not by the rules that made the acts."""

from collections import defaultdict
from collections.abc import AsyncIterator, Iterator
from decimal import Decimal

from pydantic import ValidationError

from core import accident, life
from core.money import round_half_up
from core.parties import Person
from core.services import roster
from core.services.claims.lines.life import limits_left
from core.services.claims.lines.rulebook import EarlierActs
from core.services.policies import Policy
from core.storage import acts, claims, holdings
from core.storage.contracts import Contract, Line
from core.storage.schema import Db


async def excesses(db: Db) -> AsyncIterator[str]:
    async for contract in holdings.contracts_with_acts(db):
        try:
            faults = await _of_contract(db, contract)
        except ValidationError:
            faults = ["its terms, a claim or an act cannot be read"]
        for fault in faults:
            yield f"Contract {contract.number}: {fault}."


async def _of_contract(db: Db, contract: Contract) -> list[str]:
    made = await acts.of_contract(db, contract.id)
    made_for = [(act, await claims.get(db, act.claim_id)) for act in made]
    if contract.line is Line.ACCIDENT:
        return [*_above_covers(made_for), *_above_sums(Policy.of(contract), made_for)]
    # A pension pays out savings as well, so it has no fixed ceiling.
    return [*_above_limits(contract, made_for)] if contract.line is Line.LIFE else []


def _above_covers(made: EarlierActs) -> Iterator[str]:
    for act, claim in made:
        covered = round_half_up(sum(p.amount for p in act.payments) * (act.rate or Decimal(1)))
        if act.roubles > covered:
            yield f"claim {claim.number} is paid {act.roubles} BYN, and its covers give {covered}"


def _above_sums(policy: Policy, made: EarlierActs) -> Iterator[str]:
    """Sums change with addenda, so each is taken at the highest that it has been."""
    sold = policy.sold
    stages = [sold, *(sold.on(addendum.effective) for addendum in sold.addenda)]
    versions = [accident.Contract.sold_as(terms.application.request) for terms in stages]
    places = roster.places_ever(sold)
    paid = defaultdict[accident.Cover, dict[int | Person, Decimal]](lambda: defaultdict(Decimal))
    for act, claim in made:
        who = places.get(claim.report.person, claim.report.person)
        for payment in act.payments:
            paid[payment.cover][who] += payment.amount
    for cover, by_person in paid.items():
        having = [version for version in versions if cover in version.sums]
        each = max((version.sums[cover] for version in having), default=Decimal(0))
        in_all = max((version.total(cover) for version in having), default=Decimal(0))
        if (most := max(by_person.values())) > each:
            yield f"one person is paid {most:.2f} from the {cover} cover of {each:.2f}"
        # People who join a list bring sums of their own; seats do not.
        elif not places and (total := sum(by_person.values())) > in_all:
            yield f"{total:.2f} is paid from the {cover} cover of {in_all:.2f} in all"


def _above_limits(contract: Contract, made: EarlierActs) -> Iterator[str]:
    for count, (act, claim) in enumerate(made):
        left = limits_left(contract, act.assessment.event, claim.report.happened_on, made[:count])
        for cover, amount in act.assessment.amounts.items():
            # The main cover may bring a bonus on top of its limit.
            if cover is not life.Cover.MAIN and amount > (most := left.get(cover, Decimal(0))):
                yield f"claim {claim.number} is paid {amount:.2f} of {most:.2f} left for {cover}"
