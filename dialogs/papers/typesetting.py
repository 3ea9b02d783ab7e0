"""Running typst. Also a program of its own, which so imports nothing from the project."""

import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import Literal

import typst

# About 700 people in a list. typst takes memory by the page, and a process never gives it back.
LONG_DATA = 40_000

_PICTURE_PPI = 200


def typeset(template: Path, data: str, kind: Literal["pdf", "png"]) -> bytes:
    if kind == "pdf" and len(data) > LONG_DATA:
        command = [sys.executable, "-P", __file__, str(template)]
        apart = subprocess.run(
            command, input=data.encode(), capture_output=True, check=True, start_new_session=True
        )
        return apart.stdout
    return _compile(template, data, kind)


def _compile(template: Path, data: str, kind: Literal["pdf", "png"]) -> bytes:
    compiler = typst.Compiler(template, font_paths=_fonts(), sys_inputs={"data": data})
    drawn = compiler.compile(format=kind, ppi=_PICTURE_PPI)
    if not isinstance(drawn, bytes):
        raise TypeError(f"{template.name} drew more than one picture")
    return drawn


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


if __name__ == "__main__":
    sys.stdout.buffer.write(_compile(Path(sys.argv[1]), sys.stdin.buffer.read().decode(), "pdf"))
