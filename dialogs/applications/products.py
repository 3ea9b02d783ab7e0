"""The variants that need a written application, kept one tap behind the simple ones."""

from collections.abc import Mapping

from core.accident import VARIANTS, Holder, Variant
from dialogs.accident.names import VARIANT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, column, grid, way_back
from dialogs.kit.voice import Phrase, paragraphs, phrase
from dialogs.purchase.products import PITCHES, card, introduce, sample_warning
from dialogs.routes import Link, Route

LISTED, SEATS = "listed", "seats"
SHELVES: Mapping[str, Phrase] = {
    LISTED: phrase("🏢 For a company: people by a list"),
    SEATS: phrase("🎟 For a company: visitors, seats"),
}


def applicants(variant: Variant) -> list[Holder]:
    """Who has to apply in writing for it (7.1)."""
    rules = VARIANTS[variant]
    return [
        holder for holder in rules.holders if holder is Holder.COMPANY or not rules.sold_at_once
    ]


async def more_products(turn: Turn, link: Link) -> Screen:
    t, shelf = turn.t, link.word()
    holder = Holder.COMPANY if shelf in SHELVES else Holder.PERSON
    variants = [
        variant
        for variant in sorted(PITCHES, key=lambda variant: VARIANTS[variant].sold_at_once)
        if holder in applicants(variant) and VARIANTS[variant].names_people != (shelf == SEATS)
    ]
    buttons = [Button(t(VARIANT_NAMES[each]), Route.APPLY(each, holder)) for each in variants]
    if holder is Holder.PERSON:
        buttons += [Button(t(label), Route.MORE_PRODUCTS(name)) for name, label in SHELVES.items()]
    back = Route.PRODUCTS() if holder is Holder.PERSON else Route.MORE_PRODUCTS()
    return Screen(
        paragraphs(
            t("These take an application: you see the price, apply, and pay once staff approve."),
            *(card(turn, variant) for variant in variants),
            t("The prices are for one person or seat."),
            sample_warning(turn),
        ),
        [*grid(buttons, 2 if shelf == LISTED else 1), way_back(t, back)],
    )


def who_applies(turn: Turn, variant: Variant) -> Screen:
    t = turn.t
    buttons = [
        Button(t("For me or those close to me"), Route.APPLY(variant, Holder.PERSON)),
        Button(t("For a company"), Route.APPLY(variant, Holder.COMPANY)),
    ]
    return Screen(introduce(t, variant), [*column(buttons), way_back(t, Route.MORE_PRODUCTS())])
