"""What a variant pays for and what it does not, and what a contract's sums come to."""

from collections.abc import Collection, Mapping

from markupsafe import Markup

from core.accident import VARIANTS, Cover, Event, Option, Quote, QuoteRequest, Rider, Variant
from core.accident.eligibility import DISABILITY_RIDERS
from core.parties import Company, Person, Policyholder, Vehicle
from dialogs.accident.names import COVER_NAMES, seats_name
from dialogs.kit.voice import Phrase, Voice, lines, phrase

_ALWAYS = phrase("It works day and night, in Belarus and abroad.")
# By whether the way to work is covered, and whether business trips are.
_AT_WORK: Mapping[tuple[bool, bool], Phrase] = {
    (True, True): phrase("It works at work, on the way there and back, and on business trips."),
    (True, False): phrase("It works at work and on the way there and back, but not on trips."),
    (False, True): phrase("It works at work and on business trips, but not on the way to work."),
    (False, False): phrase("It works at work, but not on the way there or on business trips."),
}

_WHEN: Mapping[Variant, Phrase] = {
    Variant.MOTOR: phrase("It covers everybody in the car in a crash, a fire or an explosion."),
    Variant.EVENT_VISITORS: phrase("It works during the event, and 30 minutes before and after."),
    Variant.GUESTS: phrase("It works from check-in to check-out."),
    Variant.CREW: phrase("It covers an air accident, from boarding until leaving the aircraft."),
    Variant.PARACHUTISTS: phrase("It works from boarding until landing."),
}

_PAYS: Mapping[Event, Phrase] = {
    Event.INJURY: phrase(
        "An injury, a burn or poisoning: a share of the sum, by how serious it is"
    ),
    Event.DISABILITY: phrase("Disability after an accident: 60%, 80% or all of the sum"),
    Event.DEATH: phrase("Death in an accident: the whole sum, less earlier payouts"),
}


def when_it_works(t: Voice, variant: Variant, options: Collection[Option] = ()) -> str:
    if Option.BUSINESS_TRIPS_ONLY in options:
        return t("It works only on business trips, day and night.")
    if Option.DURING_EVENT_ONLY in options:
        return t("It works during the event.")
    if variant in (Variant.AT_WORK, Variant.SPECIAL):
        on_trips = variant is Variant.AT_WORK or Option.WITH_BUSINESS_TRIPS in options
        return t(_AT_WORK[Option.NO_COMMUTE not in options, on_trips])
    return t(_WHEN.get(variant, _ALWAYS))


def pays_for(t: Voice, variant: Variant, riders: Collection[Rider] = ()) -> list[str]:
    events: list[str] = [t(_PAYS[event]) for event in VARIANTS[variant].events]
    if DISABILITY_RIDERS.intersection(riders):
        events.append(t("Disability after an accident: 60%, 80% or all of the extra cover's sum"))
    return events


def does_not_pay_for(t: Voice, variant: Variant, riders: Collection[Rider] = ()) -> list[str]:
    events = VARIANTS[variant].events
    exclusions: list[str] = [
        t("Illness, drunk or unlicensed driving, breaking the law, or harm done on purpose")
    ]
    if Event.INJURY not in events:
        exclusions.append(t("An injury that heals without disability"))
    if Event.DISABILITY not in events and DISABILITY_RIDERS.isdisjoint(riders):
        exclusions.append(t("Disability, over and above the injury itself"))
    if variant is Variant.MOTOR:
        exclusions.append(t("Driving lessons, races, or misuse of the car"))
    return exclusions


def describe_cover(t: Voice, variant: Variant, riders: Collection[Rider] = ()) -> str:
    return lines(
        t("<b>Pays for</b>"),
        *(Markup("✅ ") + item for item in pays_for(t, variant, riders)),
        t("<b>Does not pay for</b>"),
        *(Markup("✖️ ") + item for item in does_not_pay_for(t, variant, riders)),
    )


def describe_sums(t: Voice, request: QuoteRequest, quote: Quote) -> str:
    total = request.money(quote.total_sum)
    if quote.sum_per_person is None or quote.sum_per_person == quote.total_sum:
        main = t("Sum insured: <b>{total}</b>", total=total)
    else:
        each = request.money(quote.sum_per_person)
        main = t("Sum insured: <b>{total}</b>, or {each} each", total=total, each=each)

    def rider_line(rider: Rider) -> str:
        amount = request.money(request.riders[rider])
        value = t("{each} each", each=amount) if request.units > 1 else amount
        return t("{name}: {value}", name=t(COVER_NAMES[Cover(rider)]), value=value)

    return lines(main, *map(rider_line, request.riders))


def describe_holder(t: Voice, holder: Policyholder | Company) -> str:
    if isinstance(holder, Company):
        return t("{name}, UNP {unp}", name=holder.name, unp=holder.unp)
    return describe_person(t, holder)


def describe_person(t: Voice, person: Person) -> str:
    return t("{name}, born {born}", name=person.name, born=person.born)


def describe_vehicle(t: Voice, vehicle: Vehicle) -> str:
    seats = seats_name(t, vehicle.seats)
    return t("{model}, {plate}, {seats}", model=vehicle.model, plate=vehicle.plate, seats=seats)
