import json
import os
import re
import subprocess
import sys

import pytest

from tests.support.process import COMMAND, PROJECT, environment, live_settings

CASES = [
    json.loads(line)
    for file in sorted((PROJECT / "tests" / "cases").glob("*.jsonl"))
    for line in file.read_text("utf-8").splitlines()
]


@pytest.fixture
def polisbot(tmp_path):
    def run(*arguments, command=COMMAND, text="", **settings):
        return subprocess.run(
            [*command, *arguments],
            input=text,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env=environment(data_dir=tmp_path, **settings),
            timeout=60,
        )

    return run


def test_calc_passes_the_worked_cases(polisbot):
    done = polisbot("calc", text="".join(json.dumps(case["request"]) + "\n" for case in CASES))

    assert (done.returncode, done.stderr) == (0, "")
    for case, answer in zip(CASES, map(json.loads, done.stdout.splitlines()), strict=True):
        if "result" in case:
            assert case["result"].items() <= answer["result"].items()
        else:
            for refusal, clause in zip(answer["refusals"], case["refused"], strict=True):
                assert re.match(rf"{re.escape(clause)}(?!\d)", refusal["clause"])


def test_calc_names_a_missing_file(polisbot):
    done = polisbot("calc", "absent.jsonl")

    assert (done.returncode, done.stderr) == (2, "absent.jsonl: No such file or directory\n")


@pytest.mark.parametrize("argument", ["calc", "--help"])
def test_quick_commands_import_neither_aiogram_nor_the_database(polisbot, argument):
    done = polisbot(argument, command=(sys.executable, "-X", "importtime", "-m", "bot"))

    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0
    assert "bot.cli" in imported
    assert not {"aiogram", "sqlalchemy"} & imported


async def test_a_refused_start_is_one_line_and_leaves_nothing(polisbot, stopped_world, tmp_path):
    done = polisbot("run", **live_settings(stopped_world.sandbox) | {"provider_token": ""})

    assert (done.returncode, done.stdout) == (2, "")
    [line] = done.stderr.splitlines()
    assert line.startswith("POLISBOT_PROVIDER_TOKEN is not set: in @BotFather")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("arguments", "unbuffered"), [("--help", ""), ("book check", "1")])
def test_a_reader_that_has_left_ends_the_command_quietly(tmp_path, arguments, unbuffered):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        done = subprocess.run(
            [*COMMAND, *arguments.split()],
            stdout=pipe,
            stderr=subprocess.PIPE,
            cwd=tmp_path,
            env=environment(data_dir=tmp_path) | {"PYTHONUNBUFFERED": unbuffered},
            timeout=60,
        )
    assert (done.returncode, done.stderr) == (141, b"")
