"""Each reason for not starting is one line that names the setting."""

import asyncio
from contextlib import asynccontextmanager

import aiohttp
import pytest
from yarl import URL

from bot.app import started
from bot.books import open_book
from bot.databases import database_url
from bot.errors import CannotStart
from bot.settings import Settings
from core.storage.vault import generate_key
from tests.support.process import live_settings
from tests.support.world import World


@pytest.fixture
def start(stopped_world, tmp_path):
    @asynccontextmanager
    async def start(**changes):
        usual = {"data_dir": tmp_path, "http_port": 0, "database_url": stopped_world.url}
        settings = Settings(**live_settings(stopped_world.sandbox) | usual | changes)
        settings.require_live_essentials()
        book = open_book(settings)
        with database_url(settings) as url:
            async with started(settings, book, url) as greeting:
                yield greeting

    return start


@pytest.fixture
def refusal(start):
    async def refusal(**changes):
        with pytest.raises(CannotStart) as raised:
            async with start(**changes):
                pass
        [line] = str(raised.value).splitlines()
        assert "secret" not in line
        return line

    return refusal


async def test_a_live_bot_says_where_its_health_is(start, stopped_world):
    async with start() as greeting, aiohttp.ClientSession() as http:
        assert greeting.startswith(f"@{stopped_world.sandbox.bot_username} is ready")
        assert await (await http.get(greeting.split()[-1])).text() == "ok"


@pytest.mark.parametrize(
    ("setting", "value", "words"),
    [
        ("bot_token", "1:secret", "@BotFather"),
        ("bot_token", "a secret", "@BotFather"),
        ("provider_token", None, "connect bePaid"),
        ("ops_chat_id", None, "create a group"),
        ("provider_token", "1:LIVE:secret", "POLISBOT_BOOK"),
        ("life_provider_token", "1:LIVE:secret", "POLISBOT_BOOK"),
        ("database_url", "secret", "must look like"),
        ("database_url", "sqlite:///secret", "must look like"),
        ("documents_key", "secret", "openssl rand"),
        ("documents_url", "ftp://secret", "s3://"),
    ],
)
async def test_a_wrong_or_missing_value(refusal, setting, value, words):
    line = await refusal(**{setting: value})

    assert f"POLISBOT_{setting.upper()}" in line
    assert words in line


async def test_a_book_that_is_not_there(refusal, tmp_path):
    assert (await refusal(book=tmp_path / "absent")).startswith("POLISBOT_BOOK")


async def test_no_bot_api(refusal, stopped_world):
    stopped_world.sandbox.faults.bad_gateway("getMe", times=3)

    assert (await refusal()).startswith("POLISBOT_TELEGRAM_API_URL: no Bot API answers")


async def test_a_database_that_is_down_absent_or_something_else(refusal, postgres, tmp_path):
    async with await asyncio.start_server(lambda _, peer: peer.close(), "127.0.0.1") as other:
        for url in (
            f"postgresql://user:secret@/name?host={tmp_path}",
            f"postgres://user:secret@127.0.0.1:{other.sockets[0].getsockname()[1]}/name",
            postgres.url("absent"),
            postgres.url() + "&no_such_option=1",
        ):
            line = await refusal(database_url=url)
            assert line.startswith("POLISBOT_DATABASE_URL: cannot use the database: ")


async def test_a_database_of_a_newer_version(refusal, new_database, tmp_path):
    url = await new_database()
    async with World(url, tmp_path) as newer:
        await newer.rows("UPDATE alembic_version SET version_num = '9999'")

    assert "a newer polisbot" in await refusal(database_url=url)


@pytest.mark.parametrize("mode", [{}, {"bot_token": None}], ids=["live", "sandbox"])
async def test_a_taken_port_and_an_unusable_folder(refusal, stopped_world, tmp_path, mode):
    port = URL(stopped_world.sandbox.url).port
    (tmp_path / "file").touch()

    assert f"POLISBOT_HTTP_PORT: port {port} is taken" in await refusal(http_port=port, **mode)
    assert "POLISBOT_DATA_DIR" in await refusal(data_dir=tmp_path / "file", **mode)


async def test_the_sandbox_stays_on_loopback_and_runs_once(start, refusal):
    assert "POLISBOT_HTTP_HOST" in await refusal(bot_token=None, http_host="0.0.0.0")
    async with start(bot_token=None):
        assert "POLISBOT_DATA_DIR: a sandbox is running" in await refusal(bot_token=None)


@pytest.mark.parametrize(
    ("first", "second", "held"),
    [({}, {"bot_token": None}, "live"), ({"bot_token": None}, {}, "sandbox")],
)
async def test_sandbox_and_live_data_never_mix(start, refusal, first, second, held):
    async with start(**first):
        pass

    assert f"POLISBOT_DATABASE_URL: this database holds {held} data" in await refusal(**second)


async def test_a_changed_or_lost_documents_key(start, refusal, tmp_path):
    async with start():
        key_file = tmp_path / "live" / "documents.key"
    key = key_file.read_text()
    assert key_file.stat().st_mode & 0o777 == 0o600

    assert "POLISBOT_DOCUMENTS_KEY is not the key" in await refusal(documents_key=generate_key())
    key_file.unlink()
    assert "POLISBOT_DOCUMENTS_KEY is not the key" in await refusal()
    assert not key_file.exists()

    async with start(documents_key=key) as greeting:
        assert "is ready" in greeting
