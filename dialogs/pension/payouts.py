"""A sentence for each step, refusal and warning of a surrender, a benefit and a pension."""

from core.pension import NoticeWarning, PayoutRefusal, PayoutStep, SurrenderStep
from dialogs.kit.voice import phrase

SENTENCES = {
    SurrenderStep.ENDS: phrase("The contract ends on {ends_on}"),
    SurrenderStep.WHOLE_BALANCE: phrase("The whole account on {on} is paid: {amount}"),
    SurrenderStep.PREMIUMS_LESS_LOAD: phrase(
        "Savings premiums less our expenses: {paid} − {load} = {amount}"
    ),
    SurrenderStep.SHARE_OF_YIELD: phrase("Plus {percent}% of the yield of {earned}: {amount}"),
    SurrenderStep.PREMIUMS_LESS_EXPENSES: phrase(
        "Savings premiums less {percent}% for our expenses: {paid} − {expenses} = {amount}"
    ),
    SurrenderStep.EMPLOYERS_PART_KEPT: phrase("The employer's {amount} is not returned"),
    SurrenderStep.GOES_TO_INSURED: phrase(
        "Nothing is paid out: the contract passes to the insured person with its savings"
    ),
    SurrenderStep.BONUS_LOST: phrase("The bonus of {amount} is lost"),
    SurrenderStep.RISK_PREMIUMS_KEPT: phrase(
        "The {amount} paid for death and disability cover is not returned"
    ),
    SurrenderStep.LATER_PREMIUMS_RETURNED: phrase(
        "The {amount} paid after the end is returned in full"
    ),
    PayoutStep.RISK_BENEFIT: phrase("{risk} pays {amount}"),
    PayoutStep.OVERDUE_WITHHELD: phrase("Less overdue premiums: {withheld}"),
    PayoutStep.TOTAL_PAYABLE: phrase("Payable in all: <b>{amount}</b>"),
    PayoutStep.LUMP_SUM: phrase("The whole sum at once: <b>{amount}</b>"),
    PayoutStep.FIXED_PENSION: phrase(
        "{limit} ÷ {factor} (the term in years, {years}, at a yield of {percent}%) "
        "÷ payments a year = <b>{amount}</b>"
    ),
    PayoutStep.LIFE_PENSION: phrase(
        "{limit} ÷ {factor} (by the life table from age {age}, at a yield of {percent}%) "
        "÷ payments a year = <b>{amount}</b>"
    ),
    PayoutStep.BONUS_WITH_PAYOUT: phrase("The bonus of {amount} comes with the first payment"),
    PayoutStep.LIMIT_TO_HEIRS: phrase("The pension had not begun, so all of {amount} is paid"),
    PayoutStep.PENSIONS_TO_HEIRS: phrase("Pensions still owed: {each} × {count} = {amount}"),
    PayoutStep.PENSION_TO_SPOUSE: phrase("The pension of {amount} goes on to the spouse"),
    PayoutStep.NOTHING_TO_HEIRS: phrase("No guaranteed pensions are left for heirs"),
    PayoutStep.WORKING_DAYS: phrase("Due by {due}: working days from {since}: {days}"),
    PayoutStep.CALENDAR_DAYS: phrase("Due by {due}: calendar days from {since}: {days}"),
    PayoutStep.LATE_PENALTY: phrase("Our penalty: {sum} × {percent}% × {days} (days) = {amount}"),
    PayoutStep.CONVERTED: phrase("{sum} at the rate of {exchange_rate} on {on} is {amount}"),
    PayoutRefusal.NOT_MATURED: phrase("The pension can start from {matures_on}"),
    PayoutRefusal.YEARS_NOT_OFFERED: phrase("The term in years can be {allowed}, not {years}"),
    PayoutRefusal.AGE_OUTSIDE_TABLE: phrase(
        "Our life table has ages {first} to {last}, and not {age}"
    ),
    PayoutRefusal.NOT_COVERED: phrase("{risk} was not in force on {on}"),
    PayoutRefusal.LESSER_GROUP: phrase("Groups I and II are covered, and this is group {group}"),
    NoticeWarning.BEFORE_COVER: phrase("This happened on {on}, and cover began on {first}"),
    NoticeWarning.AFTER_COVER: phrase("This happened on {on}, and cover ran through {last}"),
    NoticeWarning.LATE_NOTICE: phrase("The notice was due by {due}. Days late: {days_late}"),
    NoticeWarning.RISK_NOT_COVERED: phrase("{risk} is not a part of this contract"),
    NoticeWarning.FIRST_YEAR: phrase(
        "Through {last}, an illness from before the contract is not covered"
    ),
    NoticeWarning.FIRST_TWO_YEARS: phrase("Through {last}, suicide is not covered"),
    NoticeWarning.THIRD_GROUP: phrase("The contract does not cover disability group III"),
    NoticeWarning.DISABLED_BEFORE: phrase(
        "Only the first disability of group I or II in a lifetime is covered"
    ),
    NoticeWarning.DISABLED_ABROAD: phrase("A disability has to be established in Belarus"),
    NoticeWarning.PREMIUM_OVERDUE: phrase("Overdue premiums of {amount} may be withheld"),
}
