"""The `polisbot` command. Each subcommand imports only what it needs: aiogram takes seconds."""

import argparse
import sys
from collections.abc import Sequence

from bot.errors import CannotStart


def _run(_arguments: argparse.Namespace) -> int:
    from bot.commands.run import run

    return run()


def _calc(arguments: argparse.Namespace) -> int:
    from bot.commands.calc import calc

    return calc(arguments.file)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="polisbot", description="Insurance in Telegram.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    run = commands.add_parser("run", help="run the bot; with no token, in the sandbox")
    run.set_defaults(command=_run)

    calc = commands.add_parser("calc", help="answer JSON requests to the rules, one a line")
    calc.add_argument("file", nargs="?", default="-", help="standard input by default")
    calc.set_defaults(command=_calc)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    try:
        return int(arguments.command(arguments))
    except CannotStart as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
