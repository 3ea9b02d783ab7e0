import asyncio
import base64
import hashlib
import os
import threading

import pytest

from core.storage.vault import Fault, Vault, VaultError, generate_key
from core.storage.vault_key import VaultKey
from tests.support.bucket import serve_bucket

KEY = base64.b64encode(bytes(range(224, 256))).decode()
CONTENT = "Выписка: перелом лучевой кости".encode() * 50
ADDRESS = hashlib.sha256(CONTENT).hexdigest()


@pytest.fixture
async def bucket(tmp_path, monkeypatch):
    async with serve_bucket(tmp_path, monkeypatch) as bucket:
        yield bucket


@pytest.fixture(params=["folder", "s3"])
def location(request, tmp_path, bucket):
    return tmp_path if request.param == "folder" else bucket.url


@pytest.fixture
def vault(location):
    return Vault(location, KEY)


def objects(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


async def fault_of(operation):
    with pytest.raises(VaultError) as caught:
        await operation
    assert "\n" not in str(caught.value)
    return caught.value.cause


@pytest.mark.parametrize("size", [0, 1, 20 * 2**20])
async def test_what_is_put_comes_back_after_a_restart(vault, location, size):
    content = os.urandom(size)
    address = await vault.put(content)
    assert address == hashlib.sha256(content).hexdigest()
    assert await Vault(str(location), KEY).get(address) == content


async def test_one_object_that_reveals_neither_content_nor_hash(vault, tmp_path):
    assert set(await asyncio.gather(*(vault.put(CONTENT) for _ in range(10)))) == {ADDRESS}
    (stored,) = objects(tmp_path)
    assert CONTENT[:16] not in stored.read_bytes()
    assert ADDRESS[8:24] not in str(stored)
    assert stored.name not in VaultKey(generate_key()).object_name(ADDRESS)


async def test_deleting_twice_leaves_the_rest(vault, tmp_path):
    (tmp_path / "lost+found").mkdir()
    await vault.put(CONTENT)
    other = await vault.put(b"other")
    await vault.delete(ADDRESS)
    await vault.delete(ADDRESS)
    assert await fault_of(vault.get(ADDRESS)) is Fault.MISSING
    assert await vault.get(other) == b"other"


async def test_a_wrong_key(vault, location):
    await vault.put(CONTENT)
    stranger = Vault(location, generate_key())
    assert stranger.fingerprint != vault.fingerprint
    assert await fault_of(stranger.get(ADDRESS)) is Fault.WRONG_KEY


@pytest.mark.parametrize(
    "damage",
    [
        lambda sealed: b"",
        lambda sealed: sealed[:5],
        lambda sealed: sealed[:-1],
        lambda sealed: b"\x02" + sealed[1:],
        lambda sealed: sealed[:99] + bytes([sealed[99] ^ 1]) + sealed[100:],
        lambda sealed: VaultKey(KEY).seal(CONTENT, "another name"),
        lambda sealed: VaultKey(KEY).seal(b"other", VaultKey(KEY).object_name(ADDRESS)),
    ],
    ids=["emptied", "header only", "cut", "version", "one bit", "moved", "other content"],
)
async def test_damage_is_noticed_and_healed_by_another_put(vault, tmp_path, damage):
    await vault.put(CONTENT)
    (stored,) = objects(tmp_path)
    stored.write_bytes(damage(stored.read_bytes()))
    assert await fault_of(vault.get(ADDRESS)) is Fault.DAMAGED
    await vault.put(CONTENT)
    assert await vault.get(ADDRESS) == CONTENT


async def test_an_object_of_format_1_stays_readable(tmp_path):
    name = "dc63c2adae55fd06/5c/6b5fabcd7becea45c4c4bb6e188e1428667497cae03cb2d0d82bbf8b413011"
    stored = tmp_path / name
    stored.parent.mkdir(parents=True)
    stored.write_bytes(
        bytes.fromhex("01f25bb1dc38300f3ef6d0aa80e189dd8a88ced9b793f48f853da9f7e5d339cf2b14ab")
    )
    assert await Vault(tmp_path, KEY).get(hashlib.sha256(b"policy").hexdigest()) == b"policy"


async def test_a_folder_is_synced_off_the_event_loop_and_not_rewritten(tmp_path, monkeypatch):
    synced = {}
    monkeypatch.setattr(
        os, "fsync", lambda file: synced.update({os.fstat(file).st_ino: threading.get_ident()})
    )
    vault = Vault(tmp_path / "мае дакументы #1 100%", KEY)
    await vault.put(CONTENT)
    (stored,) = objects(tmp_path)
    assert set(synced) == {path.stat().st_ino for path in (stored, *stored.parents[:3])}
    assert threading.get_ident() not in synced.values()
    sealed = stored.read_bytes()
    await vault.put(CONTENT)
    assert stored.read_bytes() == sealed


@pytest.mark.parametrize("status", [403, 404, 503])
async def test_an_s3_outage_is_not_a_missing_document(bucket, status):
    vault = Vault("s3://bucket/claims", KEY)
    await vault.put(CONTENT)
    bucket.outage = status
    assert await fault_of(vault.put(b"other")) is Fault.UNAVAILABLE
    assert await fault_of(vault.get(ADDRESS)) is Fault.UNAVAILABLE


def test_a_file_in_place_of_the_folder(tmp_path):
    (tmp_path / "documents").touch()
    with pytest.raises(VaultError, match="File exists"):
        Vault(tmp_path / "documents", KEY)


def test_either_base64_alphabet_is_the_same_key(tmp_path):
    url_safe = KEY.replace("+", "-").replace("/", "_").rstrip("=") + "\n"
    assert Vault(tmp_path, url_safe).fingerprint == Vault(tmp_path, KEY).fingerprint


@pytest.mark.parametrize("key", ["", "hunter2", KEY[:-4], KEY + "AAAA", "я" * 43])
def test_a_malformed_key(tmp_path, key):
    with pytest.raises(ValueError, match="32 random bytes"):
        Vault(tmp_path, key)


async def test_a_malformed_location(bucket):
    with pytest.raises(ValueError, match="s3://bucket"):
        Vault(bucket.endpoint, KEY)
    with pytest.raises(ValueError, match="colour"):
        Vault(f"{bucket.url}&colour=red", KEY)


async def test_a_malformed_address(vault):
    with pytest.raises(ValueError, match="SHA-256"):
        await vault.get("../secret")
