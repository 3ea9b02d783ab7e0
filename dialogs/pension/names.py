"""What the variants, plans, covers, grounds and ways of paying a pension are called."""

from collections.abc import Mapping

from core.life import Cover, MainEvents
from core.pension import (
    Cause,
    Choice,
    Condition,
    Frequency,
    Ground,
    Holder,
    Lapse,
    Option,
    Plan,
    Risk,
    Sex,
    Successor,
    Variant,
)
from dialogs.kit.voice import Phrase, Voice, phrase

VARIANT_NAMES: Mapping[Variant, Phrase] = {
    Variant.SAVINGS: phrase("“Pension”"),
    Variant.WITH_DEATH: phrase("“Pension and family”"),
    Variant.WITH_DEATH_AND_DISABILITY: phrase("“Pension and full cover”"),
    Variant.THREE_YEARS: phrase("“Pension in three years”"),
    Variant.CHOSEN_TERM: phrase("“Pension on your date”"),
}

PLAN_NAMES: Mapping[Plan, Phrase] = {
    Plan.MONTHLY: phrase("monthly"),
    Plan.QUARTERLY: phrase("quarterly"),
    Plan.YEARLY: phrase("yearly"),
    Plan.SINGLE: phrase("in one go"),
}

SEX_NAMES: Mapping[Sex, Phrase] = {Sex.FEMALE: phrase("Female"), Sex.MALE: phrase("Male")}

RISK_NAMES: Mapping[Risk, Phrase] = {
    Risk.DEATH: phrase("Cover for death"),
    Risk.DISABILITY: phrase("Cover for disability"),
}

COVER_NAMES: Mapping[Cover, Phrase] = {
    Cover.MAIN: phrase("Main cover"),
    Cover.ACCIDENTAL_DEATH: phrase("Death by accident"),
    Cover.DISABILITY: phrase("Disability from any cause"),
    Cover.ACCIDENTAL_DISABILITY: phrase("Disability by accident"),
    Cover.INJURY: phrase("Injuries"),
    Cover.SICK_LEAVE: phrase("Sick leave for any cause"),
    Cover.ACCIDENTAL_SICK_LEAVE: phrase("Sick leave after an accident"),
}

EVENT_NAMES: Mapping[MainEvents, Phrase] = {
    MainEvents.SURVIVAL: phrase("at the end of the term"),
    MainEvents.DEATH: phrase("in case of death"),
    MainEvents.SURVIVAL_AND_DEATH: phrase("at the end of the term or in case of death"),
}

CONDITION_NAMES: Mapping[Condition, Phrase] = {
    Condition.LIVES_ABROAD: phrase("permanent residence outside Belarus"),
    Condition.INCAPACITATED: phrase("legal capacity limited by a court"),
    Condition.DISABLED: phrase("a disability of any group"),
    Condition.PSYCHIATRIC_REGISTER: phrase("being on a psychiatric register"),
    Condition.HIV: phrase("HIV or AIDS"),
    Condition.EARLIER_ILLNESS: phrase("a past or chronic illness or injury"),
}

HOLDER_NAMES: Mapping[Holder, Phrase] = {
    Holder.INSURED: phrase("the insured person"),
    Holder.OTHER_PERSON: phrase("another person"),
    Holder.EMPLOYER: phrase("the employer"),
}

SUCCESSOR_NAMES: Mapping[Successor, Phrase] = {
    Successor.INSURED: phrase("the insured person"),
    Successor.BENEFICIARY: phrase("the beneficiary"),
    Successor.LEGAL_SUCCESSOR: phrase("the company's legal successor"),
}


LAPSE_NAMES: Mapping[Lapse, Phrase] = {
    Lapse.REDUCE: phrase("the contract goes on without premiums, for a smaller sum"),
    Lapse.TERMINATE: phrase("the contract ends, and the yield is lost"),
}

CAUSE_NAMES: Mapping[Cause, Phrase] = {
    Cause.SALE: phrase("Contract made"),
    Cause.CHANGE: phrase("Terms changed"),
    Cause.HOLIDAYS: phrase("Payment holidays"),
    Cause.REDUCTION: phrase("Sum reduced"),
    Cause.RESUMPTION: phrase("Premiums resumed"),
    Cause.DISABILITY: phrase("Disability benefit granted"),
    Cause.BARRED: phrase("Death and disability cover removed"),
}

GROUND_NAMES: Mapping[Ground, Phrase] = {
    Ground.HOLDER_LIQUIDATED: phrase("The employer was wound up"),
    Ground.HOLDER_DIED: phrase("The policyholder died"),
    Ground.INSURED_DIED: phrase("The insured person died"),
    Ground.EMIGRATED: phrase("Moving abroad for good"),
    Ground.AGREEMENT: phrase("By agreement with the insurer"),
    Ground.UNPAID: phrase("A premium was not paid"),
    Ground.WITHDRAWAL: phrase("At your own wish"),
    Ground.YIELD_REFUSED: phrase("Refusing a new rate of yield"),
    Ground.EARLY_PENSION: phrase("An early state pension"),
    Ground.LEFT_THE_LIST: phrase("Leaving the employer's list"),
}

FREQUENCY_NAMES: Mapping[Frequency, Phrase] = {
    Frequency.MONTHLY: phrase("monthly"),
    Frequency.YEARLY: phrase("yearly"),
}

OPTION_NAMES: Mapping[Option, Phrase] = {
    Option.LUMP_SUM: phrase("All at once"),
    Option.FIXED: phrase("For {years}"),
    Option.LIFE: phrase("For life"),
    Option.GUARANTEED: phrase("For life, {years} guaranteed"),
    Option.FAMILY: phrase("For life, then to the spouse"),
}


def years_name(t: Voice, years: int) -> str:
    return t.plural("{count} year", "{count} years", years)


def choice_name(t: Voice, choice: Choice) -> str:
    return t(OPTION_NAMES[choice.option], years=years_name(t, choice.years))
