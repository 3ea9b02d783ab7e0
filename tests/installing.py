"""Install the project as an operator would, and buy a policy in its sandbox through the page.

Under root the purchase is made twice: as root, and as an unprivileged account.
"""

import argparse
import asyncio
import os
import pwd
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import aiohttp

from tests.support.chat_view import Document, plain
from tests.support.journeys import HOLDER, PURCHASE, pdf_text
from tests.support.process import PATIENCE_SECONDS, PROJECT, data_folder

UV = Path(sys.executable).with_name("uv")


def as_account(account):
    if account.pw_uid == os.geteuid():
        return {}
    return {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []}


def python_for(account):
    """Ours may lie in a home folder that only its owner can enter."""
    check = "import sys; sys.exit(sys.version_info < (3, 11))"
    for python in (Path(sys.executable).resolve(), shutil.which("python3", path=os.defpath)):
        with suppress(OSError, subprocess.CalledProcessError):
            subprocess.run([python or "", "-c", check], check=True, cwd="/", **as_account(account))
            return python
    sys.exit(f"{account.pw_name} can run no Python 3.11 or later.")


def install(source, folder, python):
    def uv(*arguments):
        subprocess.run([UV, "--quiet", *arguments], check=True, cwd=folder, umask=0o022)

    package = f"polisbot @ git+{PROJECT.as_uri()}"
    if source == "wheel":
        uv("build", "--python", python, "--out-dir", folder, PROJECT)
        [package] = folder.glob("*.whl")
    uv("venv", "--python", python, "venv")
    uv("pip", "install", "--python", "venv", package)
    return folder / "venv" / "bin" / "polisbot"


class Page:
    def __init__(self, http, user):
        self._http = http
        self._user = user

    async def act(self, action, **details):
        who = {"user": self._user, "chat": self._user}
        async with self._http.post(f"/page/{action}", json=who | details) as response:
            assert "refused" not in (answer := await response.json()), answer

    async def sees(self, cue):
        query = {"client": self._user}
        while True:
            async with self._http.get("/page/state", params=query) as response:
                state = await response.json()
            query["seen"] = state["version"]
            for message in reversed(state["panes"]["client"]["messages"]):
                if message["fromBot"] and cue in plain(str(message)):
                    return message

    async def answer(self, cue, words):
        message = await self.sees(cue)
        for row in message.get("reply_markup", {}).get("inline_keyboard", []):
            for button in row:
                if words in button["text"]:
                    data = button["callback_data"]
                    return await self.act("press", message=message["message_id"], text=data)
        return await self.act("say", text=words)


async def buy(url):
    """Returns the text of the policy's PDF."""
    async with aiohttp.ClientSession(url, raise_for_status=True) as http:
        page = Page(http, (await (await http.post("/page/new-client")).json())["id"])
        await page.act("say", text="/buy")
        for cue, words in PURCHASE:
            await page.answer(cue, words)
        await page.act("pay", message=(await page.sees("total_amount"))["message_id"])
        file = (await page.sees("Полис НС-0000001.pdf"))["document"]
        content = await (await http.get(f"/page/files/{file['file_id']}/policy")).read()
        return pdf_text(Document(file["file_name"], content))


async def try_out(polisbot, account, home):
    async def start(*arguments):
        settings = {"POLISBOT_DATA_DIR": str(home / "data"), "POLISBOT_HTTP_PORT": "0"}
        environment = settings | {"PATH": os.defpath, "HOME": str(home)}
        return await asyncio.create_subprocess_exec(
            polisbot,
            *arguments,
            cwd=home,
            env=environment,
            stdout=subprocess.PIPE,
            **as_account(account),
        )

    bot = await start("run")
    try:
        async with asyncio.timeout(2 * PATIENCE_SECONDS):
            address = re.search(r"http://\S+", (await bot.stdout.readline()).decode())
            assert address, "The sandbox did not start"
            policy = await buy(address[0])
            for words in ("Страховая сумма", "10 000 BYN", HOLDER):
                assert words in policy, policy
            for command in (["verify"], ["backup", "."]):
                said, _ = await (process := await start(*command)).communicate()
                assert process.returncode == 0, said
    finally:
        with suppress(ProcessLookupError):
            bot.terminate()
        status = await bot.wait()
    assert status == 0


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.installing", description=__doc__)
    parser.add_argument("source", choices=("wheel", "git"), help="git takes the last commit")
    source = parser.parse_args().source
    accounts = [pwd.getpwuid(os.geteuid())]
    if os.geteuid() == 0:
        accounts.append(pwd.getpwnam("nobody"))
    with data_folder() as folder:
        polisbot = install(source, folder, python_for(accounts[-1]))
        for account in accounts:
            home = folder / account.pw_name
            home.mkdir(mode=0o711)
            os.chown(home, account.pw_uid, -1)
            asyncio.run(try_out(polisbot, account, home))
            print(f"From {source}, as {account.pw_name}: a policy was bought, with its PDF.")


if __name__ == "__main__":
    main()
