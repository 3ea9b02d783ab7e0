"""`make chaos`: people buy, pay and claim while everything around the bot fails."""

import argparse
import asyncio
import gc
import shutil
import signal
import sys
import tempfile

from bot.lazy_aiogram import import_aiogram
from bot.postgres import EmbeddedPostgres
from tests.support.process import COMMAND, data_folder

CARELESS = (sys.executable, "-m", "tests.chaos.careless")


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.chaos", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--clients", type=int, default=200)
    parser.add_argument("--careless", action="store_true", help="run a bot that must fail")
    options = parser.parse_args()
    print(f"Seed {options.seed}, {options.clients} clients.", flush=True)

    # Stopped either way, it takes its processes with it.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    import_aiogram()
    from tests.chaos.run import breaches

    # The sandbox times the bot's messages, so it must not pause to collect garbage.
    gc.freeze()
    command = CARELESS if options.careless else COMMAND
    with data_folder() as folder:
        postgres = EmbeddedPostgres(folder / "shared" / "postgres")
        postgres.start()
        try:
            found = asyncio.run(breaches(command, postgres, folder, options.seed, options.clients))
        finally:
            postgres.stop()
        if found and not options.careless:
            kept = tempfile.mkdtemp(prefix="polisbot-chaos-")
            for log in folder.glob("*.log"):
                shutil.copy(log, kept)
            print(f"The logs are in {kept}")
    print(*found, f"Breaches: {len(found)}." if found else "Every guarantee held.", sep="\n")
    return 1 if found else 0


sys.exit(main())
