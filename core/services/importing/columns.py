"""The columns that several kinds of file share. Each has a Russian and an English header first."""

from collections.abc import Callable
from typing import TypeVar

from core import pension
from core.money import Currency
from core.services.importing import cells
from core.tables import Cell, Column, day

T = TypeVar("T")

MOST_BENEFICIARIES = 3


def required(headers: str, parse: Callable[[Cell], T]) -> Column[T]:
    return Column(tuple(headers.split(" | ")), parse)


def optional(headers: str, parse: Callable[[Cell], T]) -> Column[T]:
    return Column(tuple(headers.split(" | ")), parse, required=False)


NUMBER = required(
    "Номер договора | contract | contract number | number | policy | policy number | Договор"
    " | № договора | Номер полиса | № полиса | Полис",
    cells.identifier,
)
ACCOUNT = optional(
    "Лицевой счёт | account | Номер лицевого счёта | Табельный номер", cells.identifier
)
SIGNED = optional("Дата заключения | signed on | Дата договора", day)
START = required("Дата начала | start | start date | Начало | Начало действия", day)
LAST_DAY = required("Дата окончания | last day | end date | Окончание | Окончание действия", day)
ENDED = optional("Дата прекращения | ended on | Дата расторжения", day)
LEFT = optional("Исключён с | left on | Дата исключения | Дата выбытия", day)
CURRENCY = optional(
    "Валюта | currency",
    cells.one_of(
        {
            Currency.BYN: "BYN,руб,бел. руб,Br,933",
            Currency.USD: "USD,$,долл. США,доллар США,840",
            Currency.EUR: "EUR,€,евро,978",
        }
    ),
)
SUM = required("Страховая сумма | sum | sum insured | limit | Лимит ответственности", cells.amount)
PREMIUM = required("Страховой взнос | premium | Взнос | Премия | Страховая премия", cells.amount)
PLAN_HEADERS = "Периодичность | plan | frequency | Порядок уплаты | Периодичность уплаты"
SAVINGS_PLAN = required(
    PLAN_HEADERS,
    cells.one_of(
        {
            pension.Plan.SINGLE: "единовременно",
            pension.Plan.YEARLY: "ежегодно,annually",
            pension.Plan.QUARTERLY: "ежеквартально,поквартально",
            pension.Plan.MONTHLY: "ежемесячно,помесячно",
        }
    ),
)

HOLDER = required("Страхователь | holder | policyholder | ФИО страхователя", cells.line)
HOLDER_BORN = optional("Дата рождения страхователя | holder born | holder date of birth", day)
PHONE = optional("Телефон страхователя | holder phone | phone | Телефон", cells.phone)
PERSONAL_NUMBER = optional(
    "Личный номер | personal number | Идентификационный номер", cells.personal_number
)
UNP = optional("УНП | UNP | УНП страхователя", cells.unp)
REPRESENTATIVE = optional("Контактное лицо | contact person | representative", cells.line)
INSURED = optional(
    "Застрахованное лицо | insured | Застрахованный | ФИО застрахованного", cells.name
)
INSURED_BORN = optional(
    "Дата рождения застрахованного | insured born | insured date of birth"
    " | Дата рождения застрахованного лица",
    day,
)
INSURED_PHONE = optional(
    "Телефон застрахованного | insured phone | Телефон застрахованного лица", cells.phone
)
PARTIES = (
    *(HOLDER, HOLDER_BORN, PHONE, PERSONAL_NUMBER, UNP, REPRESENTATIVE),
    *(INSURED, INSURED_BORN, INSURED_PHONE),
)

BENEFICIARIES = tuple(
    (
        optional(f"Выгодоприобретатель {n} | beneficiary {n}", cells.name),
        optional(f"Дата рождения выгодоприобретателя {n} | beneficiary {n} born", day),
        optional(f"Доля выгодоприобретателя {n} | beneficiary {n} percent", cells.percent),
    )
    for n in range(1, MOST_BENEFICIARIES + 1)
)
HEIRS: tuple[Column[object], ...] = tuple(column for each in BENEFICIARIES for column in each)
