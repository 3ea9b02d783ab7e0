"""The thirteen variants of clause 7.2, as a table."""

from collections.abc import Mapping
from dataclasses import dataclass

from core.accident.kinds import Event, Holder, Option, Rider, Variant
from core.accident.term import AllowedTerms, Term
from core.money import Currency

PERSONS = (Holder.PERSON,)
COMPANIES = (Holder.COMPANY,)
ONE_YEAR = AllowedTerms()
UP_TO_THREE_YEARS = AllowedTerms(years=(1, 2, 3))
FROM_FIVE_DAYS = AllowedTerms(shortest=Term(days=5))


@dataclass(frozen=True, slots=True)
class VariantRules:
    clause: str
    holders: tuple[Holder, ...] = tuple(Holder)  # 1.3
    names_people: bool = True  # 1.3.2.2 to 1.4; otherwise it insures seats
    age_limit: int | None = None  # 1.5: people of this age or older are not insured
    bars_disability_3: bool = False  # 1.5
    currencies: tuple[Currency, ...] = tuple(Currency)  # 5.3
    shared_sum: bool = False  # 5.5.2
    fewer_instalments: bool = False  # 6.4.3
    sold_at_once: bool = False  # 7.1: to a person, on an oral application
    min_people: int = 1  # 7.2.6
    options: tuple[Option, ...] = ()  # 7.2.1, 7.2.11, 8.3
    riders: tuple[Rider, ...] = ()  # 7.3
    start_days: tuple[int, int] = (1, 30)  # 8.1: earliest and latest, after the day of payment
    terms: AllowedTerms = FROM_FIVE_DAYS  # 9.1
    company_terms: AllowedTerms | None = None  # 9.1, where they differ from a person's
    events: tuple[Event, ...] = (Event.INJURY, Event.DEATH)  # 17.3, 17.5
    limits_article_109: bool = False  # 17.3.3

    def terms_for(self, holder: Holder) -> AllowedTerms:
        return self.company_terms if holder is Holder.COMPANY and self.company_terms else self.terms


VARIANTS: Mapping[Variant, VariantRules] = {
    Variant.AT_WORK: VariantRules(
        "7.2.1",
        options=(Option.NO_COMMUTE, Option.BUSINESS_TRIPS_ONLY),
        riders=tuple(Rider),
    ),
    Variant.ROUND_THE_CLOCK: VariantRules("7.2.2", riders=tuple(Rider)),
    Variant.MOTOR: VariantRules(
        "7.2.3",
        names_people=False,
        sold_at_once=True,
        riders=(Rider.DEATH,),
        terms=ONE_YEAR,
        company_terms=FROM_FIVE_DAYS,
    ),
    Variant.STANDARD: VariantRules(
        "7.2.4",
        PERSONS,
        age_limit=65,
        currencies=(Currency.BYN,),
        shared_sum=True,
        fewer_instalments=True,
        sold_at_once=True,
        terms=UP_TO_THREE_YEARS,
        limits_article_109=True,
    ),
    Variant.STANDARD_PLUS: VariantRules(
        "7.2.5",
        PERSONS,
        age_limit=65,
        currencies=(Currency.USD,),
        shared_sum=True,
        sold_at_once=True,
        terms=ONE_YEAR,
        limits_article_109=True,
    ),
    Variant.FRIENDLY: VariantRules(
        "7.2.6",
        PERSONS,
        age_limit=65,
        currencies=(Currency.BYN,),
        shared_sum=True,
        sold_at_once=True,
        min_people=2,
        terms=ONE_YEAR,
        limits_article_109=True,
    ),
    Variant.EVENT_VISITORS: VariantRules(
        "7.2.7",
        COMPANIES,
        names_people=False,
        options=(Option.DURING_EVENT_ONLY,),
        terms=AllowedTerms(shortest=Term(days=1)),
    ),
    Variant.GUESTS: VariantRules("7.2.8", COMPANIES, names_people=False),
    Variant.CREW: VariantRules("7.2.9", COMPANIES, names_people=False),
    Variant.PARACHUTISTS: VariantRules("7.2.10", COMPANIES, names_people=False),
    Variant.SPECIAL: VariantRules(
        "7.2.11",
        COMPANIES,
        options=(Option.NO_COMMUTE, Option.WITH_BUSINESS_TRIPS),
        events=tuple(Event),
    ),
    Variant.BASIC: VariantRules(
        "7.2.12",
        age_limit=65,
        bars_disability_3=True,
        fewer_instalments=True,
        sold_at_once=True,
        terms=UP_TO_THREE_YEARS,
        events=(Event.DISABILITY, Event.DEATH),
    ),
    Variant.GIFT: VariantRules(
        "7.2.13",
        COMPANIES,
        age_limit=65,
        currencies=(Currency.BYN,),
        start_days=(8, 8),
        terms=AllowedTerms(shortest=Term(months=3)),
        limits_article_109=True,
    ),
}
