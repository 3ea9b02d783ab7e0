import os
import pwd
import shutil
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest
from sqlalchemy import make_url, text
from sqlalchemy.ext.asyncio import create_async_engine

from bot.postgres import EmbeddedPostgres, PostgresError, binary, default_data_dir

PROJECT = Path(__file__).parents[2]
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="describes a start as root")

BOT = """
import os, signal, sys
from pathlib import Path
from bot.postgres import EmbeddedPostgres
os.umask(0o077)
signal.signal(signal.SIGINT, lambda *_: print("interrupted", flush=True))
{preparation}
server = EmbeddedPostgres(Path(sys.argv[1]), durable=False)
server.start()
print("started", flush=True)
sys.stdin.read()
server.stop()
"""


@contextmanager
def reachable_folder():
    """Not tmp_path, whose parents are closed to the account that stands in for root."""
    with tempfile.TemporaryDirectory(dir="/tmp") as name:
        Path(name).chmod(0o711)
        yield Path(name)


@contextmanager
def running(folder, **options):
    server = EmbeddedPostgres(folder, **{"durable": False} | options)
    server.start()
    try:
        yield server
    finally:
        server.stop()


@contextmanager
def other_bot(folder, preparation="", **environment):
    with subprocess.Popen(
        [sys.executable, "-c", BOT.format(preparation=preparation), folder],
        cwd=PROJECT,
        env=os.environ | environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        assert process.stdout.readline() == "started\n"
        yield process


async def ask(server, statement):
    engine = create_async_engine(server.url())
    try:
        async with engine.begin() as connection:
            result = await connection.execute(text(statement))
            return result.scalar() if result.returns_rows else None
    finally:
        await engine.dispose()


def pid_file(folder):
    return folder / "cluster" / "postmaster.pid"


def server_pid(folder):
    return int(pid_file(folder).read_text().split()[0])


def socket_folder(server):
    return Path(make_url(server.url()).query["host"])


def refusal(folder):
    with pytest.raises(PostgresError) as caught:
        EmbeddedPostgres(folder, durable=False).start()
    message = str(caught.value)
    assert "POLISBOT_DATA_DIR" in message
    assert "\n" not in message
    return message


def copy_of_the_programs(site, mode):
    installation = binary("postgres").parents[1]
    package = installation.parent
    unused = shutil.ignore_patterns("pginstall", "include", "pgxs", "*.a")
    for source in package.parent.glob(f"{package.name}*"):
        shutil.copytree(source, site / source.name, ignore=unused)
    for path in [site, *site.rglob("*")]:
        path.chmod(mode)
    return str(site)


@pytest.fixture
def scratch():
    with reachable_folder() as path:
        yield path


@pytest.fixture(scope="module")
def folder():
    """A cluster that exists and is stopped."""
    with reachable_folder() as path:
        with running(path / "мае даныя"):
            pass
        yield path / "мае даныя"


async def test_data_outlives_a_restart(folder):
    with running(folder) as server:
        await ask(server, "CREATE TABLE kept AS SELECT 'Ўладзімір' AS name")
    assert not pid_file(folder).exists()
    with running(folder) as server:
        assert await ask(server, "SELECT name FROM kept") == "Ўладзімір"


@pytest.mark.parametrize(("durable", "fsync"), [(True, "on"), (False, "off")])
async def test_only_a_private_socket_is_open(folder, durable, fsync):
    with running(folder, durable=durable) as server:
        assert await ask(server, "SHOW listen_addresses") == ""
        assert await ask(server, "SHOW max_connections") == "100"
        assert await ask(server, "SHOW fsync") == fsync
        assert socket_folder(server).parent == folder
        assert socket_folder(server).stat().st_mode & 0o777 == 0o700


async def test_the_log_does_not_quote_rejected_rows(folder):
    with running(folder) as server:
        await ask(server, "CREATE TABLE people (number text CHECK (number = ''))")
        with pytest.raises(Exception, match="people_number_check"):
            await ask(server, "INSERT INTO people VALUES ('3010190A001PB9')")
    log = (folder / "postgres.log").read_text()
    assert "people_number_check" in log
    assert "3010190A001PB9" not in log


async def test_an_awkward_path_and_locale(scratch):
    folder = scratch / 'Мае дакументы, 100%: it\'s "new" $HOME' / ("д" * 100) / ("x" * 200)
    with (
        other_bot(folder, LC_ALL="POSIX", PGPORT="1", PGDATA="/nowhere"),
        running(folder) as server,
    ):
        assert await ask(server, "SHOW server_encoding") == "UTF8"
        assert await ask(server, "SELECT 'ЁЛКІН Ўладзімір' ILIKE '%ёлкін ўлад%'")
        assert socket_folder(server).stat().st_mode & 0o777 == 0o700
    assert not socket_folder(server).exists()


async def test_the_last_user_stops_the_server(folder):
    with other_bot(folder) as first:
        with running(folder):
            pass
        assert pid_file(folder).exists()
        with running(folder) as server:
            first.communicate()
            assert await ask(server, "SELECT 1") == 1
    assert not pid_file(folder).exists()


async def test_a_server_left_by_a_killed_bot_is_adopted(folder):
    with other_bot(folder) as bot:
        orphan = server_pid(folder)
        bot.kill()
    with running(folder) as server:
        assert server_pid(folder) == orphan
        assert await ask(server, "SELECT 1") == 1
    assert not pid_file(folder).exists()


async def test_a_killed_server_recovers_its_data(folder):
    with running(folder) as server:
        await ask(server, "CREATE TABLE committed AS SELECT 7 AS number")
        os.kill(server_pid(folder), signal.SIGKILL)
        while cluster_answers(server):
            pass
        server.start()
        assert await ask(server, "SELECT number FROM committed") == 7


def cluster_answers(server):
    command = [binary("pg_isready"), "--quiet", "--host", socket_folder(server)]
    return subprocess.run(command).returncode == 0


@pytest.mark.parametrize("truncated", [False, True])
async def test_a_stale_pid_file_that_names_a_stranger(folder, truncated):
    with running(folder):
        lines = pid_file(folder).read_text().splitlines()
    owner = (folder / "cluster").stat().st_uid
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, user=owner) as stranger:  # noqa: ASYNC220
        pid_file(folder).write_text("" if truncated else "\n".join([str(stranger.pid), *lines[1:]]))
        with running(folder) as server:
            assert await ask(server, "SELECT 1") == 1
        assert stranger.poll() is None


async def test_ctrl_c_does_not_reach_the_server(folder):
    with other_bot(folder) as bot:
        assert os.getsid(server_pid(folder)) != os.getsid(bot.pid)
        os.killpg(bot.pid, signal.SIGINT)
        assert bot.stdout.readline() == "interrupted\n"
        assert await ask(EmbeddedPostgres(folder), "SELECT 1") == 1
    assert not pid_file(folder).exists()


async def test_simultaneous_first_starts_after_an_interrupted_one(scratch):
    (scratch / "cluster.unfinished").mkdir()
    (scratch / "cluster.unfinished" / "PG_VERSION").write_text("18\n")
    servers = [EmbeddedPostgres(scratch, durable=False) for _ in range(3)]
    with ThreadPoolExecutor() as pool:
        try:
            list(pool.map(EmbeddedPostgres.start, servers))
            assert await ask(servers[0], "SELECT 1") == 1
        finally:
            list(pool.map(EmbeddedPostgres.stop, servers))
    assert not pid_file(scratch).exists()


def test_pg_dump_reaches_the_server(folder):
    with running(folder) as server:
        url = server.url().replace("+asyncpg", "")
        assert b"dump complete" in subprocess.check_output([binary("pg_dump"), url])
    with pytest.raises(PostgresError, match="pg_nothing"):
        binary("pg_nothing")


@pytest.mark.parametrize(
    ("version", "cause"),
    [("16", "from version 16"), ("18", "postgresql.conf"), (None, "PG_VERSION")],
)
def test_a_foreign_or_damaged_cluster_is_reported_and_kept(scratch, version, cause):
    (scratch / "cluster").mkdir()
    (scratch / "cluster" / "precious").touch()
    if version:
        (scratch / "cluster" / "PG_VERSION").write_text(version)
    assert cause in refusal(scratch)
    assert (scratch / "cluster" / "precious").exists()


def test_a_file_in_place_of_the_folder(scratch):
    (scratch / "data").touch()
    assert "File exists" in refusal(scratch / "data" / "postgres")


@pytest.mark.parametrize(
    ("name", "cause"), [("long/" * 200, "longer than"), ("a\nb", "line break")]
)
def test_a_path_that_postgres_would_misread(scratch, name, cause):
    assert cause in refusal(scratch / name)
    assert not any(scratch.iterdir())


def test_stopping_what_never_started_makes_nothing(scratch):
    EmbeddedPostgres(scratch / "data").stop()
    assert not (scratch / "data").exists()


@pytest.mark.parametrize(("uid", "expected"), [(0, "/var/lib/polisbot"), (1000, "data")])
def test_default_data_dir(monkeypatch, uid, expected):
    monkeypatch.setattr(os, "geteuid", lambda: uid)
    assert default_data_dir() == Path(expected)


@as_root
def test_a_closed_parent_is_reported_and_stays_closed(scratch):
    scratch.chmod(0o700)
    assert "cannot enter" in refusal(scratch / "data")
    assert scratch.stat().st_mode & 0o777 == 0o700


@as_root
async def test_programs_that_only_root_can_read(scratch, monkeypatch):
    site = copy_of_the_programs(scratch / "site", 0o700)
    folder = scratch / "новая папка" / "postgres"
    with other_bot(folder, PYTHONPATH=site):
        server = EmbeddedPostgres(folder)
        await ask(server, "DO $$ BEGIN SET TIME ZONE 'Europe/Minsk'; END $$")
        assert str(folder / "programs") in (folder / "cluster" / "postmaster.opts").read_text()
        assert pid_file(folder).stat().st_uid != 0
    assert {path.stat().st_mode & 0o777 for path in (scratch / "site").rglob("*")} == {0o700}
    monkeypatch.syspath_prepend(site)
    assert "initdb cannot run" in refusal(scratch / "$HOME")


@as_root
async def test_a_backup_restored_by_root(folder, scratch):
    shutil.copytree(folder / "cluster", scratch / "cluster")
    with running(scratch) as server:
        assert await ask(server, "SELECT 1") == 1


@as_root
async def test_an_ordinary_user(scratch):
    user = pwd.getpwnam("nobody")
    site = copy_of_the_programs(scratch / "site", 0o755)
    home = scratch / "home"
    home.mkdir(mode=0o700)
    os.chown(home, user.pw_uid, user.pw_gid)
    become_user = f"os.setgroups([]); os.setgid({user.pw_gid}); os.setuid({user.pw_uid})"
    with other_bot(home / "data", become_user, PYTHONPATH=site):
        assert await ask(EmbeddedPostgres(home / "data"), "SELECT 1") == 1
        assert pid_file(home / "data").stat().st_uid == user.pw_uid
    assert not pid_file(home / "data").exists()
