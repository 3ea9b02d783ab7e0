"""What the variants, covers, plans and conditions are called."""

from collections.abc import Mapping

from core.accident import Condition, Cover, MotorSystem, Plan, Term, Variant
from dialogs.kit.voice import Phrase, Voice, phrase

VARIANT_NAMES: Mapping[Variant, Phrase] = {
    Variant.STANDARD: phrase("“Standard”"),
    Variant.FRIENDLY: phrase("“Friendly”"),
    Variant.STANDARD_PLUS: phrase("“Standard Plus”"),
    Variant.BASIC: phrase("“Basic”"),
    Variant.MOTOR: phrase("“Driver and passengers”"),
    Variant.AT_WORK: phrase("“At work”"),
    Variant.ROUND_THE_CLOCK: phrase("“Round the clock”"),
    Variant.EVENT_VISITORS: phrase("“Event visitors”"),
    Variant.GUESTS: phrase("“Hotel and resort guests”"),
    Variant.CREW: phrase("“Air crew”"),
    Variant.PARACHUTISTS: phrase("“Parachutists”"),
    Variant.SPECIAL: phrase("“Special”"),
    Variant.GIFT: phrase("“As a gift”"),
}

COVER_NAMES: Mapping[Cover, Phrase] = {
    Cover.MAIN: phrase("Main cover"),
    Cover.DISABILITY: phrase("Extra cover for disability"),
    Cover.DEATH: phrase("Extra cover for death"),
    Cover.DISABILITY_AND_DEATH: phrase("Extra cover for disability and death"),
}

CONDITION_NAMES: Mapping[Condition, Phrase] = {
    Condition.DISABILITY_1: phrase("disability group I"),
    Condition.DISABILITY_2: phrase("disability group II"),
    Condition.DISABILITY_3: phrase("disability group III"),
    Condition.DISABLED_CHILD: phrase("a child's disability"),
    Condition.HIV: phrase("HIV or AIDS"),
    Condition.MENTAL_ILLNESS: phrase("a mental illness"),
    Condition.PROSECUTED: phrase("a criminal investigation or prison sentence"),
    Condition.CONSCRIPT: phrase("conscript military service"),
}

PLAN_NAMES: Mapping[Plan, Phrase] = {
    Plan.SINGLE: phrase("in one go"),
    Plan.TWO_PARTS: phrase("in two parts"),
    Plan.YEARLY: phrase("yearly"),
    Plan.HALF_YEARLY: phrase("twice a year"),
    Plan.QUARTERLY: phrase("quarterly"),
    Plan.MONTHLY: phrase("monthly"),
}

SYSTEM_NAMES: Mapping[MotorSystem, Phrase] = {
    MotorSystem.SEATS: phrase("A sum for each seat"),
    MotorSystem.LUMP_SUM: phrase("One sum for the whole car"),
}


def term_name(t: Voice, term: Term) -> str:
    if term.years:
        return t.plural("{count} year", "{count} years", term.years)
    if term.months:
        return t.plural("{count} month", "{count} months", term.months)
    return t.plural("{count} day", "{count} days", term.days)


def seats_name(t: Voice, seats: int) -> str:
    return t.plural("{count} seat", "{count} seats", seats)


def people_count(t: Voice, people: int) -> str:
    return t.plural("{count} person", "{count} people", people)
