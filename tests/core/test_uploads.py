import struct

import pytest
from PIL import Image, ImageFilter, ImageOps

from core.uploads import MAX_BYTES, Cause, Hint, Inspection, Unusable, inspect_upload, inspection
from tests.support import files
from tests.support.files import CAMERA_SIZE, encode, page, photograph

WHOLE = {
    files.sharp_photo: Inspection("image/jpeg", "jpg", ()),
    files.png: Inspection("image/png", "png", ()),
    files.webp: Inspection("image/webp", "webp", ()),
    files.heic: Inspection("image/heic", "heic", ()),
    files.pdf: Inspection("application/pdf", "pdf", ()),
}


def cause_of(content):
    with pytest.raises(Unusable) as caught:
        inspect_upload(content)
    return caught.value.cause


def cases(table):
    return pytest.mark.parametrize(("make", "expected"), table.values(), ids=table)


def transparent_page():
    ink = Image.new("RGBA", files.TELEGRAM_SIZE)
    ink.putalpha(page(desk=False).point(lambda level: 235 - level))
    return ink


def jpeg_claiming(width, height, **options):
    content = encode(Image.new("RGB", (16, 16)), **options)
    return content.replace(b"\x08\0\x10\0\x10", struct.pack(">BHH", 8, height, width))


def heic_claiming(width, height, bits=8):
    content = bytearray(files.heic())
    struct.pack_into(">II", content, content.index(b"ispe") + 8, width, height)
    struct.pack_into("BB", content, content.index(b"hvcC") + 21, *[0xF8 | bits - 8] * 2)
    return bytes(content)


def pdf_of(*objects):
    """Objects numbered from 1, the catalogue first, with no index: the reader has to rebuild it."""
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % item for item in enumerate(objects, 1))
    return b"%PDF-1.7\n" + body + b"trailer\n<</Root 1 0 R>>\nstartxref\n1\n%%EOF\n"


CATALOGUE = b"<</Type/Catalog/Pages 2 0 R>>"


@pytest.mark.parametrize("make", WHOLE)
def test_each_format_is_known_by_its_content(make):
    assert inspect_upload(make(1)) == WHOLE[make]
    assert make(1) == make(1) != make(2)


@pytest.mark.parametrize("make", WHOLE)
@pytest.mark.parametrize("kept", [40, -500])
def test_a_truncated_file_is_corrupt(make, kept):
    assert cause_of(make()[:kept]) is Cause.CORRUPT


@cases(
    {
        "12 MP": (lambda: files.sharp_photo(size=CAMERA_SIZE), ()),
        "50 MP": (lambda: encode(page().resize((6144, 8160), Image.Resampling.NEAREST)), ()),
        "progressive": (lambda: encode(photograph(page()), progressive=True), ()),
        "a little soft": (lambda: encode(photograph(page(), blur=1.1)), ()),
        "two lines": (lambda: encode(photograph(page(lines=2, desk=False))), ()),
        "faint print": (lambda: encode(photograph(page(ink=160))), ()),
        "dim and grainy": (lambda: encode(photograph(page(), light=0.5, noise=10)), ()),
        "white on black": (lambda: encode(ImageOps.invert(page(desk=False))), ()),
        "CMYK": (lambda: encode(page().convert("CMYK")), ()),
        "a video after the photo": (lambda: files.sharp_photo().ljust(MAX_BYTES, b"\xff"), ()),
        "transparent": (lambda: encode(transparent_page(), "PNG"), ()),
        "palette": (lambda: encode(page().convert("P"), "PNG"), ()),
        "16 bits": (lambda: encode(page().convert("I;16").point(lambda v: v * 257), "PNG"), ()),
        "dark": (files.dark_photo, (Hint.DARK,)),
        "blurred": (files.blurred_photo, (Hint.BLURRED,)),
        "blurred, 12 MP": (lambda: files.blurred_photo(size=CAMERA_SIZE), (Hint.BLURRED,)),
        "shaken": (
            lambda: encode(photograph(page().filter(ImageFilter.BoxBlur((0, 5))))),
            (Hint.BLURRED,),
        ),
        "blank": (lambda: encode(photograph(page(lines=0, desk=False))), (Hint.BLURRED,)),
        "small": (files.small_photo, (Hint.SMALL,)),
        "one black pixel": (lambda: encode(Image.new("1", (1, 1)), "PNG"), (Hint.SMALL, Hint.DARK)),
        "an owner's password": (lambda: files.encrypted_pdf(password=""), ()),
        "a PDF with no index": (
            lambda: pdf_of(CATALOGUE, b"<</Type/Pages/Count 1/Kids[3 0 R]>>", b"<</Type/Page>>"),
            (),
        ),
    }
)
def test_usable_files_and_their_hints(make, expected):
    assert inspect_upload(make()).hints == expected


def wide_webp(mode, **options):
    return encode(Image.new(mode, (3100, 2000)), "WEBP", method=0, **options)


@cases(
    {
        "empty": (bytes, Cause.EMPTY),
        "a byte too many": (lambda: files.pdf().ljust(MAX_BYTES + 1), Cause.TOO_BIG),
        "GIF": (files.unsupported_file, Cause.UNSUPPORTED),
        "video": (lambda: b"\0\0\0\x18ftypmp42\0\0\0\0isommp42", Cause.UNSUPPORTED),
        "a PDF in a page": (lambda: b"<html>" + files.pdf(), Cause.UNSUPPORTED),
        "PNG bomb": (files.pixel_bomb, Cause.TOO_MANY_PIXELS),
        "JPEG bomb": (lambda: jpeg_claiming(9000, 8000), Cause.TOO_MANY_PIXELS),
        "progressive": (lambda: jpeg_claiming(8000, 6000, progressive=True), Cause.TOO_MANY_PIXELS),
        "HEIC bomb": (lambda: heic_claiming(8064, 6048), Cause.TOO_MANY_PIXELS),
        "deep HEIC": (lambda: heic_claiming(5712, 4284, bits=10), Cause.TOO_MANY_PIXELS),
        "a HEIC that lies": (lambda: heic_claiming(5712, 4284), Cause.CORRUPT),
        "lossy WebP": (lambda: wide_webp("RGB"), Cause.TOO_MANY_PIXELS),
        "lossless WebP": (lambda: wide_webp("RGB", lossless=True), Cause.TOO_MANY_PIXELS),
        "extended WebP": (lambda: wide_webp("RGBA"), Cause.TOO_MANY_PIXELS),
        "half a photo": (files.truncated_photo, Cause.CORRUPT),
        "a PNG that lies": (lambda: files.pixel_bomb(size=(900, 900)), Cause.CORRUPT),
        "RC4": (lambda: files.encrypted_pdf(algorithm="RC4-128"), Cause.PASSWORD),
        "AES": (lambda: files.encrypted_pdf(algorithm="AES-256"), Cause.PASSWORD),
        "no pages": (lambda: pdf_of(CATALOGUE, b"<</Type/Pages/Count 0/Kids[]>>"), Cause.CORRUPT),
        "pages in a circle": (
            lambda: pdf_of(CATALOGUE, b"<</Type/Pages/Count 1/Kids[2 0 R]>>"),
            Cause.CORRUPT,
        ),
        "endless nesting": (lambda: pdf_of(b"[" * 100_000), Cause.CORRUPT),
    }
)
def test_unusable_files(make, expected):
    assert cause_of(make()) is expected


def test_a_sound_pdf_that_takes_too_long_is_given_up(monkeypatch):
    def heavy_pages(count):
        kids = b" ".join(b"%d 0 R" % (3 + number) for number in range(count))
        pages = [b"<</Type/Page/Filler[%s]>>" % (b"1 " * 2000)] * count
        return pdf_of(CATALOGUE, b"<</Type/Pages/Count %d/Kids[%s]>>" % (count, kids), *pages)

    assert inspect_upload(heavy_pages(2)).extension == "pdf"
    monkeypatch.setattr(inspection, "CPU_SECONDS", 1)
    assert cause_of(heavy_pages(1000)) is Cause.CORRUPT


def test_a_broken_installation_is_not_blamed_on_the_file(tmp_path, monkeypatch):
    (tmp_path / "pypdf.py").write_text("raise ImportError('no pypdf')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(RuntimeError, match="no pypdf"):
        inspect_upload(files.pdf())
