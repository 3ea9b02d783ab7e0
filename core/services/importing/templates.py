"""Example rows of each kind of file. They are invented, and load one after another."""

from datetime import date
from decimal import Decimal
from typing import TypeAlias

from core.life import Cover
from core.services.importing import accident_columns as a
from core.services.importing import columns as c
from core.services.importing import money_columns as m
from core.services.importing import savings_columns as s
from core.services.importing.kinds import KINDS
from core.spreadsheets import Cell
from core.tables import Column

Example: TypeAlias = dict[Column[object], Cell]

# The phones are those of the sandbox's first three clients.
SAVER: Example = {
    c.HOLDER: "Примерова Анна Тестовна",
    c.HOLDER_BORN: date(1990, 1, 1),
    c.PHONE: "+375 33 000-01-01",
}
EMPLOYER: Example = {
    c.HOLDER: "ООО «Пример»",
    c.UNP: "799999997",
    c.REPRESENTATIVE: "Образцова Вера Тестовна",
    c.PHONE: "+375 17 200-00-09",
}
EMPLOYEES: tuple[Example, ...] = (
    {
        c.INSURED: "Образцов Пётр Тестович",
        c.INSURED_BORN: date(1985, 12, 25),
        c.INSURED_PHONE: "+375 33 000-01-02",
    },
    {
        c.INSURED: "Узоров Илья Тестович",
        c.INSURED_BORN: date(1985, 3, 14),
        c.INSURED_PHONE: "+375 33 000-01-03",
    },
)


def template(kind: str, year: int) -> tuple[list[str], list[list[Cell]]]:
    """The headers and the rows of contracts that run through `year`."""
    examples = {
        "accident": _accident,
        "pension": _pension,
        "life": _life,
        "payments": _payments,
        "bonuses": _bonuses,
    }[kind](year)
    columns = KINDS[kind].columns
    return [each.headers[0] for each in columns], [list(map(e.get, columns)) for e in examples]


def _sold(number: int, start: date, total: str, premium: str) -> Example:
    return {
        c.NUMBER: f"ОБРАЗЕЦ-{number}",
        c.START: start,
        c.SUM: Decimal(total),
        c.PREMIUM: Decimal(premium),
        c.CURRENCY: "BYN",
    }


def _accident(year: int) -> list[Example]:
    start = date(year, 1, 1)
    term: Example = {c.LAST_DAY: date(year, 12, 31), a.PLAN: "единовременно"}
    own = _sold(1, start, "10000", "75.50") | term | SAVER | {a.VARIANT: "Стандарт"}
    listed = _sold(2, start, "5000", "42") | term | EMPLOYER | {a.VARIANT: "На работе"}
    return [own, *(listed | employee for employee in EMPLOYEES)]


def _pension(year: int) -> list[Example]:
    start = date(year - 1, 1, 1)
    terms: Example = {s.VARIANT: "07-01", c.SAVINGS_PLAN: "ежегодно", s.YIELD: 4, s.LOAD: 5}
    own = _sold(3, start, "40000", "1200") | terms | SAVER | {s.SEX: "ж"}
    listed = _sold(4, start, "20000", "600") | terms | EMPLOYER | {s.SEX: "м"}
    return [own, *(listed | each | {c.ACCOUNT: str(n)} for n, each in enumerate(EMPLOYEES, 1))]


def _life(year: int) -> list[Example]:
    injury_sum, injury_premium = s.RIDERS[Cover.INJURY]
    details: Example = {
        s.EVENTS: "дожитие и смерть",
        c.LAST_DAY: date(year + 12, 12, 31),
        c.SAVINGS_PLAN: "ежегодно",
        s.PAID_THROUGH: date(year, 12, 31),
        s.BALANCE: Decimal("3650.40"),
        s.BALANCE_ON: date(year, 1, 1),
        injury_sum: Decimal(5000),
        injury_premium: Decimal(60),
    }
    return [_sold(5, date(year - 2, 1, 1), "20000", "1320") | SAVER | details]


def _payments(year: int) -> list[Example]:
    eves = [date(year - 2, 12, 30), date(year - 1, 12, 30)]
    paid = [(1, "", eves[1], "75.50"), (2, "", eves[1], "42")]
    for day in eves:
        paid += [(3, "", day, "1200"), (4, "1", day, "600"), (4, "2", day, "600")]
    return [
        {
            c.NUMBER: f"ОБРАЗЕЦ-{number}",
            c.ACCOUNT: account or None,
            m.PAID_ON: day,
            m.PAID: Decimal(amount),
            c.CURRENCY: "BYN",
            m.DOCUMENT: str(document),
        }
        for document, (number, account, day, amount) in enumerate(paid, 101)
    ]


def _bonuses(year: int) -> list[Example]:
    day: Example = {m.CREDITED_ON: date(year - 1, 12, 31), c.CURRENCY: "BYN"}
    return [
        day | {c.NUMBER: "ОБРАЗЕЦ-3", m.BONUS: Decimal("18.40")},
        day | {c.NUMBER: "ОБРАЗЕЦ-4", c.ACCOUNT: "1", m.BONUS: Decimal("9.20")},
    ]
