"""A contract's terms and the pensions that it can buy, as a client reads them."""

from collections.abc import Iterable, Mapping, Sequence

from core import pension
from core.explain import Explained
from core.money import Money
from core.parties import Beneficiary
from core.pension import Frequency, Option, Pension, Plan
from core.pension.options import FOR_LIFE
from dialogs.kit.voice import Phrase, Voice, bullets, lines, paragraphs, phrase
from dialogs.pension.names import FREQUENCY_NAMES, OPTION_NAMES, RISK_NAMES, years_name
from dialogs.people.beneficiaries import describe_beneficiary

PREMIUMS: Mapping[Plan, Phrase] = {
    Plan.MONTHLY: phrase("{amount} a month"),
    Plan.QUARTERLY: phrase("{amount} a quarter"),
    Plan.YEARLY: phrase("{amount} a year"),
    Plan.SINGLE: phrase("{amount} once"),
}
_ROW_NAMES: Mapping[Option, Phrase] = {
    **OPTION_NAMES,
    Option.LIFE: phrase("With no guaranteed time"),
    Option.GUARANTEED: phrase("{years} guaranteed"),
    Option.FAMILY: phrase("For you, then your spouse"),
}


def premium_text(t: Voice, amount: Money, plan: Plan) -> str:
    return t(PREMIUMS[plan], amount=amount)


def pension_text(t: Voice, option: Pension) -> str:
    amount = option.money(option.pension)
    if option.option is Option.LUMP_SUM:
        return t.money(amount)
    return premium_text(t, amount, Plan(option.frequency))


def covers(t: Voice, terms: pension.Terms) -> list[str]:
    return [
        t("{cover}: {sum}", cover=t(RISK_NAMES[risk]), sum=terms.money(cover.limit))
        for risk, cover in terms.risks.items()
    ]


def describe_terms(t: Voice, terms: pension.Terms) -> str:
    premium = premium_text(t, terms.money(terms.premium), terms.plan)
    return paragraphs(
        lines(
            t("Premium: <b>{premium}</b>", premium=premium) if terms.premium else None,
            t("Guaranteed sum: <b>{limit}</b>", limit=terms.money(terms.limit)),
            t("Saved by {day}, at age {age}", day=terms.matures_on, age=terms.pension_age),
        ),
        bullets(
            t("Guaranteed yield: {percent}% a year", percent=terms.yield_percent),
            t("Our expenses: {percent}% of premiums", percent=terms.load_percent),
            *covers(t, terms),
        ),
    )


def describe_heirs(
    t: Voice,
    beneficiaries: Iterable[Beneficiary],
    *,
    holder_is_other: bool = False,
    has_cover: bool = False,
) -> str:
    """With nobody named, a holder who is not the insured person gets the savings (99)."""
    named = [describe_beneficiary(t, person) for person in beneficiaries]
    if holder_is_other and not named:
        named = [t("The savings: to the policyholder")]
        named += [t("The sum insured: to the legal heirs")] if has_cover else []
    return lines(t("<b>Paid in case of death</b>"), bullets(*named or [t("Legal heirs")]))


def describe_options(
    t: Voice, options: Sequence[Explained[Pension]], *, is_forecast: bool = True
) -> str:
    def rows(*kinds: Option) -> list[str]:
        return [
            t("{name}: <b>{pension}</b>", name=_row_name(t, each), pension=each.money(each.pension))
            for each in (option.result for option in options)
            if each.option in kinds
        ]

    at_once = options[0].result
    often, bonus = t(FREQUENCY_NAMES[at_once.frequency]), at_once.money(at_once.bonus)
    return paragraphs(
        *rows(Option.LUMP_SUM),
        lines(
            t("<b>For a set time, {often}</b>", often=often),
            bullets(*rows(Option.FIXED)),
        ),
        lines(t("<b>For life, {often}</b>", often=often), bullets(*rows(*FOR_LIFE))),
        t("Whatever is left of a set or guaranteed time is paid to your heirs."),
        t("Your bonus, {bonus} so far, comes on top of the first payment.", bonus=bonus)
        if bonus.amount
        else None,
        t("<i>At today's rates. You choose when the term ends.</i>") if is_forecast else None,
    )


def other_frequency(t: Voice, frequency: Frequency) -> tuple[str, Frequency]:
    """The label of the button that switches to it, and the frequency."""
    if frequency is Frequency.MONTHLY:
        return t("If paid once a year"), Frequency.YEARLY
    return t("If paid every month"), Frequency.MONTHLY


def _row_name(t: Voice, option: Pension) -> str:
    return t(_ROW_NAMES[option.option], years=years_name(t, option.years))
