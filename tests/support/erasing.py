"""Looking for somebody's words in all that the bot stores."""

import json

from bot.vaults import open_vault
from core.storage.vault import Fault, VaultError
from migrations import all_tables


async def tables_with(world, *words):
    """Updates are stored with their letters escaped, so those spellings are sought too."""
    spellings = {*words, *(json.dumps(word)[1:-1] for word in words)}
    spellings |= {spelling.replace("\\", "\\\\") for spelling in spellings}
    found = set()
    for name in all_tables().tables:
        content = await world.value(f"SELECT string_agg(t::text, '') FROM {name} t") or ""
        if any(spelling.lower() in content.lower() for spelling in spellings):
            found.add(name)
    return found


async def hashes(world):
    return {sha256 for (sha256,) in await world.rows("SELECT sha256 FROM documents") if sha256}


async def in_vault(world, sought):
    vault, found = await open_vault(world.settings, world.engine), set()
    for sha256 in sought:
        try:
            await vault.get(sha256)
        except VaultError as error:
            assert error.cause is Fault.MISSING
        else:
            found.add(sha256)
    return found


async def objects_in_vault(world):
    vault = await open_vault(world.settings, world.engine)
    return len([*world.settings.data_dir.rglob(f"{vault.fingerprint}/*/*")])


async def ask_to_erase(chat):
    await chat.send("/privacy")
    await chat.press("Удалить мои данные")


async def erase(chat):
    """Returns what the bot says of the outcome."""
    await ask_to_erase(chat)
    await chat.press("Да, удалить")
    return chat.messages[-2].text
