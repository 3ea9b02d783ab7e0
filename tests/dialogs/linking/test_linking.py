import pytest

from tests.support.claiming import answer, said_to
from tests.support.importing import examples, link, load, load_examples
from tests.support.journeys import pdf_text

LINKED = "SELECT number FROM contracts WHERE client_id = :id ORDER BY 1"
EMPLOYEE = {"born": "25.12.1985", "phone": "+375330000102"}
NEW_PHONE = "+375447654321"


@pytest.fixture(autouse=True)
async def imported(world):
    await load_examples(world)


async def held(world, chat):
    return [number for (number,) in await world.rows(LINKED, id=chat.id)]


async def ask_staff(chat, number, name):
    if "Указать номер договора" in chat.buttons:
        await chat.press("Указать номер")
    await chat.send(number)
    await chat.send(name)
    await chat.press("Отправить на проверку")


async def compare(world):
    await world.ops.press("Взять")
    await world.staff.press("Сверить")


async def test_own_contact_and_birth_date_link_every_contract(world):
    chat = world.client(phone="+375330000101")
    await chat.send("/claim")
    await chat.press("Привязать")
    await chat.press("Даю согласие")
    await chat.send("+375330000101")
    assert "кто угодно" in chat.text
    await chat.share_contact(own=False)
    assert "Когда вы родились" not in chat.text
    await chat.share_contact()
    await chat.send("1 января 1990")

    assert await held(world, chat) == ["ОБРАЗЕЦ-1", "ОБРАЗЕЦ-3", "ОБРАЗЕЦ-5"]
    await chat.press("Пенсия")
    assert "ОБРАЗЕЦ-3" in chat.text and "ОБРАЗЕЦ-5" in chat.text
    await chat.send("/policies")
    await chat.press("ОБРАЗЕЦ-1")
    await chat.press("PDF")
    assert "75,50" in pdf_text(chat.documents[-1])
    assert await held(world, await link(world)) == []


async def test_an_employee_sees_their_own_account_and_cover_alone(world):
    chat = await link(world, **EMPLOYEE)
    assert await held(world, chat) == ["ОБРАЗЕЦ-4/1"]

    await chat.send("/account")
    assert "ОБРАЗЕЦ-4/1" in chat.text
    await chat.send("/policies")
    await chat.press("ОБРАЗЕЦ-2")
    assert "5 000 BYN" in chat.text
    for route, number in (("policy", "2"), ("policy_pdf", "2"), ("savings", "4/2")):
        id_ = await world.value("SELECT id FROM contracts WHERE number = :n", n=f"ОБРАЗЕЦ-{number}")
        await chat.press_data(f":{route}:{id_}")
    await answer(chat, "/claim", "Даю согласие")
    said = str(said_to(chat))
    assert "Образцов" in said
    assert "Узоров" not in said and "4/2" not in said
    assert not chat.documents


async def test_answers_are_the_same_whether_or_not_a_contract_exists(world):
    seen = []
    for phone, number in (("+375330000101", "ОБРАЗЕЦ-3"), (NEW_PHONE, "ОБРАЗЕЦ-9")):
        chat = await link(world, "02.02.1992", phone)
        refusal = (chat.text, chat.buttons)
        await ask_staff(chat, number, "Примерова Анна Тестовна")
        own = chat.text.partition("\n")[2].replace(phone, "").replace(number, "")
        seen.append((refusal, own, chat.buttons))

    assert seen[0] == seen[1]
    assert "Примерова" not in world.ops.transcript()


async def test_guessing_stops_for_the_phone_whichever_account_has_it(world):
    chat = await link(world, "01.01.1981")
    for year in range(1982, 1986):
        await chat.press("Изменить дату")
        await chat.send(f"01.01.{year}")

    another = await link(world)
    assert "слишком много" in another.text
    assert await held(world, another) == []
    await world.move(days=31)
    assert len(await held(world, await link(world, chat=another))) == 3


async def test_requests_to_staff_are_limited(world, chat):
    for _ in range(4):
        await link(world, None, chat=chat)
        await chat.press("представляю организацию")
        await ask_staff(chat, "ОБРАЗЕЦ-2", "Образцова Вера")

    assert "несколько таких заявок" in chat.text
    assert await world.count("requests") == 3


async def test_staff_move_a_contract_to_a_new_phone_and_the_old_chat_hears_of_it(world):
    old, chat = await link(world), await link(world, phone=NEW_PHONE)
    await ask_staff(chat, "ОБРАЗЕЦ-33", "Примерова Анна Тестовна")
    await compare(world)
    assert "такого человека нет" in world.staff.text

    await world.staff.send("образец-3")
    for fact in ("✅ Примерова Анна", "✅ 1 января 1990", "❌ +375330000101", "потеряет доступ"):
        assert fact in world.staff.text
    await world.staff.press("🔗 Примерова")

    assert await held(world, chat) == ["ОБРАЗЕЦ-3"]
    assert "перенесли договор ОБРАЗЕЦ-3" in old.text
    await chat.press("Мои договоры")
    await chat.press("Пенсия")
    assert "ОБРАЗЕЦ-3" in chat.text


@pytest.mark.parametrize(
    ("number", "accounts", "covers"), [("ОБРАЗЕЦ-4", ["ОБРАЗЕЦ-4/1"], 0), ("ОБРАЗЕЦ-2", [], 1)]
)
async def test_staff_link_an_employee_by_the_companys_number(world, number, accounts, covers):
    chat = await link(world, EMPLOYEE["born"], NEW_PHONE)
    await ask_staff(chat, number, "Образцов Петр Тестович")
    await compare(world)
    assert [label for label in world.staff.buttons if "🔗" in label] == [
        "🔗 Образцов Пётр Тестович"
    ]
    await world.staff.press("🔗")

    assert await held(world, chat) == accounts
    assert await world.value("SELECT count(client_id) FROM insured") == covers


async def test_a_contact_person_gets_the_companys_policy_only_through_staff(world):
    chat = await link(world, phone="+375172000009")
    assert await held(world, chat) == []
    await chat.press("Изменить дату")
    await chat.press("представляю организацию")
    await ask_staff(chat, "ОБРАЗЕЦ-2", "Образцова Вера Тестовна")
    await compare(world)
    await world.staff.send("ОБРАЗЕЦ-4/1")
    assert "такого человека нет" in world.staff.text
    await world.staff.send("ОБРАЗЕЦ-2")
    await world.staff.press("🔗 ООО «Пример»")

    assert await held(world, chat) == ["ОБРАЗЕЦ-2"]
    await chat.send("/policies")
    await chat.press("ОБРАЗЕЦ-2")
    await chat.press("PDF")
    assert "Узоров" in pdf_text(chat.documents[-1])


async def test_a_childs_cover_is_not_linked_by_a_parents_phone(world):
    child = {
        "Номер договора": "Д-1",
        "Застрахованное лицо": "Примеров Ян",
        "Дата рождения застрахованного": "02.09.2016",
        "Телефон застрахованного": NEW_PHONE,
    }
    await load(world, [examples("accident")[0] | child])

    assert "не удалось" in (await link(world, "02.09.2016", NEW_PHONE)).text


async def test_staff_do_not_approve_their_own_request(world):
    await link(world, chat=world.staff)
    await ask_staff(world.staff, "ОБРАЗЕЦ-3", "Примерова Анна Тестовна")
    await world.ops.press("Взять")

    assert "коллега" in world.staff.text and "никто не взял" in world.ops.text
    assert not any("🔗" in label for label in world.staff.buttons)
