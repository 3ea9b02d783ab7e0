"""`polisbot run` as a process of its own."""

import asyncio
import os
import sys
import tempfile
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path

from bot.postgres import EmbeddedPostgres

PROJECT = Path(__file__).parents[2]
COMMAND = (sys.executable, "-m", "bot")
PATIENCE_SECONDS = 120


def environment(**settings):
    """None of the developer's own settings get through."""
    inherited = {k: v for k, v in os.environ.items() if not k.upper().startswith("POLISBOT_")}
    given = {f"POLISBOT_{name.upper()}": str(value) for name, value in settings.items()}
    return inherited | given | {"PYTHONPATH": str(PROJECT)}


def live_settings(sandbox):
    """What an operator would set for Telegram, with the sandbox in its place."""
    return {
        "bot_token": sandbox.token,
        "telegram_api_url": sandbox.url,
        "rates_url": sandbox.url,
        "provider_token": sandbox.provider_token,
        "ops_chat_id": sandbox.ops_chat_id,
        "staff_ids": ",".join(map(str, sandbox.staff_ids)),
    }


@contextmanager
def data_folder():
    """One that PostgreSQL's account can reach. A server left running in it is stopped."""
    with tempfile.TemporaryDirectory(prefix="polisbot-") as name:
        folder = Path(name)
        folder.chmod(0o711)
        try:
            yield folder
        finally:
            for pid_file in folder.glob("*/postgres/cluster/postmaster.pid"):
                server = EmbeddedPostgres(pid_file.parents[1])
                server.start()
                server.stop()


def postgres_pid(folder):
    [pid_file] = folder.glob("*/postgres/cluster/postmaster.pid")
    return int(pid_file.read_text().split()[0])


@asynccontextmanager
async def bot_process(folder, **settings):
    """Yields once it is ready, with its first line as `greeting`. It logs to `folder/log`."""
    with (folder / "log").open("ab") as log:
        process = await asyncio.create_subprocess_exec(
            *COMMAND,
            "run",
            cwd=folder,
            env=environment(data_dir=folder, http_port=0, **settings),
            stdout=asyncio.subprocess.PIPE,
            stderr=log,
        )
    try:
        async with asyncio.timeout(PATIENCE_SECONDS):
            process.greeting = (await process.stdout.readline()).decode()
        assert "is ready" in process.greeting, (folder / "log").read_text()
        yield process
    finally:
        if process.returncode is None:
            process.kill()
        await process.wait()


async def exit_status(process):
    async with asyncio.timeout(PATIENCE_SECONDS):
        return await process.wait()
