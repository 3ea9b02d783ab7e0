"""A sentence for each step and refusal of a price, an account and a payment."""

from core.pension import AccountStep, PaymentRefusal, PriceRefusal, PriceStep
from dialogs.kit.voice import phrase

SENTENCES = {
    PriceStep.TERM: phrase(
        "From {start} to {matures_on}: whole periods of {months} mo.: {periods}; days over: {days}"
    ),
    PriceStep.SAVINGS_TARIFF: phrase(
        "The tariff: {net}% at a yield of {yield_percent}% × {load_factor} for our expenses of "
        "{load_percent}% × {days_factor} for the days over = {tariff}%"
    ),
    PriceStep.SAVINGS_PREMIUM: phrase("Savings: {limit} × {tariff}% = <b>{premium}</b>"),
    PriceStep.RISK_TARIFF: phrase(
        "{risk}, at age {age}: {base}% a year × {load_factor} for expenses × {loading} for health "
        "× {years} (years) ÷ {payments} (payments) = {tariff}%"
    ),
    PriceStep.RISK_PREMIUM: phrase("{risk} of {limit} costs <b>{premium}</b>"),
    PriceStep.PREMIUM: phrase("In all: <b>{premium}</b> × {payments} = {total}"),
    PriceRefusal.UNDER_AGE: phrase("The insured person must be {limit} or older, not {age}"),
    PriceRefusal.BARRED_CONDITION: phrase("The rules bar this contract in case of: {condition}"),
    PriceRefusal.TOO_NEAR_PENSION: phrase(
        "This variant needs at least {years} years until pension age, which is on {pension_on}"
    ),
    PriceRefusal.TOO_FAR_FROM_PENSION: phrase(
        "This variant is for the last {years} years before pension age, which is on {pension_on}"
    ),
    PriceRefusal.TERM_OUTSIDE_RANGE: phrase(
        "The term can end from {first} to {last}, but not on {matures_on}"
    ),
    PriceRefusal.START_OUTSIDE_WINDOW: phrase(
        "The contract can start from {first} to {last}, but not on {start}"
    ),
    PriceRefusal.CURRENCY_NOT_OFFERED: phrase("We offer this in {allowed}, but not in {currency}"),
    PriceRefusal.RISK_NOT_IN_VARIANT: phrase("{risk} is not a part of {variant}"),
    PriceRefusal.LIMIT_TOO_LOW: phrase(
        "That saves {limit}, and the least is {bound}, which takes a premium of {premium}"
    ),
    PriceRefusal.LIMIT_TOO_HIGH: phrase(
        "That saves {limit}, and the most is {bound}, which takes a premium of {premium}"
    ),
    PriceRefusal.RISK_ABOVE_LIMIT: phrase(
        "{risk} of {risk_limit} cannot exceed the sum to be saved, {limit}"
    ),
    PriceRefusal.PREMIUM_TOO_LOW: phrase(
        "A premium of {premium} leaves nothing to save: the cover takes {risk_premium}"
    ),
    PriceRefusal.NO_SAVINGS_TARIFF: phrase("Our table {table} has no tariff for these terms"),
    PriceRefusal.NO_RISK_TARIFF: phrase(
        "{risk}: we have no tariff for age {age} and a term, in years, of {years}"
    ),
    AccountStep.PAID_IN: phrase("Paid into savings: {amount}"),
    AccountStep.LOAD_TAKEN: phrase("Less our expenses, {percent}% of each premium: {amount}"),
    AccountStep.YIELD_EARNED: phrase(
        "Plus {percent}% a year, compounded, on each premium from the day after it was paid "
        "until {through}: {amount}"
    ),
    AccountStep.BONUS_ADDED: phrase("Plus the bonus from our investment income: {amount}"),
    AccountStep.BALANCE: phrase("In the account on {on}: <b>{amount}</b>"),
    AccountStep.RISK_PREMIUMS_APART: phrase(
        "Another {amount} paid for death and disability cover, and is not saved"
    ),
    AccountStep.PROJECTED: phrase(
        "If the remaining {to_pay} is paid on time, on {matures_on} the account holds "
        "<b>{amount}</b>, before any future bonus"
    ),
    AccountStep.PAYMENT_SPLIT: phrase(
        "Of {amount}, cover takes {risk} and savings {savings}, including our expenses of {load}"
    ),
    AccountStep.NEXT_PREMIUM: phrase("The next premium, {amount}, is due by {due}"),
    AccountStep.NOTHING_DUE: phrase("No more premiums are due"),
    AccountStep.GRACE: phrase("{overdue} is overdue, and can be paid through {last}"),
    AccountStep.GRACE_OVER: phrase("The time to pay ran out on {last}, so {lapse}"),
    AccountStep.PAID_FROM_BONUS: phrase("{amount} is paid from the bonus, which leaves {left}"),
    PaymentRefusal.NOTHING_TO_PAY: phrase("There is nothing left to pay under this contract"),
    PaymentRefusal.MORE_THAN_OWED: phrase("{amount} is more than all that is left to pay, {owed}"),
    PaymentRefusal.BONUS_TOO_SMALL: phrase("A bonus of {bonus} cannot pay a premium of {amount}"),
}
