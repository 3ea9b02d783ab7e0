"""The kinds of file that are taken, how each begins, and how large it may be."""

import re
from enum import Enum

from core.uploads.verdicts import Cause, Unusable

MAX_BYTES = 20 * 2**20
MAX_PIXELS = 65_000_000


class Format(Enum):
    JPEG = "image/jpeg", "jpg", rb"\xff\xd8\xff"
    PNG = "image/png", "png", rb"\x89PNG\r\n\x1a\n"
    WEBP = "image/webp", "webp", rb"RIFF.{4}WEBP"
    HEIC = "image/heic", "heic", rb".{4}ftyp(?:.{4}){0,8}hei[cxms]"
    PDF = "application/pdf", "pdf", rb"(?:\xef\xbb\xbf)?\s{0,64}%PDF-"

    def __init__(self, media_type: str, extension: str, signature: bytes) -> None:
        self.media_type = media_type
        self.extension = extension
        self.signature = re.compile(signature, re.DOTALL)


# A camera's JPEG is decoded at a fraction of its size, and the others only whole. Each cap keeps
# one inspection within about 150 MB.
PIXEL_CAPS = {
    Format.JPEG: MAX_PIXELS,
    Format.HEIC: 25_000_000,
    Format.PNG: 20_000_000,
    Format.WEBP: 6_000_000,
}
# A progressive JPEG is held whole too, at two bytes a sample.
PROGRESSIVE_JPEG_SAMPLES = 51_000_000


def identify(content: bytes) -> Format:
    for candidate in Format:
        if candidate.signature.match(content):
            return candidate
    raise Unusable(Cause.UNSUPPORTED)
