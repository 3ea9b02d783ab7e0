"""`polisbot failed` and `polisbot retry`."""

import asyncio
import sys
from collections.abc import Sequence

from bot.commands.terminal import announced_database
from bot.settings import load_settings
from core.dates import MINSK
from core.storage import failures
from core.storage.failures import Failure

_RETRY = {"update": failures.retry_updates, "message": failures.retry_messages}
_NOT_RETRIED = {
    "update": "it is not among the failed, or is a checkout, which Telegram no longer waits for",
    "message": "it is not among the failed",
}


def show(most: int) -> int:
    asyncio.run(_show(most))
    return 0


def retry(what: str, numbers: Sequence[int]) -> int:
    queued = asyncio.run(_retry(what, numbers))
    for number in dict.fromkeys(numbers):
        if number in queued:
            print(f"{what.capitalize()} {number} is queued again.")
        else:
            print(f"{what.capitalize()} {number}: {_NOT_RETRIED[what]}.", file=sys.stderr)
    return 0 if queued.issuperset(numbers) else 1


async def _show(most: int) -> None:
    async with announced_database(load_settings()) as engine, engine.connect() as db:
        _print_table("update", await failures.latest_updates(db, most + 1), most)
        _print_table("message", await failures.latest_messages(db, most + 1), most)


async def _retry(what: str, numbers: Sequence[int]) -> set[int]:
    async with announced_database(load_settings()) as engine, engine.begin() as db:
        return await _RETRY[what](db, numbers)


def _print_table(what: str, found: Sequence[Failure], most: int) -> None:
    if not found:
        print(f"\nNo failed {what}s.")
        return
    print(f"\n{what.capitalize():>10}  {'Minsk time':16}  {'Kind':12}  Cause")
    for failure in found[:most]:
        at = failure.at.astimezone(MINSK)
        print(f"{failure.number:>10}  {at:%Y-%m-%d %H:%M}  {failure.kind:12}  {failure.cause}")
    if len(found) > most:
        print("There are older ones: raise --limit.")
    print(f"To try again: polisbot retry {what} NUMBER...")
