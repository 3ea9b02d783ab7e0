"""The price, before anything is asked about the applicant."""

from functools import partial

from core import accident
from core.accident import Option
from core.accident.premium import EXCLUSIVE_OPTIONS
from dialogs.accident import summary
from dialogs.accident.cover import when_it_works
from dialogs.accident.quotes import coefficient_title, describe_coefficient
from dialogs.applications.drafts import Applying
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, go
from dialogs.kit.screen import clipped, column
from dialogs.kit.voice import Voice, bullets, lines, paragraphs, plain
from dialogs.purchase import changes
from dialogs.purchase.obstacles import refusal_if_any
from dialogs.purchase.products import sample_warning
from dialogs.purchase.review import show_steps
from dialogs.ticks import ticked


def terms_to_change(t: Voice, draft: Applying) -> list[changes.Answer]:
    return [
        *changes.terms_to_change(t, draft),
        (t("When it works"), scope, bool(draft.rules.options)),
    ]


async def estimate(turn: Turn, draft: Applying) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    t, request, tariffs = turn.t, draft.request(turn.today), turn.tx.edition.accident
    quote = accident.quote(request, tariffs).result

    def go_on() -> None:
        draft.estimate_seen = True

    return Question(
        paragraphs(
            summary.describe_terms(t, request, quote, tariffs),
            when_it_works(t, draft.variant, draft.options),
            lines(summary.describe_price(t, request, quote), price_may_change(t)),
            sample_warning(turn),
        ),
        [
            [Choice(t("Fill in the application ›"), go_on)],
            *changes.choices_of(terms_to_change(t, draft)),
            [Choice(t("🧮 How was this calculated?"), go(calculation))],
        ],
    )


def price_may_change(t: Voice) -> str:
    return t("Staff may adjust it for the risk. You will see the final price before paying.")


async def calculation(turn: Turn, draft: Applying) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    tariffs = turn.tx.edition.accident
    return show_steps(turn, accident.quote(draft.request(turn.today), tariffs).steps, tariffs)


async def scope(turn: Turn, draft: Applying) -> Question:
    t, tariffs = turn.t, turn.tx.edition.accident
    options = [o for o in draft.rules.options if o in tariffs.coefficients_for(draft.variant)]

    def toggle(option: Option) -> Detour:
        replaced = EXCLUSIVE_OPTIONS if option in EXCLUSIVE_OPTIONS else (option,)
        kept = [other for other in draft.options if other not in replaced]
        draft.options = kept if option in draft.options else [*kept, option]
        return scope

    def tick(option: Option) -> Choice:
        label = ticked(coefficient_title(t, tariffs, option), option in draft.options)
        return Choice(clipped(plain(label)), partial(toggle, option))

    return Question(
        paragraphs(
            lines(t("<b>When should it work?</b>"), when_it_works(t, draft.variant, draft.options)),
            lines(
                t("An option multiplies the price:"),
                bullets(*(describe_coefficient(t, tariffs, option) for option in options)),
            ),
        ),
        column([*map(tick, options), Choice(t("Done ›"), go(None))]),
    )
