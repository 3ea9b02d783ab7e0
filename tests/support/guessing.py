"""What somebody who has read the question might type, and what somebody who has not."""

import re
from datetime import timedelta

from tests.support.applying import COMPANY, UNP, VENUE
from tests.support.journeys import CHILD, HOLDER, PERSONAL_NUMBER

NAMES = [HOLDER, CHILD, "Образцов Пётр Тестович", "Образцова-Примерова Александрина Тестовна"]
BIRTHDAYS = ["01.01.1990", "01.01.1990", "02.09.2017", "15.03.1964", "29.02.1972", "05.05.1950"]
SUMS = ["10000", "5000", "20 000", "100", "50", "500", "1000", "100000", "1,5", "0,01"]
COUNTS = ["1", "2", "3", "5", "12", "30", "50", "100", "400"]
DAYS_FROM_TODAY = [0, 0, -1, -1, -3, -20, -400, 1, 2, 10, 45]
BY_WORD = {
    "рожд": BIRTHDAYS,
    "фамил|фио|имя|зовут": NAMES,
    "(личный|идентификационный) номер": [PERSONAL_NUMBER, "3010190A001PB9", "7000000A001PB4"],
    "iban": ["BY13NBRB3600900000002Z00AB00"],
    "унп": [UNP, "799999997"],
    "назван|организац": [COMPANY],
    "телефон": ["+375291234567", "+375290000001"],
    "адрес|где ": [f"220000, Минск, {VENUE}"],
    "марк|модель": ["Geely Coolray"],
    "номер.* (авто|машин)|знак": ["1234 AB-7"],
    "стать|травм": ["63", "109", "перелом руки"],
    "пункт": ["4.1.2"],
    "курс|коэффициент": ["3,25", "1,5"],
    "сумм|взнос|сколько|лимит": SUMS,
    "сколько|дол[яюи]|процент|дней|месяц|лет": COUNTS,
}
GARBAGE = [
    *("0", "-5", "1e9", "NaN", "9" * 30, "999999999", "0,001", "²", "٣", "1/0", "100%"),
    *("31.02.2027", "01.01.0001", "31.12.9999", "29.02", "01.01.1900", "01.02.03", "завтра"),
    *(
        "<b>жирный",
        "&amp; {name} %s",
        "'; --",
        "=1+1",
        "\\",
        "_",
        ".",
        "👍",
        "\u200b",
        "\u202eтест",
    ),
    *("а\nб", "очень длинно " * 300, "Ы" * 4096, "<" * 1400, "/", "/nonsense", "/start policy-x"),
]


def plausible(chance, question, today, numbers):
    """`numbers` are those of contracts and claims that exist."""
    day, later = (today + timedelta(days) for days in sorted(chance.choices(DAYS_FROM_TODAY, k=2)))
    kinds = BY_WORD | {
        "когда|дат[ауые]|день|дня|числа": [f"{day:%d.%m.%Y}", f"{later:%d.%m.%Y}"],
        "период": [f"{day:%d.%m.%Y} - {later:%d.%m.%Y}"],
        "номер (полиса|договора)|найти|поиск": numbers or ["1"],
    }
    fitting = [kind for words, kind in kinds.items() if re.search(words, question.lower())]
    if not fitting or chance.random() < 0.15:
        fitting = [["Упал с велосипеда во дворе"]] * 8 + [*kinds.values()]
    return chance.choice(chance.choice(fitting))
