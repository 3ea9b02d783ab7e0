"""Files as clients send them. The same seed gives the same bytes, and another seed others."""

import random
import struct
import zlib
from functools import lru_cache
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont
from pypdf import PdfWriter

TELEGRAM_SIZE = (960, 1280)
CAMERA_SIZE = (3000, 4000)
WORDS = ("sample", "clinic", "patient", "fracture", "left", "wrist", "cast", "12.05", "of", "days")


def page(seed=0, size=TELEGRAM_SIZE, *, lines=24, ink=40, desk=True):
    """A printed page lying askew on a desk, in grey, before the camera has had its say."""
    return _drawn_page(seed, size, lines, ink, desk).copy()


@lru_cache(maxsize=8)
def _drawn_page(seed, size, lines, ink, desk):
    chance = random.Random(seed)
    width, height = size
    picture = Image.new("L", size, 235)
    draw = ImageDraw.Draw(picture)
    font = ImageFont.load_default(max(height // 70, 4))
    for line in range(lines):
        text = " ".join(chance.choices(WORDS, k=11)) if line else f"SAMPLE CERTIFICATE No. {seed}"
        draw.text((width * 0.13, height * (0.12 + line * 0.027)), text, ink, font)
    if desk:
        draw.rectangle((0, 0, width, height), outline=110, width=width // 20)
    return picture.rotate(
        chance.uniform(-2, 2), Image.Resampling.BILINEAR, fillcolor=110 if desk else 235
    )


def photograph(picture, seed=0, *, blur=0.6, light=1.0, noise=4):
    """Add a lens's blur (in pixels at Telegram's size), uneven light and a sensor's noise."""
    picture = picture.filter(ImageFilter.GaussianBlur(blur * max(picture.size) / 1280))
    shade = Image.linear_gradient("L").point(lambda level: (255 - level / 4) * light)
    picture = ImageChops.multiply(picture, shade.resize(picture.size))
    grain = random.Random(seed).randbytes(picture.width * picture.height)
    grain = Image.frombytes("L", picture.size, grain).point(lambda level: level * noise / 74)
    return ImageChops.add(picture, grain, offset=-round(noise * 1.7)).convert("RGB")


def encode(picture, kind="JPEG", **options):
    file = BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def sharp_photo(seed=0, size=TELEGRAM_SIZE):
    return encode(photograph(page(seed, size), seed))


def dark_photo(seed=0, size=TELEGRAM_SIZE):
    return encode(photograph(page(seed, size), seed, light=0.18))


def blurred_photo(seed=0, size=TELEGRAM_SIZE):
    return encode(photograph(page(seed, size), seed, blur=3.5))


def small_photo(seed=0):
    return sharp_photo(seed, (240, 320))


def truncated_photo(seed=0):
    whole = sharp_photo(seed)
    return whole[: len(whole) // 2]


def png(seed=0):
    return encode(page(seed), "PNG", compress_level=1)


def webp(seed=0):
    return encode(page(seed), "WEBP", method=0)


def heic(seed=0):
    """page() as encoded once by pillow-heif, with the seed in a padding box."""
    label = str(seed).encode()
    padding = struct.pack(">I4s", 8 + len(label), b"free") + label
    return Path(__file__).with_name("page.heic").read_bytes() + padding


def pixel_bomb(seed=0, size=(30_000, 30_000)):
    """A tiny PNG whose header claims a vast picture."""
    tiny = encode(page(seed, (32, 32), lines=1), "PNG")
    header = b"IHDR" + struct.pack(">II", *size) + tiny[24:29]
    return tiny[:12] + header + struct.pack(">I", zlib.crc32(header)) + tiny[33:]


def pdf(seed=0):
    scan = page(seed, (480, 640), lines=6, desk=False)
    return encode(scan, "PDF", creationDate=None, modDate=None)


def encrypted_pdf(seed=0, *, password="secret", algorithm="AES-128"):
    """Salted anew each time. With password="" only the owner has one, and anybody can read it."""
    writer = PdfWriter(clone_from=BytesIO(pdf(seed)))
    writer.encrypt(password, owner_password="owner", algorithm=algorithm)
    file = BytesIO()
    writer.write(file)
    return file.getvalue()


def unsupported_file(seed=0):
    return encode(page(seed, (240, 320), lines=1), "GIF")
