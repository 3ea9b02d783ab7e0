"""The words and signs that stand beside a number, as patterns over lower-case text."""

from core.money import Currency

ROUBLES = r"(?:руб(?:л[а-яёіў]{1,3}|ель)?|р|ro?ubles?)"

POWERS_OF_TEN = {
    3: r"тыс(?:яч[а-я]?)?|тыщ[аи]?|т|к|k|thousands?",
    6: r"млн|миллион(?:а|ов)?|м[іi]льён(?:ы|а|аў)?|m|mln|millions?",
    9: r"млрд|миллиард(?:а|ов)?|м[іi]льярд(?:ы|а|аў)?|bn|billions?",
}

CURRENCIES = {
    Currency.BYN: rf"(?:(?:б|бел|бел[оа]рус[а-яі]+|belarusian) ?)?{ROUBLES}|byn|br|бун",
    Currency.USD: r"\$|(?:us ?)?(?:\$|dollars?)|usd|(?:долл?|дол+ар[а-яў]*)(?: сша| зша)?"
    r"|бакс[а-яў]*|у ?е",
    Currency.EUR: r"€|eur|euros?|евро|еўра",
}

OTHER_CURRENCIES = (
    rf"(?:рос|рас|росси[а-я]+|рас[іi]й[а-яі]+|russian) ?{ROUBLES}|rub|rur|byr|[₽£¥₴₸₿]|gbp|pounds?"
    r"|фунт[а-яў]*|pln|zł|zl|злот[а-я]+|uah|грн|грив[а-я]+|cny|юан[а-яёў]+|kzt|тенге|chf|btc|usdt"
)

KOPECKS = r"коп[а-я]*|кап[а-яі]*"
PERCENT = r"%|проц[а-я]*|прац[а-яў]*|адсот[а-яіў]*|per ?cent"
COUNTED_THINGS = r"чел[а-я]*|чал[а-я]*|мест[ао]?|месц(?:а|ы|аў)|шт[а-я]*|people|persons?|seats?"
