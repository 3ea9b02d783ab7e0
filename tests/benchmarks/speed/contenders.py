"""Each bot as a process of its own, with new servers for whatever it stores."""

import shutil
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psutil

from bot.postgres import EmbeddedPostgres
from tests.support.process import COMMAND, data_folder, environment, live_settings, postgres_pid

COMMANDS = {
    "polisbot": (*COMMAND, "run"),
    "usual": (sys.executable, "-m", "tests.benchmarks.speed.usual"),
    "bare": (sys.executable, "-m", "tests.benchmarks.speed.bare"),
}
NO_REDIS = "The usual stack is left out: it needs redis-server (apt install redis-server)."


def can_run(name):
    return name != "usual" or shutil.which("redis-server")


def cpu_seconds(pid):
    """With its children, living or ended."""
    process = psutil.Process(pid)
    return sum(sum(each.cpu_times()[:4]) for each in (process, *process.children(recursive=True)))


@contextmanager
def contender(name, telegram):
    """Yields the bot's process, the ids of all its processes by role, and its database's URL."""
    with data_folder() as folder, ExitStack() as cleanup:
        pids, settings, variables = {}, live_settings(telegram), {}
        if name != "bare":
            server = EmbeddedPostgres(folder / "live" / "postgres")
            server.start()
            cleanup.callback(server.stop)
            pids["PostgreSQL"], settings["database_url"] = postgres_pid(folder), server.url()
        if name == "usual":
            socket = Path(folder, "redis.socket")
            command = ("redis-server", "--port", "0", "--unixsocket", socket)
            redis = cleanup.enter_context(_process(command, cwd=folder, stdout=subprocess.DEVNULL))
            pids["Redis"], variables["REDIS_URL"] = redis.pid, f"unix://{socket}"
        variables |= environment(data_dir=folder, http_port=0, pacing=False, **settings)
        bot = _process(COMMANDS[name], cwd=folder, env=variables, stdout=subprocess.PIPE)
        bot = cleanup.enter_context(bot)
        yield bot, {"bot": bot.pid, **pids}, settings.get("database_url")


@contextmanager
def _process(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
