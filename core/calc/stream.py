"""Answers a stream of requests, each as soon as its line is in."""

import codecs
from collections.abc import Callable, Iterator
from typing import BinaryIO

from core.book import Book
from core.calc.answers import BadRequest, answer, to_json
from core.tables import unicode_encoding

MAX_LINE_CHARACTERS = 10_000_000
CHUNK_BYTES = 2**16


def run(source: BinaryIO, book: Book, write: Callable[[str], object]) -> int:
    """Call `write` with one line, its newline included, for each request. Gives the exit status."""
    status = 0
    for number, line in enumerate(_lines(source), 1):
        try:
            if len(line) > MAX_LINE_CHARACTERS:
                raise BadRequest(f"longer than {MAX_LINE_CHARACTERS} characters")
            if "\ufffd" in line:
                raise BadRequest("not UTF-8 text")
            # Joining files leaves byte-order marks in the middle, and DOS tools add a Ctrl-Z.
            if request := line.lstrip("\ufeff").rstrip().removesuffix("\x1a"):
                write(to_json(answer(request, book)) + "\n")
        except BadRequest as error:
            write(to_json({"error": f"line {number}: {error}"}) + "\n")
            status = 1
    return status


def _lines(source: BinaryIO) -> Iterator[str]:
    # Windows PowerShell saves UTF-16.
    chunk = source.readline(CHUNK_BYTES)
    decoder = codecs.getincrementaldecoder(unicode_encoding(chunk))("replace")
    pending = ""
    while chunk:
        *lines, pending = (pending + decoder.decode(chunk)).split("\n")
        yield from lines
        pending = pending[: MAX_LINE_CHARACTERS + 1]
        chunk = source.readline(CHUNK_BYTES)
    yield pending + decoder.decode(b"", final=True)
