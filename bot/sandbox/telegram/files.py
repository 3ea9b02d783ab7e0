"""Uploaded files. A photo is kept as Telegram keeps it: a JPEG and its thumbnail."""

from hashlib import sha256
from io import BytesIO
from secrets import token_urlsafe

from PIL import Image, ImageOps
from pydantic import BaseModel

from bot.sandbox.telegram.errors import bad_request
from bot.sandbox.telegram.model import Json
from bot.sandbox.telegram.store import Store

PHOTO_SIDE = 2560
THUMBNAIL_SIDE = 90


class File(BaseModel):
    kind: str
    description: Json


class Files:
    def __init__(self, store: Store) -> None:
        self._store = store

    def add(self, kind: str, content: bytes, **details: object) -> Json:
        file_id = token_urlsafe(24)
        description = {
            "file_id": file_id,
            "file_unique_id": sha256(content).hexdigest()[:16],
            "file_size": len(content),
        } | details
        self._store.write("content", file_id, content)
        self._store.save(File(kind=kind, description=description), file_id)
        return description

    def add_photo(self, content: bytes) -> list[Json]:
        sizes = [_fit(content, side) for side in (THUMBNAIL_SIDE, PHOTO_SIDE)]
        return [self.add("photo", jpeg, width=w, height=h) for jpeg, (w, h) in sizes]

    def find(self, file_id: str) -> File:
        if file := self._store.load(File, file_id):
            return file
        raise bad_request("wrong file_id or the file is temporarily unavailable")

    def content(self, file_id: str) -> bytes | None:
        return self._store.read("content", file_id)


def open_image(content: bytes) -> Image.Image:
    try:
        return Image.open(BytesIO(content))
    except (OSError, Image.DecompressionBombError):
        raise bad_request("IMAGE_PROCESS_FAILED") from None


def _fit(content: bytes, side: int) -> tuple[bytes, tuple[int, int]]:
    image = open_image(content)
    if image.format == "JPEG" and max(image.size) <= side:
        return content, image.size
    try:
        image.thumbnail((side, side))
        upright = ImageOps.exif_transpose(image).convert("RGB")
    except (OSError, ValueError):
        raise bad_request("IMAGE_PROCESS_FAILED") from None
    jpeg = BytesIO()
    upright.save(jpeg, "JPEG", quality=90)
    return jpeg.getvalue(), upright.size
