"""Each check sees its own kind of damage, which is done in a transaction and rolled back."""

import shutil

import pytest
from sqlalchemy import text

from bot.vaults import find_key, vault_with
from core.accident import MotorSystem, Variant
from core.services.verifying.everything import faults
from core.storage.vault import Vault
from tests.fixtures.sample import CERTIFICATE, KEY
from tests.support.amending import SON
from tests.support.claiming import ACCOUNT, OLEG, answer, assess, insure, send_claim

PREMIUM = "kind = 'premium' AND charge_id IS NOT NULL"
OWED, RETURNED = "charge_id = 'owed'", "charge_id = 'returned'"
INJURY, DISABILITY = "payments <> '[]'", "payments = '[]'"
COPY_OF = """
    INSERT INTO ledger (kind, amount, currency, day, recorded_at, contract_id, order_id, charge_id,
        reverses_id)
    SELECT kind, amount, currency, day, recorded_at, contract_id, order_id, {charge}, reverses_id
    FROM ledger WHERE {which}
"""
SECOND_ACT = f"""
    INSERT INTO acts
        (claim_id, contract_id, assessment, payments, roubles, day, pay_by, approved_by)
    SELECT claim_id, contract_id, assessment, jsonb_set(payments, '{{0,amount}}', '"%s"'), 1, day,
        pay_by, approved_by
    FROM acts WHERE {INJURY}
"""
REFUND_OF = """
    INSERT INTO premium_returns (contract_id, ground, roubles, due_on, paid_on)
    VALUES (1, 'agreement', %s, '2027-02-01', '2027-02-01');
    INSERT INTO ledger (kind, amount, currency, day, recorded_at, contract_id)
    SELECT 'refund', roubles, 'BYN', paid_on, now(), contract_id FROM premium_returns
"""


def copy_of(which, charge="NULL"):
    return COPY_OF.format(which=which, charge=charge)


async def faults_after(world, damage):
    vault = vault_with(world.settings, find_key(world.settings))
    async with world.engine.connect() as db:
        # As a replica, the session is let past foreign keys and the ledger's trigger.
        await db.execute(text("SET LOCAL session_replication_role = replica"))
        for statement in damage.split(";"):
            await db.exec_driver_sql(statement)
        return [fault async for fault in faults(db, vault)]


@pytest.mark.parametrize(
    ("damage", "named"),
    [
        (f"DELETE FROM ledger WHERE {OWED}", "Charge owed, 80.00 BYN, is not in the ledger"),
        (f"UPDATE ledger SET amount = 8 WHERE {OWED}", "owed, 80.00 BYN, is entered as 8.00 BYN"),
        (f"UPDATE ledger SET currency = 'USD' WHERE {OWED}", "is entered as 80.00 USD"),
        (
            "UPDATE updates SET error = 'x', body = replace(body, 'total_amount', 'sum')",
            "reports a payment that cannot be read",
        ),
        (
            "ALTER TABLE ledger DROP CONSTRAINT ledger_charge_id_key;" + copy_of(OWED, "charge_id"),
            "Charge owed has 2 ledger entries",
        ),
        (f"UPDATE ledger SET contract_id = NULL WHERE {PREMIUM}", "Entry 1, 80.00 BYN, is neither"),
        (f"UPDATE ledger SET kind = 'bonus' WHERE {OWED}", "nor has a refund task"),
        ("DELETE FROM tasks WHERE kind = 'refund' AND closed_at IS NULL", "nor has a refund task"),
        ("UPDATE tasks SET closed_at = now()", "task is closed, but no refund is recorded"),
        (f"UPDATE ledger SET order_id = NULL WHERE {PREMIUM}", "Order 1 is marked paid, and has 0"),
        (copy_of(PREMIUM), "Order 1 is marked paid, and has 2 premiums"),
        ("UPDATE orders SET status = 'open'", "pays order 1, which is open at 80.00 BYN"),
        ("UPDATE orders SET amount = 81", "80.00 BYN, pays order 1, which is paid at 81.00 BYN"),
        (copy_of("kind = 'refund'"), "160.00 was refunded of 80.00 owed back"),
        ("UPDATE ledger SET reverses_id = 1 WHERE kind = 'refund'", "80.00 was refunded of 0.00"),
        (REFUND_OF % "80.01", "НС-0000001: 80.01 was refunded of 80.00 paid in"),
        (copy_of("kind = 'payout'"), "НС-0000001: on 2027-01-14 the ledger pays out 1800.00 BYN"),
        ("DELETE FROM ledger WHERE kind = 'payout'", "0.00 BYN, and its acts and other approved"),
        ("UPDATE acts SET paid_on = NULL", "out 900.00 BYN, and its acts and other approved"),
        ("UPDATE payouts SET amount = 1", "other approved payments 1.00 BYN"),
        (f"UPDATE acts SET roubles = 901 WHERE {INJURY}", "901.00 BYN, and its covers give 900.00"),
        (SECOND_ACT % "9100.01", "one person is paid 10000.01 from the main cover of 10000.00"),
        (
            f"""UPDATE acts SET assessment = jsonb_set(assessment, '{{amounts,disability}}', '3001')
            WHERE {DISABILITY}""",
            "У-000002 is paid 3001.00 of 3000.00 left for disability",
        ),
        ("UPDATE contracts SET terms = '{}'", "НС-0000001: its terms, a claim or an act cannot be"),
        ("UPDATE documents SET sha256 = NULL WHERE id = 1", "Document 1 has no file"),
        ("UPDATE documents SET sha256 = 'x' WHERE id = 1", "Document 1: its hash is not"),
        ("UPDATE uploads SET document_id = NULL", "Upload 1 was acknowledged, but no document"),
        ("UPDATE uploads SET sha256 = repeat('0', 64)", "Upload 1 was acknowledged, but no"),
    ],
    ids=lambda value: "" if "SET" in value or "FROM" in value else value,
)
async def test_damage_is_named(sample, damage, named):
    assert named in "\n".join(await faults_after(sample, damage))


@pytest.mark.parametrize(
    "change",
    [
        REFUND_OF % "80",
        SECOND_ACT % "9100",
        f"DELETE FROM ledger WHERE {OWED}; UPDATE updates SET handled_at = NULL",
    ],
    ids=["all refunded", "the sum used up", "a payment still in the queue"],
)
async def test_what_is_just_allowed_is_no_fault(sample, change):
    assert await faults_after(sample, change) == []


async def test_people_in_unnamed_seats_share_one_total(world, chat):
    await insure(world, chat, variant=Variant.MOTOR, seats=5, motor_system=MotorSystem.LUMP_SUM)
    for person in (OLEG, SON):
        born = f"{person.born:%d.%m.%Y}"
        await answer(chat, "/claim", *["Даю согласие"] * (person is OLEG), "Другой человек")
        await answer(chat, person.name, born, "Вчера", ACCOUNT)
        await send_claim(chat)
        await assess(world, 63)
        await answer(world.staff, "4", "Одобрить")
    each_paid = """UPDATE acts SET payments = jsonb_set(payments, '{0,amount}', '"%s"')"""

    assert await faults_after(world, each_paid % 5000) == []
    assert await faults_after(world, each_paid % 5001) == [
        "Contract НС-0000001: 10002.00 is paid from the main cover of 10000.00 in all."
    ]


async def test_the_command_tells_a_sound_vault_from_a_damaged_one(sample, polisbot, tmp_path):
    status, said = await polisbot("verify")
    assert (status, said.splitlines()[-1]) == (0, "No faults.")
    assert "contracts 3, claims 2, acts 2" in said

    shutil.copytree(sample.settings.home, tmp_path / "live")
    vault = Vault(tmp_path / "live" / "documents", KEY)
    await vault.delete(await vault.put(CERTIFICATE))
    other = next(path for path in tmp_path.glob("live/documents/*/*/*"))
    other.write_bytes(other.read_bytes()[:-1])
    status, said = await polisbot("verify", data_dir=tmp_path)

    assert (status, said.splitlines()[-1]) == (1, "Faults: 2.")
    assert "Document 2: the document is missing" in said and "the document is damaged" in said


@pytest.mark.parametrize("command", [["verify"], ["backup", "."]])
async def test_no_installation_is_not_a_sound_one(polisbot, new_database, tmp_path, command):
    for elsewhere in (
        {"database_url": "", "data_dir": tmp_path / "mistyped"},
        {"database_url": await new_database("template0")},
        {"bot_token": ""},
    ):
        status, said = await polisbot(*command, **elsewhere)
        assert status == 2 and "installation here. Check POLISBOT_DATA_DIR" in said
    assert not list(tmp_path.iterdir())
