from datetime import date
from decimal import Decimal

import pytest

from tests.support.journeys import (
    CHILD,
    HOLDER,
    PERSONAL_NUMBER,
    buy,
    choose_sum,
    pdf_text,
    reach_invoice,
    reach_motor_review,
    reach_review,
)

FAMILY = [(CHILD, "2 сентября 2016"), ("Примеров Олег", "14.05.1988")]

LABELS = {
    "ru": ("«Стандарт»", "10 000 BYN за 80 BYN", "Даю согласие", "Только меня", "Нет, ", "Принять"),
    "be": ("«Стандарт»", "10 000 BYN за 80 BYN", "Даю згоду", "Толькі мяне", "Не, ", "Прыняць"),
    "en": ("“Standard”", "10,000 BYN for 80 BYN", "I agree", "Just me", "No, ", "Accept and pay"),
}
PAPER = {
    "ru": "с 00:00 12 января 2027 до 24:00 11 января 2028",
    "be": "з 00:00 12 студзеня 2027 да 24:00 11 студзеня 2028",
    "en": "from 00:00 on 12 January 2027 to 24:00 on 11 January 2028",
}


@pytest.mark.parametrize("language", LABELS)
async def test_a_first_standard_takes_twelve_actions_and_ends_with_a_policy(world, language):
    product, amount, agree, me, healthy, accept = LABELS[language]
    chat = world.client(language=language)

    await chat.send("/start")
    await chat.press(product)
    await chat.press(amount)
    await chat.press(agree)
    await chat.send("примерова анна тестовна")
    await chat.send("1.1.1990")
    await chat.send(PERSONAL_NUMBER)
    await chat.share_contact()
    await chat.press(me)
    await chat.press(agree)
    await chat.press(healthy)
    await chat.press(accept)

    assert chat.actions <= 12
    assert (chat.last.invoice.amount, chat.last.invoice.currency) == (8000, "BYN")
    assert await chat.pay() is None
    [policy] = chat.documents
    for fact in ("НС-0000001", HOLDER, PERSONAL_NUMBER, "+375291234567", "80 BYN", PAPER[language]):
        assert fact in pdf_text(policy)
    assert "Продан полис НС-0000001" in world.ops.text
    assert PERSONAL_NUMBER not in world.ops.transcript()
    assert await world.rows("SELECT kind, amount, currency, day FROM ledger") == [
        ("premium", Decimal(80), "BYN", date(2027, 1, 11))
    ]
    assert not world.sandbox.failed_calls


@pytest.mark.parametrize(
    ("product", "who"), [("«Стандарт»", "Только меня"), ("«Дружный»", "Тех же")]
)
async def test_a_returning_client_needs_six_actions(chat, product, who):
    await buy(chat, "«Дружный»", "20 000", others=FAMILY)
    chat.actions = 0

    await chat.send("/start")
    await chat.press(product)
    await chat.press(chat.buttons[0])
    await chat.press(who)
    await chat.press("Нет, ничего")
    assert (CHILD in chat.text) == (who == "Тех же")
    await chat.press("Принять и оплатить")

    assert chat.actions <= 6
    assert await chat.pay() is None
    assert "НС-0000002" in chat.documents[-1].name


async def test_friendly_shares_the_sum_among_the_family(chat):
    await buy(chat, "«Дружный»", "20 тыс", others=FAMILY)

    assert chat.invoices[-1].amount == 14000
    assert f"{CHILD} 2 сентября 2016 6 666,66 BYN" in pdf_text(chat.documents[-1])


async def test_basic_gives_each_person_the_sum(chat):
    await buy(chat, "«Базовый»", "10 000", others=FAMILY, me=False)

    assert chat.invoices[-1].amount == 5000
    await chat.press("Что покрывает полис")
    assert "20 000 BYN, по 10 000 BYN на человека" in chat.text
    assert "Травма, которая не привела к инвалидности" in chat.text


async def test_standard_plus_is_paid_in_roubles_at_the_days_rate(world, chat):
    rate = world.sandbox.rates.rate("USD", world.today)

    await buy(chat, "«Стандарт Плюс»", "$3000")

    assert chat.invoices[-1].amount == round(Decimal("25.50") * rate * 100)
    assert await world.value("SELECT rate FROM ledger") == rate
    assert "25,50 USD" in pdf_text(chat.documents[-1])


@pytest.mark.parametrize(
    ("system", "kopecks"), [("на каждое место", 27500), ("на всю машину", 5500)]
)
async def test_motor_asks_for_the_car_and_nothing_about_health(world, chat, system, kopecks):
    await reach_motor_review(chat, system)
    await chat.press("Принять и оплатить")
    await chat.pay()

    assert chat.invoices[-1].amount == kopecks
    assert "Geely Coolray, 1234 AB-7" in pdf_text(chat.documents[-1])
    assert await world.count("consents WHERE subject = 'health_data'") == 0


async def test_consents_and_acceptances_are_stored_with_version_and_time(world, chat):
    await reach_invoice(chat)

    texts = world.book.edition_on(world.today).accident
    assert await world.rows(
        "SELECT subject, version, given_at::date, order_id FROM consents ORDER BY id"
    ) == [
        ("personal_data", "1", world.today, None),
        ("health_data", "1", world.today, None),
        ("rules", texts.rules.version, world.today, 1),
        ("terms", texts.terms.version, world.today, 1),
    ]


async def test_a_new_version_of_the_consent_is_asked_for_again(world, chat):
    await buy(chat)
    privacy = world.book.privacy.model_copy(update={"consent_version": "2"})
    world.book = world.book.model_copy(update={"privacy": privacy})
    await world.restart()

    await choose_sum(chat)

    assert "персональные данные" in chat.text


async def test_a_personal_number_that_the_book_requires_cannot_be_skipped(world, chat):
    await buy(chat, born="14.05.1988")
    world.book = world.book.model_copy(update={"require_personal_number": True})
    await world.restart()

    await choose_sum(chat)

    assert "личный номер" in chat.text
    assert chat.buttons == ["‹ Назад", "✕ Отмена"]


async def test_terms_and_privacy_can_be_read_without_buying(world, chat):
    await chat.send("/terms")
    await chat.press("Условия")
    terms = world.book.edition_on(world.today).accident.terms
    assert chat.documents[-1].content == terms.path.read_bytes()

    await chat.send("/privacy")
    await chat.press("мои права")
    assert all(words in chat.text for words in ("ЗАСО «Образец»", "10 лет", "Ваши права"))


async def test_the_rules_are_one_tap_from_the_review(world, chat):
    await reach_review(chat)

    await chat.press("Правила")

    rules = world.book.edition_on(world.today).accident.rules
    assert chat.documents[-1].content == rules.path.read_bytes()
    assert "✅ Принять и оплатить 80 BYN" in chat.buttons


async def test_the_chat_holds_one_screen_and_presses_edit_it(chat):
    await chat.send("/start")
    screen = chat.last.id
    await chat.press("«Стандарт»")
    assert chat.last.id == screen

    await reach_review(chat)

    assert len(chat.messages) == 1
    assert not chat.keyboard


@pytest.mark.parametrize(
    ("answers", "product"),
    [
        (["Себя", "при травмах", "В рублях"], "«Стандарт»"),
        (["Двоих", "при травмах", "В рублях"], "«Дружный»"),
        (["Двоих", "при травмах", "В долларах"], "«Стандарт Плюс»"),
        (["Себя", "Подешевле"], "«Базовый»"),
        (["в моей машине"], "«Водитель и пассажиры»"),
    ],
)
async def test_help_me_choose(chat, answers, product):
    await chat.send("/start")
    await chat.press("Помочь выбрать")
    for answer in answers:
        await chat.press(answer)
    assert "в год" in chat.text

    await chat.press(f"Выбрать {product}")

    assert all(words in chat.text for words in (product, "Когда платим", "Когда не платим"))


async def test_policies_shows_the_status_and_the_very_same_pdf(world, chat):
    await chat.send("/policies")
    assert "Полисов пока нет" in chat.text
    await buy(chat)
    assert "Начнёт действовать 12 января 2027" in chat.text

    await world.move(days=1)
    await chat.send("/language")
    await chat.press("English")
    await chat.send("/policies")
    assert "In force through 11 January 2028" in chat.text
    await chat.press("НС-0000001")
    await chat.press("Policy as PDF")
    assert chat.documents[1] == chat.documents[0]

    await world.move_to(date(2028, 1, 12))
    await chat.send("/policies")
    assert "Ran through 11 January 2028" in chat.text
