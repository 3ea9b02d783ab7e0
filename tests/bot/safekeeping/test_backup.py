import asyncio
import tarfile
from io import BytesIO
from pathlib import Path

import pytest
from sqlalchemy import text

from core.storage import dump, holdings
from core.storage.database import create_engine
from core.storage.vault import Vault, generate_key
from tests.fixtures.sample import CERTIFICATE, KEY, PARENT, live_world
from tests.support.bucket import serve_bucket
from tests.support.journeys import HOLDER, buy
from tests.support.process import data_folder

BACKUP = Path("backup.tar")


@pytest.fixture
async def backup(polisbot):
    status, said = await polisbot("backup", BACKUP)
    assert status == 0 and "Keep a copy of the key" in said
    return BACKUP


@pytest.fixture
async def target(new_database, tmp_path):
    url = await new_database("template0")
    return {"database_url": url, "data_dir": tmp_path / "new", "documents_key": KEY}


@pytest.fixture
async def twin(sample, backup, polisbot, new_database, tmp_path):
    """A copy of the sample that a test may change."""
    async with live_world(await new_database("template0"), tmp_path / "twin") as (world, settings):
        key = sample.settings.home / "documents.key"
        assert (await polisbot("restore", backup, "--key", key, **settings))[0] == 0
        backup.unlink()
        yield world, settings


async def contents(url):
    engine = create_engine(url)
    async with engine.connect() as db:
        found = {
            table: sorted(await db.scalars(text(f"SELECT t::text FROM {table} t")))
            for table in await dump.tables(db)
        }
        constraints = "SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint"
        rules = sorted((await db.execute(text(constraints))).all())
        counters = await dump.counters(db)
    await engine.dispose()
    return found, counters, rules if found else []


async def test_every_row_and_counter_comes_back(sample, polisbot, target, tmp_path, monkeypatch):
    monkeypatch.setattr(dump, "CHUNK_BYTES", 5000)
    await polisbot("backup", ".")
    [backup] = tmp_path.glob("polisbot-live-*.tar")

    assert (await polisbot("restore", backup, **target))[0] == 0

    assert await contents(target["database_url"]) == await contents(sample.url)
    assert not (target["data_dir"] / "live" / "documents.key").exists()
    assert backup.stat().st_mode & 0o077 == 0
    for secret in (KEY.encode(), HOLDER.encode(), CERTIFICATE[:40], b"%PDF"):
        assert secret not in backup.read_bytes()


async def test_an_empty_folder_takes_it_once_and_gives_it_back(sample, backup, polisbot):
    key = sample.settings.home / "documents.key"
    with data_folder() as folder:
        embedded = {"database_url": "", "data_dir": folder}
        assert (await polisbot("restore", backup, "--key", key, **embedded))[0] == 0
        assert (await polisbot("verify", **embedded))[0] == 0
        assert (await polisbot("backup", "second.tar", **embedded))[0] == 0
        status, said = await polisbot("restore", "second.tar", **embedded)
    assert status == 2 and "The backup is whole" in said and "not empty" in said


async def test_documents_go_into_s3_and_out(backup, polisbot, target, tmp_path, monkeypatch):
    async with serve_bucket(tmp_path / "bucket", monkeypatch) as bucket:
        target["documents_url"], bucket.outage = bucket.url, 403
        status, said = await polisbot("restore", backup, **target)
        assert status == 2 and "the storage is unavailable" in said

        bucket.outage = None
        assert (await polisbot("restore", backup, **target))[0] == 0
        assert (await polisbot("verify", **target))[0] == 0
        assert (await polisbot("backup", "second.tar", **target))[0] == 0
        assert len(members(Path("second.tar"))) == len(members(backup))

        bucket.outage = 403
        assert (await polisbot("backup", "third.tar", **target))[0] == 2
    assert sorted(path.name for path in tmp_path.iterdir()) == [backup.name, "bucket", "second.tar"]


async def test_a_sale_and_an_erasure_during_a_backup_leave_it_sound(
    twin, polisbot, target, monkeypatch
):
    (world, settings), loop, copy_out = twin, asyncio.get_running_loop(), dump.copy_out
    vault = Vault(world.settings.home / "documents", KEY)
    await world.start()

    async def carry_on():
        await buy(world.client(user_id=PARENT + 100))
        async with world.engine.begin() as db:
            await holdings.forget_file(db, sha256 := await vault.put(CERTIFICATE))
        await vault.delete(sha256)

    async def interrupted(db, table, *rest):
        if table == "ledger":
            await asyncio.wrap_future(asyncio.run_coroutine_threadsafe(carry_on(), loop))
        await copy_out(db, table, *rest)

    monkeypatch.setattr(dump, "copy_out", interrupted)
    assert (await polisbot("backup", BACKUP, **settings))[0] == 0
    assert (await polisbot("restore", BACKUP, **target))[0] == 0

    status, said = await polisbot("verify", **target)
    assert status == 0 and "contracts 3," in said
    assert await world.count("contracts") == 4


async def test_a_lost_document_or_a_strangers_table_spoils_nothing_else(twin, polisbot, target):
    world, settings = twin
    vault = Vault(world.settings.home / "documents", KEY)
    await vault.delete(await vault.put(CERTIFICATE))
    await world.rows('CREATE TABLE "Notes" AS SELECT 1 AS note')

    status, said = await polisbot("backup", BACKUP, **settings)
    assert status == 1 and "Document 2: the document is missing" in said
    status, said = await polisbot("restore", BACKUP, **target)
    assert status == 0 and "Notes is not polisbot's" in said
    assert "Faults: 1." in (await polisbot("verify", **target))[1]


def members(path):
    with tarfile.open(path) as tar:
        return [(member, tar.extractfile(member).read()) for member in tar]


def packed(parts):
    file = BytesIO()
    with tarfile.open(fileobj=file, mode="w") as tar:
        for member, content in parts:
            tar.addfile(member, BytesIO(content))
    return file.getvalue()


async def test_a_damaged_backup_is_refused_before_anything_is_touched(backup, polisbot, target):
    whole, parts = backup.read_bytes(), members(backup)
    last_document = parts[-2][0]
    flipped = bytearray(whole)
    flipped[last_document.offset_data + 100] ^= 1

    for damaged, cause in (
        (b"", "not a polisbot backup"),
        (CERTIFICATE, "not a polisbot backup"),
        (packed(parts[1:]), "not a polisbot backup"),
        (whole[:600], "its start is damaged"),
        (whole[: len(whole) // 2], "cut short"),
        (packed(parts[:-1]), f"nothing can be read after {last_document.name}"),
        (packed(parts[:3] + parts[4:]), f"the part after {parts[2][0].name} is missing"),
        (flipped, f"{last_document.name} has been changed"),
        (whole.replace(b'"mode":"live"', b'"mode":"test"'), "manifest.json or"),
        (whole.replace(b'"mode":', b'"mood":'), "its manifest cannot be read"),
        (whole.replace(b'"format":1', b'"format":2'), "a newer polisbot"),
        (whole.replace(b'"revision":"0', b'"revision":"9'), "a newer polisbot"),
    ):
        backup.write_bytes(damaged)
        status, said = await polisbot("restore", backup, **target)
        assert status == 2 and cause in said
    assert await contents(target["database_url"]) == ({}, {}, [])
    assert not target["data_dir"].exists()


async def test_each_mistake_is_named(sample, backup, polisbot, target, tmp_path):
    (tmp_path / "right.key").write_text(KEY)
    (tmp_path / "wrong.key").write_text(generate_key())
    before, keyless = await contents(sample.url), target | {"documents_key": ""}
    rekeyed = target | {"documents_key": generate_key()}

    for arguments, settings, cause in (
        (["restore", backup], keyless, "--key FILE, or set POLISBOT_DOCUMENTS_KEY"),
        (["restore", backup, "--key", "wrong.key"], keyless, "wrong.key is not the key"),
        (["restore", backup, "--key", backup], keyless, "must be 32 random bytes"),
        (["restore", backup, "--key", "right.key"], rekeyed, "DOCUMENTS_KEY is not the key"),
        (["restore", backup, "--key", "no.key"], keyless, "no.key: No such file"),
        (["restore", "no.tar"], target, "no.tar: No such file"),
        (["restore", backup, "--key", "right.key"], target | {"bot_token": ""}, "holds live data"),
        (["restore", backup], {}, "not empty"),
        (["backup", backup], {}, "exists already"),
        (["backup", "no/such.tar"], {}, "no/such.tar: No such file"),
    ):
        status, said = await polisbot(*arguments, **settings)
        assert status == 2 and cause in said
    assert (await polisbot("restore", backup, "--dry-run", **target))[0] == 0
    assert await contents(target["database_url"]) == ({}, {}, [])
    assert await contents(sample.url) == before
