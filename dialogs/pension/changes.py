"""A sentence for each step and refusal of a change to a pension contract."""

from core.pension import ChangeRefusal, ChangeStep
from dialogs.kit.voice import phrase

SENTENCES = {
    ChangeStep.TAKES_EFFECT: phrase("The new terms apply from {since}"),
    ChangeStep.ACCOUNT_CONVERTED: phrase(
        "The account moves from {old} to {new}: 1 {old} = {exchange_rate} {new}"
    ),
    ChangeStep.MATURITY_MOVED: phrase("The end of the term moves from {old} to {new}"),
    ChangeStep.PAID_UP_LIMIT: phrase(
        "The {saved} saved so far grows at {percent}% a year to {amount} by {matures_on}"
    ),
    ChangeStep.EARLIER_COVER_KEPT: phrase(
        "{risk} of {limit} keeps its old price, of which {unpaid} is still to be paid"
    ),
    ChangeStep.HOLIDAYS: phrase(
        "Nothing goes into savings from {first} to {last}. Cover for that time costs {premium}"
    ),
    ChangeStep.REDUCED: phrase("The sum at the end of the term falls from {old} to <b>{new}</b>"),
    ChangeStep.COVER_ENDED: phrase("{risk} ends on {since}"),
    ChangeStep.RISK_PREMIUM_RETURNED: phrase("We return {amount} that was paid for that cover"),
    ChangeStep.PASSED_ON: phrase("The new policyholder is {successor}"),
    ChangeStep.EMPLOYERS_PREMIUMS_STAY: phrase(
        "What the employer paid stays in the account, but is not returned if you withdraw early"
    ),
    ChangeRefusal.NOTHING_CHANGES: phrase("These are the terms that the contract has already"),
    ChangeRefusal.BEFORE_LAST_CHANGE: phrase(
        "A change on {on} would come before the last one, made on {agreed_on}"
    ),
    ChangeRefusal.MATURED: phrase("Saving under this contract ends on {matures_on}"),
    ChangeRefusal.NO_PERIOD_LEFT: phrase(
        "No whole period of payment is left between {since} and {matures_on}"
    ),
    ChangeRefusal.LAPSED: phrase("The time to pay an overdue premium ran out on {last}"),
    ChangeRefusal.NOT_LAPSED: phrase("No premium is more than 30 days overdue"),
    ChangeRefusal.NOT_REDUCED: phrase("Premiums have not stopped, so there is nothing to resume"),
    ChangeRefusal.MUST_TERMINATE: phrase(
        "If premiums do not resume after holidays, the contract has to end"
    ),
    ChangeRefusal.VARIANT_NOT_ALLOWED: phrase("The variant can become {allowed}, not {variant}"),
    ChangeRefusal.VARIANT_FIXED: phrase("Since {since}, the variant can no longer be changed"),
    ChangeRefusal.NOT_TIED_TO_PENSION_AGE: phrase(
        "The term of {variant} does not depend on pension age"
    ),
    ChangeRefusal.RATE_MISSING: phrase("We have no official rate of {currency} for that day yet"),
    ChangeRefusal.BELOW_PAID_UP: phrase(
        "What is saved already grows to {paid_up}, so the sum cannot be {limit}"
    ),
    ChangeRefusal.NO_SUCH_COVER: phrase("The contract has no such cover"),
    ChangeRefusal.HOLIDAYS_NOT_IN_VARIANT: phrase("{variant} has no payment holidays"),
    ChangeRefusal.HOLIDAYS_TOO_EARLY: phrase("Holidays can be taken from {first}"),
    ChangeRefusal.HOLIDAYS_LENGTH: phrase("Holidays last {least} to {most} months, not {months}"),
    ChangeRefusal.HOLIDAYS_RUNNING: phrase(
        "New holidays can follow only once a premium is paid after those that end on {last}"
    ),
    ChangeRefusal.ENDS_TOO_LATE: phrase(
        "As it is paid now, the contract can end no later than {last}"
    ),
    ChangeRefusal.WRONG_HOLDER: phrase("This does not apply where the policyholder is {holder}"),
    ChangeRefusal.WRONG_SUCCESSOR: phrase("The new policyholder can be {allowed}, not {successor}"),
}
