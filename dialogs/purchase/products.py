"""The shop window."""

from collections.abc import Mapping

from core.accident import Variant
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
}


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


async def products(turn: Turn, _link: Link) -> Screen:
    t = turn.t

    def card(variant: Variant) -> str:
        shelf = Shelf(turn.tx, variant)
        insured_sum = shelf.suggested_sums[0]
        price = t(
            "<i>{sum} for {premium} a year</i>",
            premium=shelf.premium(insured_sum),
            sum=insured_sum,
        )
        return lines(pitch(t, variant), price)

    return Screen(
        paragraphs(*map(card, PITCHES), sample_warning(turn)),
        [
            *grid([product_button(t, variant) for variant in PITCHES]),
            [Button(t("🧭 Help me choose"), Route.ADVISE()), menu_button(t)],
        ],
    )
