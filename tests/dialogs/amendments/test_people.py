from core.parties import Policyholder
from core.pension import Ground, Holder
from dialogs.pension.names import GROUND_NAMES
from tests.support.amending import HEIRS, SON, approve, ask, ask_on_paper, granted, said, send
from tests.support.claiming import OLEG, answer, audit_log
from tests.support.journeys import pdf_text
from tests.support.saving import SAVER, give_life, give_pension, stored

HANDOVER = "Сменить страхователя"
FOR_HIS_WIFE = {
    "holder": Holder.OTHER_PERSON,
    "parties": {"holder": Policyholder(**dict(OLEG), phone="+375290000005")},
}


async def successors_link(sender):
    await answer(sender, "Ссылка для нового")
    return "/start " + sender.messages[-2].text.rpartition("?start=")[2]


async def test_the_insured_person_names_beneficiaries_and_needs_nobodys_consent(world, chat):
    contract = await give_life(world, chat)
    await ask(chat, contract, "Получатели выплаты")
    await chat.press(chat.last.buttons[0])
    await answer(chat, SON.name, "04.03.2001", "50%", OLEG.name, "14.05.1988", "50%")
    await chat.press("Отправить заявку")
    await approve(world)

    named = (await stored(world, contract)).terms.beneficiaries
    assert [(each.name, each.percent) for each in named] == [(SON.name, 50), (OLEG.name, 50)]


async def test_another_holder_must_send_the_insured_persons_consent(world, chat):
    contract = await give_pension(world, chat, **FOR_HIS_WIFE)
    await ask(chat, contract, "Получатели выплаты")
    await chat.press(chat.last.buttons[0])
    await answer(chat, SON.name, "04.03.2001", "100%", "Дальше")
    assert chat.last.buttons == ["‹ Назад", "✕ Отмена"]
    await chat.press("Назад")
    await send(chat)

    await world.ops.press("Взять")
    await answer(world.staff, "📎", "Проверить", "✅ Одобрить")

    assert world.staff.documents[0].content.startswith(b"%PDF")
    assert "согласие застрахованного" in pdf_text(chat.documents[-1])
    assert await audit_log(world, "proof") == [(world.staff.id, "proof_accepted")]


async def test_a_new_name_and_phone_reach_the_contract_and_its_insured_person(world, chat):
    name, contract = "Образцова Анна Тестовна", await give_pension(world, chat)

    account = await granted(
        world, chat, contract, "ФИО или телефон", "Телефон", "29 765-43-21", "ещё", "Фамилия", name
    )

    assert (account.contract.holder_name, account.contract.holder_phone) == (name, "+375297654321")
    assert await world.rows("SELECT name, is_holder FROM insured") == [(name, True)]
    assert "Паспорт с новыми данными" in pdf_text(chat.documents[-1])


async def test_a_successor_accepts_by_a_link_and_the_contract_becomes_theirs(world, chat):
    contract, son = await give_pension(world, chat, parties=HEIRS), world.client()
    await ask(chat, contract, "Изменить условия", "Взнос", "150", "Отправить заявку")
    account = await granted(world, chat, contract, HANDOVER, "Иван")
    assert account.contract.client_id == chat.id
    link = await successors_link(chat)

    await answer(son, link, "Даю согласие", "05.03.2001")
    assert account.contract.number not in son.transcript()
    await answer(son, "04.03.2001", "+375 29 765-43-21")
    assert f"Застрахованное лицо: {SAVER.name}" in son.text
    await son.press("Принимаю")

    account = await stored(world, contract)
    assert (account.contract.client_id, account.contract.holder_name) == (son.id, SON.name)
    assert account.terms.contract.holder is Holder.OTHER_PERSON
    assert account.contract.number in son.text
    assert all(SON.name in pdf_text(party.documents[-1]) for party in (chat, son))
    assert await world.value("SELECT client_id FROM insured") == chat.id

    await world.ops.press("Взять")
    await world.staff.press("Проверить")
    assert "больше не подходит" in world.staff.text
    await answer(world.client(), link, "Даю согласие", "04.03.2001")
    assert (await stored(world, contract)).contract.client_id == son.id


async def test_a_link_is_spent_by_three_wrong_dates_and_is_useless_to_its_sender(world, chat):
    contract, guest = await give_pension(world, chat, parties=HEIRS), world.client()
    await ask(chat, contract, HANDOVER, "Иван")
    assert "договор перейдёт в его чат" in chat.text
    await chat.press("Отмена")
    assert "Отменено" in chat.text and "🤝 Сменить страхователя" in chat.last.buttons
    await granted(world, chat, contract, HANDOVER, "Иван")
    link = await successors_link(chat)

    await answer(chat, link, "Даю согласие", "04.03.2001")
    await answer(guest, link, "Даю согласие", *(f"1{n}.03.2001" for n in range(3)), "04.03.2001")

    assert all("когда вы родились" in each.text.lower() for each in (chat, guest))


async def test_after_the_holders_death_staff_pass_the_contract_to_the_insured(world, chat):
    contract, wife = await give_pension(world, chat, **FOR_HIS_WIFE), world.client()
    await chat.send("/start")
    await ask_on_paper(
        world.staff, contract, HANDOVER, said(GROUND_NAMES[Ground.HOLDER_DIED]), "Анна"
    )
    await send(world.staff)
    await approve(world, world.colleague)

    link = await successors_link(world.staff)
    await answer(wife, link, "Даю согласие", "01.01.1990", "29 765-43-21", "Принимаю")

    account = await stored(world, contract)
    assert (account.contract.client_id, account.terms.holder_person) == (wife.id, SAVER.person)
    assert not chat.documents


async def test_an_employee_has_only_the_insured_persons_rights(world, chat):
    contract = await give_pension(world, chat, variant="07-02", holder=Holder.EMPLOYER)
    await ask(chat, contract)
    assert [label[0] for label in chat.last.buttons[:-2]] == ["👪", "📱", "🤝", "🚪"]

    await chat.press("Расторгнуть")
    grounds = (Ground.EMIGRATED, Ground.EARLY_PENSION)
    assert chat.last.buttons[:-2] == [said(GROUND_NAMES[ground]) for ground in grounds]
    await chat.press_data(f":ask:{contract}:pension_change")
    assert "Периодичность взносов" not in chat.last.buttons


async def test_an_employee_takes_over_what_a_wound_up_employer_left(world, chat):
    contract = await give_pension(world, chat, holder=Holder.EMPLOYER)
    wound_up = said(GROUND_NAMES[Ground.HOLDER_LIQUIDATED])
    await ask_on_paper(world.staff, contract, "Расторгнуть", wound_up, "Сегодня")
    await send(world.staff)
    await approve(world, world.colleague)
    assert (await stored(world, contract)).contract.end_clause == "96.2"
    assert await world.count("payouts") == 0

    account = await granted(world, chat, contract, HANDOVER, "Анна")

    assert (account.contract.ended_on, account.terms.holder) == (None, SAVER)
    assert account.terms.contract.employers_entries == 25


async def test_a_reorganised_employer_is_replaced_by_its_successor(world, chat):
    contract = await give_pension(world, chat, holder=Holder.EMPLOYER)
    await ask_on_paper(world.staff, contract, HANDOVER, "реорганизована", "ООО <Ко>", "799999997")
    await send(world.staff)
    await approve(world, world.colleague)

    account = await stored(world, contract)
    assert (account.terms.holder.name, account.contract.client_id) == ("ООО <Ко>", chat.id)
