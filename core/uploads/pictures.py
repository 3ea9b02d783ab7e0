"""Decoding a picture to its end, in little memory, into a grey preview."""

import math
from io import BytesIO

from PIL import Image
from PIL.JpegImagePlugin import JpegImageFile
from PIL.PngImagePlugin import PngImageFile

from core.uploads.formats import PIXEL_CAPS, PROGRESSIVE_JPEG_SAMPLES, Format
from core.uploads.verdicts import Cause, Unusable

Size = tuple[int, int]

# As Telegram sends photos, so that one picture gets the same hints as a photo and as a file.
PREVIEW_PIXELS = 1280 * 960
STRIP_PIXELS = 500_000


def grey_preview(content: bytes, kind: Format) -> Image.Image:
    decode = {Format.JPEG: _jpeg, Format.PNG: _png, Format.WEBP: _webp, Format.HEIC: _heic}[kind]
    return decode(content)


def _jpeg(content: bytes) -> Image.Image:
    picture = JpegImageFile(BytesIO(content))
    size = _preview_size(picture.size, PIXEL_CAPS[Format.JPEG])
    if picture.info.get("progressive"):
        shares = [across * down for _, across, down, _ in picture.layer]
        if math.prod(picture.size) * sum(shares) / max(shares) > PROGRESSIVE_JPEG_SAMPLES:
            raise Unusable(Cause.TOO_MANY_PIXELS)
    picture.draft("L", size)
    return _shrunk(picture, size)


def _png(content: bytes) -> Image.Image:
    picture = PngImageFile(BytesIO(content))
    size = _preview_size(picture.size, PIXEL_CAPS[Format.PNG])
    picture.verify()
    return _shrunk(PngImageFile(BytesIO(content)), size)


def _webp(content: bytes) -> Image.Image:
    from PIL.WebPImagePlugin import WebPImageFile

    size = _preview_size(_webp_size(content), PIXEL_CAPS[Format.WEBP])
    return _shrunk(WebPImageFile(BytesIO(content)), size)


def _webp_size(content: bytes) -> Size:
    """Read from the header, because Pillow allocates the canvas as it opens the file."""

    def bits(offset: int, skip: int, count: int) -> int:
        return int.from_bytes(content[offset : offset + 4], "little") >> skip & (1 << count) - 1

    match content[12:16]:
        case b"VP8 ":
            return bits(26, 0, 14), bits(28, 0, 14)
        case b"VP8L":
            return bits(21, 0, 14) + 1, bits(21, 14, 14) + 1
        case b"VP8X":
            return bits(24, 0, 24) + 1, bits(27, 0, 24) + 1
    raise Unusable(Cause.CORRUPT)


def _heic(content: bytes) -> Image.Image:
    import pi_heif

    pi_heif.options.DECODE_THREADS = 1
    picture = pi_heif.open_heif(content, remove_stride=False)
    # Deep colour, full-size colour planes and transparency each cost as much memory again.
    extras = (picture.info["bit_depth"] > 8, picture.info.get("chroma", 0) > 420, picture.has_alpha)
    size = _preview_size(picture.size, PIXEL_CAPS[Format.HEIC] // (1 + sum(extras)))
    pixels = picture.data
    # Read as one wide grey picture, the channels need no copy and are averaged by the shrinking.
    wide = (picture.size[0] * len(picture.mode), picture.size[1])
    channels = Image.frombuffer("L", wide, pixels, "raw", "L", picture.stride, 1)
    return channels.resize(size, Image.Resampling.BOX)


def _preview_size(size: Size, cap: int) -> Size:
    width, height = size
    if width * height > cap:
        raise Unusable(Cause.TOO_MANY_PIXELS)
    scale = min(1, math.sqrt(PREVIEW_PIXELS / (width * height)))
    return math.ceil(width * scale), math.ceil(height * scale)


def _shrunk(picture: Image.Image, size: Size) -> Image.Image:
    """Converted a strip at a time, so that there is never a second copy in colour."""
    grey = Image.new("L", picture.size, "white")
    rows = math.ceil(STRIP_PIXELS / picture.width)
    for top in range(0, picture.height, rows):
        strip = picture.crop((0, top, picture.width, min(top + rows, picture.height)))
        if strip.mode == "I;16":
            strip = strip.point(lambda level: level / 257)
        opacity = strip.convert("RGBA") if strip.has_transparency_data else None
        grey.paste(strip.convert("L"), (0, top), opacity)
    picture.close()
    return grey.resize(size, Image.Resampling.BOX)
