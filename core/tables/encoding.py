"""Which encoding a text file was saved in."""

import codecs
import re

from charset_normalizer import from_bytes

from core.tables.problems import Fault, Problem, TableError

SAMPLE_BYTES = 50_000
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
CODE_PAGES = ["cp1251", "cp866", "koi8_r", "mac_cyrillic", "cp1252"]
# What other code pages turn into under Windows-1251: Serbian letters, a sign in place of a capital,
# and words with their cASES SWAPPED.
MISREAD_CYRILLIC = re.compile(r"[ЂЃЉЊЌЋЏЅЈђѓљњќћџѕј�]|[†‡€‰™][а-я]|\b[а-я][А-Я]{3}")
CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")


def unicode_encoding(head: bytes) -> str:
    """The Unicode encoding that a file's first bytes point to; UTF-8 where they point to none."""
    for mark, encoding in MARKS.items():
        if head.startswith(mark):
            return encoding
    # Separators and digits take a zero byte each in UTF-16, and its side tells the byte order.
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def detect_encoding(data: bytes) -> str:
    """An encoding in which all of `data` decodes. Raises `TableError` rather than misread it."""
    head = data[:SAMPLE_BYTES]
    encoding = unicode_encoding(head)
    if len(CONTROL_CHARACTER.findall(head.decode(encoding, "replace"))) > 1 + len(head) / 100:
        raise TableError([Problem(Fault.UNSUPPORTED_FORMAT)])
    try:
        data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8" or _is_mostly_utf8(data):
            line = error.object[: error.start].decode(encoding, "replace").count("\n") + 1
            raise TableError([Problem(Fault.DAMAGED_TEXT, line)]) from None
        if not _is_windows_1251(data, error.start):
            raise TableError([Problem(Fault.UNKNOWN_ENCODING)]) from None
        return "cp1251"
    return encoding


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    damaged = text.count("�")
    return len(text) - len(text.encode("ascii", "ignore")) - damaged > damaged


def _is_windows_1251(data: bytes, first_letter: int) -> bool:
    if MISREAD_CYRILLIC.search(data.decode("cp1251", "replace")):
        return False
    # On a few names the detector's favourite is often wrong, so it only gets a veto.
    start = data.rfind(b"\n", 0, first_letter) + 1
    plausible = from_bytes(data[start : start + SAMPLE_BYTES], cp_isolation=CODE_PAGES)
    return not plausible or any("cp1251" in match.could_be_from_charset for match in plausible)
