"""`make bench NAME=importing [ARGS="csv|xlsx ROWS..."]`: each kind of file, at two sizes.

Every row has its own name, date of birth and phone, and every payment its own contract.
The contracts have 5 000 different premiums.
"""

import os
import subprocess
import sys
import time
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal

import psutil

from bot.commands.table_files import table_file
from bot.databases import database_url
from bot.settings import Settings
from core.dates import system_clock
from core.services.importing.templates import template
from core.spreadsheets import Column
from tests.support.process import COMMAND, data_folder, environment

SIZES = (25_000, 100_000)
TARGET_SECONDS = 30
TARGET_MEGABYTES = 500
PRICES = 5000
LETTERS = "абвгдеиклмнопрстуфхя"


def row_like(example, kind, n):
    row = example | {"Номер договора": f"{kind if 'Страхователь' in example else 'pension'}-{n}"}
    if kind == "payments":
        return row | {"Сумма платежа": Decimal(120_000 + n) / 100, "Номер документа": str(n)}
    if kind == "bonuses":
        return row | {"Сумма бонуса": Decimal(n + 1) / 100}
    surname = "".join(LETTERS[n // 20**place % 20] for place in range(4))
    return row | {
        "Страхователь": f"Пр{surname}ова Анна Тестовна",
        "Дата рождения страхователя": date(1980, 1, 1) + timedelta(n % 7000),
        "Телефон страхователя": f"+375 29 {1_000_000 + n}",
        "Страховой взнос": row["Страховой взнос"] + Decimal(n % PRICES) / 100,
    }


def write(file, kind, size):
    headers, rows = template(kind, system_clock().year)
    example = dict(zip(headers, rows[2 if kind == "payments" else 0], strict=True))
    with table_file(file, kind, [Column(header) for header in headers]) as add:
        for n in range(size):
            add(row_like(example, kind, n).values())


def megabytes(process):
    """With its children, and the pages that they share counted once."""
    total = 0
    with suppress(psutil.NoSuchProcess):
        for each in (process, *process.children()):
            total += each.memory_full_info().pss
    return total / 2**20


def measure(folder, *arguments):
    """Seconds by the clock, seconds of the command's CPU, and its peak memory."""
    began, peak, next_look = time.monotonic(), 0, 0
    options = {"cwd": folder, "env": environment(data_dir=folder), "stdout": subprocess.DEVNULL}
    with subprocess.Popen([*COMMAND, *arguments], **options) as process:
        watched = psutil.Process(process.pid)
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            # Reading it holds the processes up, so it is read seldom.
            if time.monotonic() > next_look:
                peak, next_look = max(peak, megabytes(watched)), time.monotonic() + 2
            time.sleep(0.05)
    _, status, usage = ended
    if status:
        sys.exit(f"polisbot {' '.join(arguments)} failed.")
    seconds = time.monotonic() - began
    return seconds, usage.ru_utime + usage.ru_stime, max(peak, usage.ru_maxrss / 1024)


def main(suffix="csv", *sizes):
    missed = False
    for size in map(int, sizes or SIZES):
        with data_folder() as folder, database_url(Settings(data_dir=folder)):
            for kind in ("pension", "payments", "accident", "life", "bonuses", "pension"):
                file = folder / f"{kind}.{suffix}"
                label = f"{kind} again" if file.exists() else kind
                if not file.exists():
                    write(file, kind, size)
                wall, cpu, memory = measure(folder, "import", file.name)
                figures = f"{wall:5.1f} s, CPU {cpu:5.1f} s, {memory:4.0f} MB"
                print(f"{size:>7} {label:<14} {figures}", flush=True)
                missed |= wall >= TARGET_SECONDS or memory >= TARGET_MEGABYTES
    if missed:
        sys.exit(f"Each must take under {TARGET_SECONDS} s and {TARGET_MEGABYTES} MB.")


if __name__ == "__main__":
    main(*sys.argv[1:])
