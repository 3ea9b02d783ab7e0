from datetime import date

import pytest

from core import pension
from core.pension import Choice, Evidence, Frequency, Handover, Option
from core.services.amendments.dossier import WISHES, Topic
from core.services.amendments.wish import Proof
from dialogs.amendments import menu, words
from dialogs.pension.names import OPTION_NAMES, SEX_NAMES
from dialogs.pension.terms import other_frequency
from tests.support.amending import (
    RUSSIAN,
    ask,
    give_matured,
    granted,
    paid_out,
    pay_out,
    said,
    shown,
)
from tests.support.claiming import OLEG, answer
from tests.support.journeys import pdf_text
from tests.support.saving import give_pension, record, stored

START, YEARLY = "Оформить пенсию", str(other_frequency(RUSSIAN, Frequency.MONTHLY)[0])


def option(name, years=""):
    return said(OPTION_NAMES[name], years=years)


async def open_payouts(world):
    query = "SELECT due_on FROM tasks WHERE kind = 'savings_payout' AND closed_at IS NULL"
    return [day for (day,) in await world.rows(query)]


async def test_a_pension_cannot_start_before_its_day(world, chat):
    await ask(chat, await give_pension(world, chat))

    assert not [label for label in chat.last.buttons if START in label]


async def test_a_lump_sum_is_paid_with_the_bonus_and_ends_the_contract(world, chat):
    contract = await give_matured(world, chat)
    await record(world, contract, 55)

    await granted(world, chat, contract, START, option(Option.LUMP_SUM))
    assert await open_payouts(world) == [date(2027, 2, 8)]
    await pay_out(world)

    assert await paid_out(world) == [("pension", 3055)]
    assert (await stored(world, contract)).contract.end_clause == "96.1"


async def test_each_pension_reaches_the_desk_in_its_month_with_any_new_bonus(world, chat):
    contract = await give_matured(world, chat)
    account = await granted(world, chat, contract, START, option(Option.FIXED, "3 года"))
    each = account.terms.started.pension.pension
    assert shown(each) in pdf_text(chat.documents[-1])
    await pay_out(world)
    await record(world, contract, 7)
    await world.move_to(date(2027, 1, 31))
    assert await open_payouts(world) == []

    await world.move_to(date(2027, 2, 1))
    assert await open_payouts(world) == [date(2027, 2, 26)]
    await pay_out(world)
    await world.move_to(date(2027, 3, 1))
    await pay_out(world)

    assert await paid_out(world) == [("pension", each), ("pension", each + 7), ("pension", each)]
    await ask(chat, contract, "График выплат")
    assert f"✅ 01.03.2027 · {shown(each)}\n🕒 30.04.2027" in chat.text
    assert f"× 33 = {shown(each * 33)}" in chat.text


async def test_a_yearly_pension_ends_with_its_last_payment(world, chat):
    contract = await give_matured(world, chat)
    await granted(world, chat, contract, START, YEARLY, option(Option.FIXED, "3 года"))

    for year in (2027, 2028, 2029):
        await world.move_to(date(year, 1, 12))
        await pay_out(world)

    assert len(await paid_out(world)) == await world.count("payouts") == 3
    assert (await stored(world, contract)).contract.ended_on == date(2029, 1, 12)


@pytest.mark.parametrize(
    ("answers", "choice"),
    [
        ([option(Option.LIFE)], Choice(option=Option.LIFE)),
        ([option(Option.GUARANTEED, "10 лет")], Choice(option=Option.GUARANTEED, years=10)),
        (
            [option(Option.FAMILY), OLEG.name, "14.05.2018", "14.05.1966", said(SEX_NAMES["male"])],
            Choice(option=Option.FAMILY, spouse={"sex": "male", "born": "1966-05-14"}),
        ),
    ],
)
async def test_a_pension_for_life_has_a_schedule_with_no_end(world, chat, answers, choice):
    contract = await give_matured(world, chat)
    state, tariffs = (await stored(world, contract)).state, world.book.editions[-1].pension

    account = await granted(world, chat, contract, START, *answers)

    expected = pension.start_pension(*state, choice, world.today, tariffs).result
    assert account.terms.started.pension == expected
    await answer(chat, "График выплат", "→")
    assert "🕒 30.09.2027" in chat.text
    await ask(chat, contract)
    assert ("👪 Получатели выплаты" in chat.last.buttons) == bool(choice.years)


def test_every_kind_has_a_rule_a_form_and_words():
    listed = {item.evidence for g in pension.Ground for item in pension.surrender_checklist(g)}

    assert set(Topic) == set(WISHES) == set(menu.FORMS) == set(words.TOPIC_NAMES)
    assert {*Proof, *listed} - {Evidence.APPLICATION} <= set(words.PROOF_NAMES)
    assert set(Handover) == set(words.HANDOVER_NAMES)
