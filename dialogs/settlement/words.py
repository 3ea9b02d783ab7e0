"""A payout's steps in words."""

from collections.abc import Iterable

from markupsafe import Markup

from core.accident import Cover, PayoutRefusal, PayoutStep, Variant
from core.money import Money
from core.parties import Beneficiary
from core.services.claims.reckoning import Reckoning
from dialogs.accident.names import COVER_NAMES, VARIANT_NAMES
from dialogs.kit.reasons import Wording
from dialogs.kit.voice import Voice, bullets, lines, paragraphs, phrase

GROUPS = {1: "I", 2: "II", 3: "III"}

STEPS = Wording(
    {
        PayoutStep.SHARE_OF_LUMP_SUM: phrase(
            "The sum is shared by those in the car: {total} ÷ {occupants} = {share}"
        ),
        PayoutStep.INJURY_ARTICLE: phrase("Article {article} of the injury table gives {percent}%"),
        PayoutStep.ARTICLE_109_LEFT_OUT: phrase(
            "Article 109 pays once in a year of the contract, so a repeat is left out"
        ),
        PayoutStep.INJURY_BENEFIT: phrase("{cover}: {sum} × {percent}% = {amount}"),
        PayoutStep.DISABILITY_BENEFIT: phrase(
            "{cover}, group {group}: {sum} × {percent}% = {amount}"
        ),
        PayoutStep.DEATH_BENEFIT: phrase("{cover}: the whole sum, {sum}"),
        PayoutStep.SAME_HARM_DEDUCTED: phrase(
            "{paid} was paid for the same harm before, which leaves {amount}"
        ),
        PayoutStep.PERSON_LIMIT: phrase(
            "Of this person's {sum}, {paid} has been paid, which leaves {amount}"
        ),
        PayoutStep.CONTRACT_LIMIT: phrase(
            "Of the contract's {sum}, {paid} has been paid, which leaves {amount}"
        ),
        PayoutStep.TOTAL_BENEFIT: phrase("All covers together give {amount}"),
        PayoutStep.ADVANCE: phrase("Of {benefit}, an advance of {advance} is paid now"),
        PayoutStep.CONTRACT_EXHAUSTED: phrase("The whole sum is now paid, so the contract ends"),
        PayoutStep.PREMIUM_WITHHELD: phrase(
            "An unpaid premium of {withheld} is kept back, which leaves {amount}"
        ),
        PayoutStep.CONVERTED: phrase("{payable} at the day's rate of {exchange_rate} is {amount}"),
        PayoutStep.DEADLINE: phrase("Working days from {since}: {days}, so by {due}"),
        PayoutStep.LATE_PENALTY: phrase(
            "{percent}% for each day late: {sum} × {percent}% × {days} = {amount}"
        ),
    },
    {Cover: COVER_NAMES},
)

REFUSALS = Wording(
    {
        PayoutRefusal.INJURY_NOT_COVERED: phrase("{variant} pays nothing for an injury alone"),
        PayoutRefusal.DISABILITY_NOT_COVERED: phrase(
            "{variant} pays nothing for disability as such"
        ),
        PayoutRefusal.DISABLED_BEFORE: phrase(
            "The person had disability group III when insured, so a higher group is not covered"
        ),
        PayoutRefusal.ARTICLE_109_ALREADY_PAID: phrase(
            "Article 109 has been paid already for the year from {first} to {last}"
        ),
        PayoutRefusal.ARTICLE_109_SHORT_TERM: phrase(
            "Article 109 is not paid on a contract of less than a year"
        ),
        PayoutRefusal.NOT_INSURED_THAT_DAY: phrase("The person was not on the policy that day"),
        PayoutRefusal.ADVANCE_TOO_LARGE: phrase(
            "An advance of {advance} is more than the {benefit} due"
        ),
    },
    {Variant: VARIANT_NAMES},
)


def describe_shares(t: Voice, shares: Iterable[tuple[Beneficiary, Money]]) -> Markup:
    return bullets(
        *(
            t(
                "{name}, {percent}%: {amount}",
                name=person.name,
                percent=person.percent,
                amount=amount,
            )
            for person, amount in shares
        )
    )


def describe_reckoning(t: Voice, reckoning: Reckoning, wording: Wording) -> Markup:
    doubts = wording.all(t, reckoning.benefit.doubts)
    return paragraphs(
        wording.all(t, reckoning.benefit.steps),
        lines(
            t("To pay: <b>{amount}</b>", amount=reckoning.benefit.payable),
            describe_shares(t, reckoning.shares),
        ),
        lines(t("⚠️ <b>Check</b>"), doubts) if doubts else None,
    )
