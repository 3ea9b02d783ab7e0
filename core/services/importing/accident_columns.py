"""The columns of a file of accident contracts: one row for each insured person."""

from core.accident import MotorSystem, Option, Plan, Rider, Variant
from core.services.importing import cells
from core.services.importing import columns as c
from core.services.importing.columns import optional, required
from core.tables import Column, day

VARIANT = required(
    "Вариант | variant | Вариант страхования",
    cells.one_of(
        {
            Variant.AT_WORK: "На работе,7.2.1",
            Variant.ROUND_THE_CLOCK: "Круглосуточно,7.2.2",
            Variant.MOTOR: "Водитель и пассажиры,7.2.3",
            Variant.STANDARD: "Стандарт,7.2.4",
            Variant.STANDARD_PLUS: "Стандарт Плюс,Стандарт+,7.2.5",
            Variant.FRIENDLY: "Дружный,7.2.6",
            Variant.EVENT_VISITORS: "Посетители мероприятий,7.2.7",
            Variant.GUESTS: "Гости отелей и санаториев,7.2.8",
            Variant.CREW: "Экипаж,7.2.9",
            Variant.PARACHUTISTS: "Парашютисты,7.2.10",
            Variant.SPECIAL: "Специальный,7.2.11",
            Variant.BASIC: "Базовый,7.2.12",
            Variant.GIFT: "В подарок,7.2.13",
        }
    ),
)
PLAN = required(
    c.PLAN_HEADERS,
    cells.one_of(
        {
            Plan.SINGLE: "единовременно",
            Plan.TWO_PARTS: "в два срока,в два этапа,двумя частями",
            Plan.YEARLY: "ежегодно,annually",
            Plan.HALF_YEARLY: "раз в полгода,по полугодиям",
            Plan.QUARTERLY: "ежеквартально,поквартально",
            Plan.MONTHLY: "ежемесячно,помесячно",
        }
    ),
)
OPTION = optional(
    "Особое условие | option",
    cells.one_of(
        {
            Option.NO_COMMUTE: "без пути на работу",
            Option.BUSINESS_TRIPS_ONLY: "только командировки",
            Option.WITH_BUSINESS_TRIPS: "с командировками",
            Option.DURING_EVENT_ONLY: "только на время мероприятия",
        }
    ),
)
RIDERS = {
    rider: optional(f"Доп. сумма: {title} | {rider} rider", cells.amount_or_zero)
    for rider, title in {
        Rider.DISABILITY: "инвалидность",
        Rider.DEATH: "смерть",
        Rider.DISABILITY_AND_DEATH: "инвалидность и смерть",
    }.items()
}
SEATS = optional("Число мест | seats | Количество мест", cells.count)
SYSTEM = optional(
    "Система | system | Система страхования",
    cells.one_of({MotorSystem.SEATS: "по местам,мест", MotorSystem.LUMP_SUM: "паушальная"}),
)
VEHICLE = optional("Автомобиль | vehicle | Транспортное средство", cells.line)
PLATE = optional("Госномер | plate | Регистрационный знак", cells.plate)
VENUE = optional("Объект | venue", cells.line)
JOINED = optional("Включён с | joined on | Дата включения", day)

# These differ from row to row of one contract; the others must not.
PERSONAL: tuple[Column[object], ...] = (c.INSURED, c.INSURED_BORN, c.INSURED_PHONE, JOINED, c.LEFT)
COLUMNS: tuple[Column[object], ...] = (
    *(c.NUMBER, VARIANT, c.START, c.LAST_DAY, c.SUM, c.PREMIUM, c.CURRENCY, PLAN),
    *(*c.PARTIES, JOINED, c.LEFT, c.SIGNED, c.ENDED, OPTION, *RIDERS.values()),
    *(SEATS, SYSTEM, VEHICLE, PLATE, VENUE, *c.HEIRS),
)
