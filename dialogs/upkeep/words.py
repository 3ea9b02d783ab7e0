"""The rules of changes, dues and refunds in words."""

from collections.abc import Iterable, Mapping, Sequence

from core.accident import ChangeKind, Cover, Ground, UpkeepRefusal, UpkeepStep
from core.explain import Reason
from core.money import Money
from core.parties import Person
from dialogs.accident import quotes
from dialogs.accident.names import COVER_NAMES
from dialogs.kit.reasons import Wording
from dialogs.kit.voice import Phrase, Voice, lines, phrase

CAUSES_SHOWN = 8

CHANGE_LABELS: Mapping[ChangeKind, Phrase] = {
    ChangeKind.HIGHER_SUM: phrase("Raise the sum"),
    ChangeKind.RIDERS: phrase("Add a cover"),
    ChangeKind.MORE_PEOPLE: phrase("Add people"),
    ChangeKind.FEWER_PEOPLE: phrase("Take people off"),
    ChangeKind.REPLACEMENT: phrase("Replace a person"),
    ChangeKind.BENEFICIARIES: phrase("Who is paid"),
    ChangeKind.GREATER_RISK: phrase("Risk has grown"),
    ChangeKind.NEW_HOLDER: phrase("Pass it on"),
    ChangeKind.DELAY: phrase("Pay later"),
}
CHANGE_TITLES: Mapping[ChangeKind, Phrase] = {
    ChangeKind.HIGHER_SUM: phrase("a higher sum insured"),
    ChangeKind.RIDERS: phrase("an extra cover"),
    ChangeKind.MORE_PEOPLE: phrase("more insured people"),
    ChangeKind.FEWER_PEOPLE: phrase("fewer insured people"),
    ChangeKind.REPLACEMENT: phrase("replacing an insured person"),
    ChangeKind.BENEFICIARIES: phrase("new beneficiaries"),
    ChangeKind.GREATER_RISK: phrase("an increase of risk"),
    ChangeKind.NEW_HOLDER: phrase("a new policyholder"),
    ChangeKind.DELAY: phrase("30 more days to pay"),
}
GROUND_NAMES: Mapping[Ground, Phrase] = {
    Ground.AGREEMENT: phrase("By agreement with the insurer"),
    Ground.RISK_CEASED: phrase("The risk no longer exists"),
    Ground.HOLDER_DIED: phrase("The policyholder has died"),
    Ground.HOLDER_LIQUIDATED: phrase("The company is wound up"),
    Ground.HOLDER_WITHDREW: phrase("Giving it up, with no refund"),
    Ground.TOP_UP_REFUSED: phrase("Extra premium was refused"),
    Ground.RISK_CONCEALED: phrase("A greater risk was concealed"),
    Ground.STRUCK_OFF: phrase("People were taken off the list"),
    Ground.FEWER_VISITORS: phrase("Fewer visitors came"),
}

STEPS = Wording(
    {
        UpkeepStep.TOP_UP: phrase("{cover}: {added} × {rate}% × {days} ÷ 365 days = {amount}"),
        UpkeepStep.RISK_TOP_UP: phrase(
            "{cover}: ({after} − {before}) × {days} ÷ {term_days} days = {amount}"
        ),
        UpkeepStep.TOTAL_TOP_UP: phrase("Together: {amount}"),
        UpkeepStep.UNUSED_DAYS: phrase(
            "Unused days are {unused} of {days}: {paid} × {unused} ÷ {days} = {amount}"
        ),
        UpkeepStep.UNUSED_SHARE: phrase(
            "For {people} of {among} people, and {unused} of {days} days, from {paid}: {amount}"
        ),
        UpkeepStep.LOSSES_DEDUCTED: phrase("Less the insurer's losses of {losses}"),
        UpkeepStep.TOTAL_REFUND: phrase("Together: {amount}"),
        UpkeepStep.NO_REFUND_ON_WITHDRAWAL: phrase(
            "The premium is not returned to a holder who gives the policy up"
        ),
        UpkeepStep.NO_REFUND_AFTER_CLAIM: phrase(
            "The premium is not returned once a claim is paid, or while one is open"
        ),
        UpkeepStep.CLAIMANTS_LEFT_OUT: phrase(
            "Nothing is returned for those who have claimed. They number {people}"
        ),
        UpkeepStep.NOTHING_UNUSED: phrase("No days that were paid for are left unused"),
        UpkeepStep.REFUND_DEADLINE: phrase("The refund is due by {due}"),
        UpkeepStep.REFUND_PENALTY: phrase("{sum} × {percent}% a day × {days} = {amount}"),
        UpkeepStep.NEXT_PART: phrase("{amount} is due by {due}"),
        UpkeepStep.DEBT: phrase(
            "For the days covered on credit: {part} × {covered} ÷ {days} − {paid} = {amount}"
        ),
        UpkeepStep.ALL_PAID: phrase("The premium is paid in full"),
    },
    {Cover: COVER_NAMES},
)

REFUSALS = Wording(
    {
        **quotes.REFUSALS.sentences,
        UpkeepRefusal.NOT_RUNNING: phrase("The policy has ended, or ends before that"),
        UpkeepRefusal.VARIANT_IS_FIXED: phrase(
            "The cover of {variant} cannot grow during its term"
        ),
        UpkeepRefusal.NOT_A_YEAR: phrase("The cover of a policy for less than a year cannot grow"),
        UpkeepRefusal.COMPANIES_ONLY: phrase("Only a company can change the number of people"),
        UpkeepRefusal.NO_RIDERS_LEFT: phrase("This policy takes no further extra cover"),
        UpkeepRefusal.RIDER_HELD: phrase("{rider} is on the policy already"),
        UpkeepRefusal.NAMES_NOBODY: phrase("This policy insures seats, and names nobody"),
        UpkeepRefusal.SEATS_ARE_FIXED: phrase("A car has only the seats that its maker gave it"),
        UpkeepRefusal.SUM_NOT_HIGHER: phrase("The new sum must be above the present {sum}"),
        UpkeepRefusal.NOBODY_LEFT: phrase("Nobody would be left. End the policy instead"),
        UpkeepRefusal.NOT_INSURED: phrase("{name} is not on the policy"),
        UpkeepRefusal.ALREADY_INSURED: phrase("{name} is on the policy already"),
        UpkeepRefusal.HAS_CLAIMED: phrase("{name}: it is too late, as a claim has been made"),
        UpkeepRefusal.NOTHING_TO_DELAY: phrase("There is no instalment that could be put off"),
        UpkeepRefusal.REFUND_HAS_FALLEN: phrase(
            "A claim has come in since, so the refund that was shown no longer holds. "
            "It takes a new request"
        ),
        UpkeepRefusal.ALREADY_RENEWED: phrase("This policy is renewed already"),
        UpkeepRefusal.TOO_EARLY_TO_RENEW: phrase("Renewal opens on {opens}"),
        UpkeepRefusal.NO_DEFERRAL: phrase("Only a policy for whole years can be renewed on credit"),
    },
    quotes.REFUSALS.names,
)


def why_not(t: Voice, causes: Sequence[Reason], people: Sequence[Person] = ()) -> str:
    """`people` are those whom the causes count."""
    shown: Iterable[Reason] = causes[:CAUSES_SHOWN]
    return lines(
        t("<b>This cannot be done</b>"),
        REFUSALS.all(t, shown, person=lambda index: people[index].name),
    )


def in_each_currency(t: Voice, parts: Iterable[Money]) -> str:
    return t.listing(map(t.money, parts))
