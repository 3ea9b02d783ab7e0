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
    Variant.STANDARD: phrase("Pays for injuries. For you, your family, or both."),
    Variant.FRIENDLY: phrase("Pays for injuries. One policy for two or more people."),
    Variant.STANDARD_PLUS: phrase("Pays for injuries. The sum is in dollars; you pay in roubles."),
    Variant.BASIC: phrase("Only for the gravest cases: disability or death."),
    Variant.MOTOR: phrase("For whoever is in your car, without naming them."),
}


def product_button(t: Voice, variant: Variant) -> Button:
    return Button(t(VARIANT_NAMES[variant]), Route.BUY(variant))


def sample_warning(turn: Turn) -> str | None:
    warning = turn.t("<i>A demo: the prices are illustrative, and this is not real insurance.</i>")
    return warning if turn.book.is_sample else None


def introduce(t: Voice, variant: Variant) -> str:
    return paragraphs(
        lines(bold(t(VARIANT_NAMES[variant])), t(PITCHES[variant]), when_it_works(t, variant)),
        describe_cover(t, variant),
    )


async def products(turn: Turn, _link: Link) -> Screen:
    t = turn.t

    def card(variant: Variant) -> str:
        shelf = Shelf(turn.tx, variant)
        insured_sum = shelf.suggested_sums[0]
        title = t(
            "<b>{name}</b>: {premium} a year for {sum}",
            name=t(VARIANT_NAMES[variant]),
            premium=shelf.premium(insured_sum),
            sum=insured_sum,
        )
        return lines(title, t(PITCHES[variant]))

    return Screen(
        paragraphs(*map(card, PITCHES), sample_warning(turn)),
        [
            *grid([product_button(t, variant) for variant in PITCHES]),
            [Button(t("🧭 Help me choose"), Route.ADVISE()), menu_button(t)],
        ],
    )
