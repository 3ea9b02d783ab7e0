"""The words that dates are written with, in Russian, Belarusian and English."""

from babel.dates import get_month_names

from core.inputs.text import fold

SHORTEST_ABBREVIATION = 3

MONTHS: dict[str, int] = {
    fold(name[:length]): month
    for language in ("ru", "be", "en")
    for context in ("format", "stand-alone")
    for month, name in get_month_names("wide", context, language).items()
    for length in range(SHORTEST_ABBREVIATION, len(name) + 1)
}

DAYS_FROM_TODAY = {
    fold(phrase): days
    for days, phrases in {
        -2: ("позавчера", "пазаўчора", "заўчора", "day before yesterday"),
        -1: ("вчера", "учора", "yesterday"),
        0: ("сегодня", "сёння", "сягоння", "today"),
        1: ("завтра", "заўтра", "tomorrow"),
        2: ("послезавтра", "паслязаўтра", "day after tomorrow"),
    }.items()
    for phrase in phrases
}

ORDINAL_ENDINGS = ("го", "ого", "е", "ое", "га", "ага", "ае", "st", "nd", "rd", "th")
YEAR_WORDS = ("г", "год", "года", "году", "гр", "р", "рождения", "н", "нараджэння")
SMALL_WORDS = ("с", "з", "the", "of", "on", "from")
FILLERS = frozenset(map(fold, (*ORDINAL_ENDINGS, *YEAR_WORDS, *SMALL_WORDS)))
