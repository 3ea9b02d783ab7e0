"""The `polisbot` command. Each subcommand imports only what it needs: aiogram takes seconds."""

import argparse
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TypeAlias

from bot.errors import CannotStart

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

IMPORT_KINDS = ("accident", "pension", "life", "payments", "bonuses")


def _run(_arguments: argparse.Namespace) -> int:
    from bot.commands.run import run

    return run()


def _calc(arguments: argparse.Namespace) -> int:
    from bot.commands.calc import calc

    return calc(arguments.file)


def _init_book(arguments: argparse.Namespace) -> int:
    from bot.commands.book import init

    return init(arguments.folder)


def _check_book(arguments: argparse.Namespace) -> int:
    from bot.commands.book import check

    return check(arguments.folder)


def _import(arguments: argparse.Namespace) -> int:
    from bot.commands import importing

    if arguments.template:
        return importing.write_template(arguments.template, arguments.file)
    if arguments.finish == bool(arguments.file):
        raise CannotStart("Give one of FILE, --template KIND and --finish.")
    if arguments.finish:
        return importing.finish(dry_run=arguments.dry_run)
    return importing.load(arguments.file, dry_run=arguments.dry_run)


def _export(arguments: argparse.Namespace) -> int:
    from bot.commands.exporting import export

    return export(arguments.first, arguments.last, arguments.format, arguments.folder)


def _failed(arguments: argparse.Namespace) -> int:
    from bot.commands.failures import show

    return show(arguments.limit)


def _retry(arguments: argparse.Namespace) -> int:
    from bot.commands.failures import retry

    return retry(arguments.what, arguments.numbers)


def _verify(_arguments: argparse.Namespace) -> int:
    from bot.commands.verify import verify

    return verify()


def _backup(arguments: argparse.Namespace) -> int:
    from bot.commands.backup import backup

    return backup(arguments.target)


def _restore(arguments: argparse.Namespace) -> int:
    from bot.commands.restore import restore

    return restore(arguments.file, arguments.key, dry_run=arguments.dry_run)


def _number(text: str) -> int:
    if not (text.isdecimal() and len(text) < 19 and int(text)):
        raise argparse.ArgumentTypeError(f"{text} is not a whole number from 1, of up to 18 digits")
    return int(text)


def _add_book(commands: Commands) -> None:
    book = commands.add_parser("book", help="start or check a tariff book")
    actions = book.add_subparsers(required=True, metavar="ACTION")

    init = actions.add_parser("init", help="write a copy of the sample book to edit")
    init.add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty one")
    init.set_defaults(command=_init_book)

    check = actions.add_parser("check", help="name each mistake, and show how prices move")
    check.add_argument(
        "folder", type=Path, nargs="?", metavar="FOLDER", help="POLISBOT_BOOK by default"
    )
    check.set_defaults(command=_check_book)


def _add_import(commands: Commands) -> None:
    load = commands.add_parser("import", help="load existing contracts, payments or bonuses")
    load.add_argument(
        "file", type=Path, nargs="?", metavar="FILE", help="CSV or XLSX; its headers tell its kind"
    )
    instead = load.add_mutually_exclusive_group()
    instead.add_argument(
        "--template",
        choices=IMPORT_KINDS,
        metavar="KIND",
        help=f"write an example to FILE, or to KIND.xlsx: {', '.join(IMPORT_KINDS)}",
    )
    instead.add_argument(
        "--finish",
        action="store_true",
        help="all payments are loaded: let the bot act on the arrears that remain",
    )
    load.add_argument("--dry-run", action="store_true", help="check everything, change nothing")
    load.set_defaults(command=_import)


def _add_export(commands: Commands) -> None:
    export = commands.add_parser("export", help="write policies, payments and claims of a period")
    export.add_argument(
        "folder", type=Path, nargs="?", default=Path(), metavar="FOLDER", help="this one by default"
    )
    export.add_argument("--from", dest="first", required=True, metavar="DAY", help="the first day")
    export.add_argument("--to", dest="last", metavar="DAY", help="the last day; today by default")
    export.add_argument("--format", choices=("xlsx", "csv"), default="xlsx")
    export.set_defaults(command=_export)


def _add_failures(commands: Commands) -> None:
    failed = commands.add_parser("failed", help="list failed updates and undelivered messages")
    failed.add_argument("--limit", type=_number, default=50, metavar="N", help="of each; 50")
    failed.set_defaults(command=_failed)

    retry = commands.add_parser("retry", help="queue failed updates or messages again")
    retry.add_argument("what", choices=("update", "message"))
    retry.add_argument("numbers", type=_number, nargs="+", metavar="NUMBER", help="as listed")
    retry.set_defaults(command=_retry)


def _add_safekeeping(commands: Commands) -> None:
    verify = commands.add_parser("verify", help="check that the money and documents add up")
    verify.set_defaults(command=_verify)

    backup = commands.add_parser("backup", help="write the database and documents to one file")
    backup.add_argument("target", type=Path, metavar="PATH", help="a new file, or a folder for it")
    backup.set_defaults(command=_backup)

    restore = commands.add_parser("restore", help="load a backup into an empty installation")
    restore.add_argument("file", type=Path, metavar="FILE")
    restore.add_argument("--key", type=Path, metavar="FILE", help="your copy of documents.key")
    restore.add_argument("--dry-run", action="store_true", help="only check that it opens whole")
    restore.set_defaults(command=_restore)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="polisbot", description="Insurance in Telegram.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    run = commands.add_parser("run", help="run the bot; with no token, in the sandbox")
    run.set_defaults(command=_run)

    calc = commands.add_parser("calc", help="answer JSON requests to the rules, one a line")
    calc.add_argument("file", nargs="?", default="-", help="standard input by default")
    calc.set_defaults(command=_calc)

    _add_book(commands)
    _add_import(commands)
    _add_export(commands)
    _add_failures(commands)
    _add_safekeeping(commands)
    return parser


def _execute(argv: Sequence[str] | None) -> int:
    arguments = _parser().parse_args(argv)
    try:
        return int(arguments.command(arguments))
    except CannotStart as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def main(argv: Sequence[str] | None = None) -> int:
    try:
        try:
            return _execute(argv)
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        # The reader has left, as `head` does, and Python would flush to it again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 128 + signal.SIGPIPE
