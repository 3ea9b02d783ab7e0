"""A 40-year monthly account, in its last month."""

import statistics
import sys
import timeit
from datetime import date

from core import pension
from tests.support.pensions import TARIFFS, Saver

RUNS = 30
ACCOUNT_TARGET_MS = 20


def forty_years():
    """With both risks, a bonus every year, and a change of terms half-way."""
    saver = Saver(variant="07-03", born="2009-02-01").pay_when_due(240)
    saver.change("2047-01-10", limit="50000")
    saver.pay_when_due()
    for year in range(2027, 2067):
        saver.bonus(date(year, 12, 31), "41.20")
    return saver


def main():
    saver, on = forty_years(), date(2067, 1, 15)
    state, spouse = saver.state, pension.Life(sex="male", born="2007-05-05")
    work = {
        "account": lambda: pension.account(*state, on),
        "standing": lambda: pension.standing(*state, on),
        "growth chart": lambda: pension.growth(*state, on),
        "whole statement": lambda: pension.statement(*state, date(2027, 1, 1), on),
        "ten pension options": lambda: pension.pension_options(*state, on, TARIFFS, spouse=spouse),
    }
    print(f"{len(saver.entries)} entries, median of {RUNS} runs")
    medians = {}
    for name, call in work.items():
        medians[name] = 1000 * statistics.median(timeit.repeat(call, number=1, repeat=RUNS))
        print(f"{name:<20} {medians[name]:6.1f} ms")
    if medians["account"] >= ACCOUNT_TARGET_MS:
        sys.exit(f"The account must take under {ACCOUNT_TARGET_MS} ms.")


if __name__ == "__main__":
    main()
