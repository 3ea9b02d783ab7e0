"""A change in words, and what it costs or brings back."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from markupsafe import Markup

from core.accident import ChangeKind, Cover, Tariffs
from core.accident.instalments import DAYS_OF_GRACE
from core.dates import DAY
from core.explain import Refused
from core.parties import Person
from core.services.addenda import Change
from core.services.policies import Policy
from core.services.upkeep import changes
from core.services.upkeep.changes import Offer
from dialogs.accident.cover import describe_holder, describe_person
from dialogs.accident.names import COVER_NAMES, people_count
from dialogs.accident.quotes import describe_coefficient
from dialogs.accident.summary import NAMES_SHOWN
from dialogs.kit.context import Context
from dialogs.kit.voice import Voice, lines
from dialogs.people.beneficiaries import describe_beneficiary
from dialogs.upkeep.words import STEPS, in_each_currency, why_not


def facts_of(
    t: Voice, policy: Policy, change: Change, tariffs: Tariffs
) -> Iterator[tuple[str, str]]:
    request = policy.request

    def sum_of(amount: Decimal) -> str:
        money = request.money(amount)
        return t("{each} each", each=money) if request.units > 1 else t.money(money)

    if change.sum:
        yield t("New sum insured"), sum_of(change.sum)
    for rider, amount in change.riders.items():
        yield t(COVER_NAMES[Cover(rider)]), sum_of(amount)
    if change.more_seats:
        yield t("Seats added"), t.number(change.more_seats)
    if change.leaving:
        yield t("No longer insured"), _some(t, change.leaving)
    if change.joining:
        yield t("Newly insured"), _some(t, change.joining)
    if change.kind is ChangeKind.BENEFICIARIES and change.person:
        named = t.listing(describe_beneficiary(t, each) for each in change.beneficiaries)
        yield t("Insured person"), describe_person(t, change.person)
        yield t("Paid in case of death"), named or t("Legal heirs")
    if change.circumstances and change.since:
        yield t("What has changed"), change.circumstances
        yield t("Since when"), t.date(change.since)
    if change.coefficient in tariffs.coefficients and change.coefficient:
        yield t("Coefficient"), describe_coefficient(t, tariffs, change.coefficient)
    if change.holder:
        yield t("New policyholder"), describe_holder(t, change.holder)
        yield t("Phone"), change.holder.phone
    if change.due:
        pay_by = min(change.due + DAYS_OF_GRACE * DAY, policy.contract.last_day)
        yield t("The instalment's due date"), t.date(change.due)
        yield t("The holder undertakes to pay by"), t.date(pay_by)


def describe_change(context: Context, t: Voice, policy: Policy, change: Change) -> str:
    facts = facts_of(t, policy, change, context.tx.edition.accident)
    return lines(*(t("{name}: {value}", name=name, value=value) for name, value in facts))


async def priced(
    context: Context, t: Voice, policy: Policy, change: Change
) -> tuple[Offer | None, str]:
    """Today's offer in words, or why there is none."""
    try:
        offer = await changes.offer(context.tx, policy, change, context.today)
    except Refused as refusal:
        after = policy.latest.terms.application.changed(change)
        return None, why_not(t, refusal.causes, after.people)
    if offer.extra_premium.amount:
        price = t("Extra premium, if paid today: <b>{amount}</b>", amount=offer.extra_premium)
    elif offer.refunds:
        refund = in_each_currency(t, offer.refunds)
        price = t("Refund, if agreed today: <b>{amount}</b>", amount=refund)
    elif change.kind is ChangeKind.FEWER_PEOPLE:
        price = t("<b>There is no refund</b>")
    elif change.kind is ChangeKind.GREATER_RISK:
        price = t("Staff may ask for an extra premium. You will see it before you pay.")
    elif change.kind is ChangeKind.DELAY:
        price = t(
            "Cover goes on once staff agree. If you then do not pay, it ends, and you still owe "
            "for those 30 days (clause 13.2.2)."
        )
    else:
        price = t("This change is free.")
    return offer, lines(price, STEPS.all(t, offer.steps))


def _some(t: Voice, people: Sequence[Person]) -> str:
    if len(people) > NAMES_SHOWN:
        return t("{people}, by the list", people=people_count(t, len(people)))
    return Markup("; ").join(describe_person(t, person) for person in people)
