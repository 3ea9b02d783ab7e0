"""What calamine does not tell about a workbook, read from its XML beforehand.

It lays a sheet out as a full rectangle, so one stray cell far away would take all our memory. It
also gives 15% as 0.15, and a formula's error as an empty cell.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, pairwise
from string import digits
from typing import IO
from xml.etree.ElementTree import Element, fromstring
from xml.parsers import expat
from zipfile import ZipFile

WORKBOOK = "xl/workbook.xml"
RELATIONS = "xl/_rels/workbook.xml.rels"
STYLES = "xl/styles.xml"
CHUNK_BYTES = 2**16
BUILT_IN_PERCENT_FORMATS = {"9", "10"}
FORMAT_LITERAL = re.compile(r'"[^"]*"|\\.')

# Rows of plain values, as spreadsheets write them. They are most of a big file, and a pattern
# reads them several times faster than a parser that calls back for each element. No text in them
# may hold a “>”, which could close a comment behind the parser's back.
PLAIN_ROWS = re.compile(
    rb"""(?: <row\ r="\d+" (?:\ [\w:]{2,}+="[\w:.\ -]*+")*+ >
        (?: <c\ r="[A-Z]++\d++" (?:\ s="\d++")?+ (?:\ t="(?:s|n|inlineStr)")?+
            (?: /> | ><v>[^<>]*+</v></c> | ><is><t>[^<>]*+</t></is></c> )
        )*+ </row> )++""",
    re.VERBOSE,
)
FILLED_CELL = re.compile(rb'<c r="([A-Z]++)(\d++)"(?: s="(\d++)")?+[^/>]*+>')


class Survey:
    """One sheet's extent, and by row number the columns (from 0) that need care."""

    def __init__(self, percent_styles: set[str]) -> None:
        self.height = self.width = 0
        self.percentages: defaultdict[int, list[int]] = defaultdict(list)
        self.computed: defaultdict[int, list[int]] = defaultdict(list)
        self._percent_styles = percent_styles
        self._row = self._column = 0
        self._cell: dict[str, str] = {}

    def visit(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell = attributes
            if reference := attributes.get("r"):
                letters = reference.rstrip(digits)
                self._row, self._column = int(reference[len(letters) :]), _column_number(letters)
            else:
                self._column += 1
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif tag in ("v", "is", "f") and self._column:
            self._note_content(tag)

    def take_plain(self, rows: bytes) -> bool:
        """False, with nothing noted, if the parser must read them."""
        if not PLAIN_ROWS.fullmatch(rows) or not (cells := FILLED_CELL.findall(rows)):
            return False
        letters, numbers, styles = map(set, zip(*cells, strict=True))
        if any(style.decode() in self._percent_styles for style in styles):
            return False
        self._row = int(rows[rows.rindex(b"<row") :].split(b'"', 2)[1])
        self.height = max(self.height, *map(int, numbers))
        self.width = max(self.width, *(_column_number(each.decode()) for each in letters))
        return True

    def _note_content(self, tag: str) -> None:
        row, column, kind = self._row, self._column, self._cell.get("t")
        if row > self.height:
            self.height = row
        if column > self.width:
            self.width = column
        if kind == "e" or (tag == "f" and kind != "str"):
            self.computed[row].append(column - 1)
        if self._cell.get("s") in self._percent_styles:
            self.percentages[row].append(column - 1)


def survey_sheets(archive: ZipFile) -> dict[str, Survey]:
    targets = {link.get("Id"): link.attrib["Target"] for link in _part(archive, RELATIONS)}
    percent_styles = _percent_styles(archive)
    surveys = {}
    for sheet in _part(archive, WORKBOOK).iterfind("{*}sheets/{*}sheet"):
        [target] = (targets[value] for key, value in sheet.items() if key.endswith("}id"))
        survey = surveys[sheet.attrib["name"]] = Survey(percent_styles)
        parser = expat.ParserCreate()
        parser.StartElementHandler = survey.visit
        with archive.open(target[1:] if target.startswith("/") else f"xl/{target}") as xml:
            for before, piece in pairwise(chain([b""], _cut_between_rows(xml))):
                if not (before.endswith(b"</row>") and survey.take_plain(piece)):
                    parser.Parse(piece)
        parser.Parse(b"", True)
    return surveys


def _cut_between_rows(xml: IO[bytes]) -> Iterator[bytes]:
    rest = b""
    while chunk := xml.read(CHUNK_BYTES):
        rows, end, after = (rest + chunk).rpartition(b"</row>")
        yield rows + end if end else after
        rest = after if end else b""
    yield rest


def _percent_styles(archive: ZipFile) -> set[str]:
    if STYLES not in archive.namelist():
        return set()
    styles = _part(archive, STYLES)
    formats = BUILT_IN_PERCENT_FORMATS | {
        custom.attrib["numFmtId"]
        for custom in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in FORMAT_LITERAL.sub("", custom.attrib["formatCode"])
    }
    used = styles.iterfind("{*}cellXfs/{*}xf")
    return {str(index) for index, style in enumerate(used) if style.get("numFmtId") in formats}


def _part(archive: ZipFile, name: str) -> Element:
    return fromstring(archive.read(name))


@lru_cache(maxsize=256)
def _column_number(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + int(letter, 36) - 9
    return number
