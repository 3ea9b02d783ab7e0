"""The shop window."""

from collections.abc import Mapping

from core.accident import VARIANTS, Variant
from core.services.offers import Shelf
from dialogs.accident.cover import describe_cover, when_it_works
from dialogs.accident.names import VARIANT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, grid, menu_button
from dialogs.kit.voice import Phrase, Voice, bold, lines, paragraphs, phrase
from dialogs.routes import Link, Route

PITCHES: Mapping[Variant, Phrase] = {
    Variant.STANDARD: phrase("Injury cover for you and those close to you."),
    Variant.FRIENDLY: phrase("Injury cover for two or more people."),
    Variant.STANDARD_PLUS: phrase("Injury cover in dollars, paid for in roubles."),
    Variant.BASIC: phrase("Only for the gravest cases: disability or death."),
    Variant.MOTOR: phrase("For whoever is in your car, without naming them."),
    Variant.ROUND_THE_CLOCK: phrase("Injury cover at any age, for five days to a year."),
    Variant.AT_WORK: phrase("Injury cover for working hours only, so it costs less."),
    Variant.SPECIAL: phrase("For injury, disability and death at work, from one sum."),
    Variant.GIFT: phrase("Injury cover that you give to your customers."),
    Variant.EVENT_VISITORS: phrase("For spectators and participants, from one day."),
    Variant.GUESTS: phrase("For whoever stays with you, by the number of beds."),
    Variant.CREW: phrase("For an aircraft's crew, by the number of seats."),
    Variant.PARACHUTISTS: phrase("For whoever jumps from an aircraft, by the number of seats."),
}
SOLD_AT_ONCE = [variant for variant in PITCHES if VARIANTS[variant].sold_at_once]


def product_button(t: Voice, variant: Variant) -> Button:
    return Button(t(VARIANT_NAMES[variant]), Route.BUY(variant))


def sample_warning(turn: Turn) -> str | None:
    warning = turn.t("<i>A demo: the prices are illustrative, and this is not real insurance.</i>")
    return warning if turn.book.is_sample else None


def pitch(t: Voice, variant: Variant) -> str:
    return lines(bold(t(VARIANT_NAMES[variant])), t(PITCHES[variant]))


def introduce(t: Voice, variant: Variant) -> str:
    heading = lines(pitch(t, variant), when_it_works(t, variant))
    return paragraphs(heading, describe_cover(t, variant))


def card(turn: Turn, variant: Variant) -> str:
    t, shelf = turn.t, Shelf.for_one(turn.tx, variant)
    insured_sum = shelf.suggested_sums[0]
    premium = shelf.premium(insured_sum)
    price = t("<i>{sum} for {premium} a year</i>", sum=insured_sum, premium=premium)
    return lines(pitch(t, variant), price)


async def products(turn: Turn, _link: Link) -> Screen:
    t = turn.t
    return Screen(
        paragraphs(*(card(turn, variant) for variant in SOLD_AT_ONCE), sample_warning(turn)),
        [
            *grid([product_button(t, variant) for variant in SOLD_AT_ONCE]),
            [Button(t("More, and for companies"), Route.MORE_PRODUCTS())],
            [Button(t("🧭 Help me choose"), Route.ADVISE()), menu_button(t)],
        ],
    )
