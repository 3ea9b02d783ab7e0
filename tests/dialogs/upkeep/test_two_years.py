"""Two years of one client and of one company. Every figure is derived here, without the core."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import floor

from tests.support import applying, claiming, journeys
from tests.support.claiming import IBAN, answer
from tests.support.upkeep import get_granted, ledger, manage, pay, report_injury, saying, take

FIRST_END, SECOND_END = date(2028, 1, 11), date(2029, 1, 11)
QUARTERS = [date(2027, 4, 11), date(2027, 7, 11), date(2027, 10, 11)]
SKULL, SKULL_SHARE = 1, Fraction(15, 100)


def rounded(exact):
    return Decimal(floor(Fraction(exact) * 100 + Fraction(1, 2))) / 100


def days(first, last):
    return (last - first).days + 1


async def settle_claim(world):
    await claiming.assess(world, SKULL)
    await answer(world.staff, "Одобрить")
    await claiming.record_payment(world.staff)


async def test_a_client(world, chat):
    rate, seats = Fraction(55, 10_000), 5
    quarter = rounded(10_000 * seats * rate / 4)
    top_up = rounded(10_000 * seats * rate * days(date(2027, 5, 21), FIRST_END) / 365)
    new_quarter = rounded(20_000 * seats * rate / 4)
    paid_days = days(date(2028, 1, 12), date(2028, 10, 11))
    unused = days(date(2028, 9, 5), date(2028, 10, 11))
    refund = rounded(3 * Fraction(new_quarter) * unused / paid_days)

    await journeys.reach_motor_review(chat)
    await answer(chat, "Платить частями", "квартал")
    await pay(chat, "Принять и оплатить")
    await world.move_to(date(2027, 4, 4))
    assert "не позже 11 апреля 2027" in chat.text
    await pay(chat, "Оплатить 68,75")

    await world.move_to(date(2027, 5, 20))
    await manage(chat, "Увеличить сумму", "20000")
    await get_granted(world, chat)
    await pay(chat, "Доплатить")

    await world.move_to(date(2027, 6, 10))
    await report_injury(chat, "Примерова")
    await settle_claim(world)
    await world.move_to(date(2027, 7, 10))
    assert len(saying(chat, "Без оплаты")) == 1, "July's instalment was kept back from the payout"
    await world.move_to(QUARTERS[2])
    await pay(chat, "Оплатить 68,75")

    await world.move_to(date(2027, 12, 12))
    await chat.press("Продлить")
    await pay(chat, "Принять и оплатить")
    for due in (date(2028, 4, 11), date(2028, 7, 11)):
        await world.move_to(due)
        await pay(chat, "Оплатить 137,50")

    await world.move_to(date(2028, 9, 4))
    await manage(chat, "Прекратить досрочно", "По соглашению", number=2)
    await get_granted(world, chat)
    await answer(chat, "куда вернуть", IBAN)
    # Due on Friday the 8th, the third working day after Tuesday the 5th.
    await world.move_to(date(2028, 9, 28))
    await take(world, "Отметить возврат", "Сегодня", "Доплатили", "ПП-9", "Записать")
    heard = len(chat.messages)
    await world.move_to(date(2029, 1, 12))

    assert len(chat.messages) == heard
    assert await ledger(world) == [
        ("premium", quarter),
        ("premium", quarter),
        ("premium", top_up),
        ("withheld", quarter),
        ("payout", rounded(20_000 * SKULL_SHARE) - quarter),
        ("premium", quarter),
        *[("premium", new_quarter)] * 3,
        ("refund", refund),
        ("penalty", rounded(Fraction(refund) * 20 / 1000)),
    ]


async def test_a_company(world, chat):
    rate, (*staff, newcomer) = Fraction(45, 10_000), applying.workers(5)
    quarter = Fraction(10_000 * 4 * rate, 4)
    joining = rounded(10_000 * rate * days(date(2027, 3, 2), FIRST_END) / 365)
    raising = rounded(5_000 * 5 * rate * days(date(2027, 5, 21), FIRST_END) / 365)
    leaves_on = date(2027, 6, 2)
    # A quarter of two instalments, and a fifth of the raise; nothing of the newcomer's premium.
    leaving = rounded(
        2 * quarter / 4 * days(leaves_on, QUARTERS[1]) / days(date(2027, 1, 12), QUARTERS[1])
        + Fraction(raising) / 5 * days(leaves_on, FIRST_END) / days(date(2027, 5, 21), FIRST_END)
    )
    new_quarter = Fraction(15_000 * 4 * rate, 4)
    wound_up_on, paid_through = date(2028, 6, 1), date(2028, 7, 11)
    refund = (
        2 * new_quarter * days(wound_up_on, paid_through) / days(date(2028, 1, 12), paid_through)
    )

    await applying.insure_company(world, chat, staff, plan="квартал")
    await world.move_to(date(2027, 3, 1))
    await manage(chat, "Добавить людей", "список файлом")
    await applying.send_list(chat, [*staff, newcomer])
    await chat.press("Подтверждаю")
    await get_granted(world, chat)
    await pay(chat, "Доплатить")
    await world.move_to(QUARTERS[0])
    await chat.press("Оплатить 45")
    await chat.press("Оплатить переводом")
    await applying.record_transfer(world)

    await world.move_to(date(2027, 5, 20))
    await manage(chat, "Увеличить сумму", "15000")
    await get_granted(world, chat)
    await pay(chat, "Доплатить")
    await world.move_to(date(2027, 6, 1))
    # An accident from before the raise is paid from the old sum.
    await report_injury(chat, newcomer.name.split()[0], "15.05.2027")
    await settle_claim(world)
    await manage(chat, "Исключить людей", staff[0].name.split()[0], "Готово")
    await get_granted(world, chat)
    await answer(chat, "куда вернуть", IBAN)
    await take(world, "Отметить возврат", "Сегодня", "ПП-8", "Записать")
    for due in QUARTERS[1:]:
        await world.move_to(due)
        await pay(chat, "Оплатить 33,75")

    await world.move_to(date(2028, 1, 4))
    await answer(chat, "Продлить", "Изменить", "отсрочку")
    await get_granted(world, chat, "Проверить условия", "Одобрить")
    assert "(п. 7.9)" in journeys.pdf_text(chat.documents[-1])
    for day in (date(2028, 2, 10), date(2028, 4, 11)):
        await world.move_to(day)
        await pay(chat, "Оплатить 67,50")
    await world.move_to(date(2028, 6, 5))
    await manage(chat, "Прекратить досрочно", "ликвидирована", "01.06.2028", number=2)
    await get_granted(world, chat)
    await take(world, "Отметить возврат", "Сегодня", "ПП-9", "Записать")
    await world.move_to(SECOND_END)

    assert await ledger(world) == [
        ("premium", rounded(quarter)),
        ("premium", joining),
        ("premium", rounded(quarter)),
        ("premium", raising),
        ("payout", rounded(10_000 * SKULL_SHARE)),
        ("refund", leaving),
        *[("premium", rounded(quarter * 3 / 4))] * 2,
        *[("premium", rounded(new_quarter))] * 2,
        ("refund", rounded(refund)),
    ]
    assert IBAN not in world.ops.transcript()
