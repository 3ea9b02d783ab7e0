from io import BytesIO

from pypdf import PasswordType, PdfReader

from core.uploads.verdicts import Cause, Unusable

TRAILER_BYTES = 1024


def check_pdf(content: bytes) -> None:
    # pypdf would quietly read an earlier revision of a file that was cut short.
    if b"%%EOF" not in content.rstrip(b"\0 \r\n")[-TRAILER_BYTES:]:
        raise Unusable(Cause.CORRUPT)
    try:
        reader = PdfReader(BytesIO(content))
        locked = reader.is_encrypted and reader.decrypt("") == PasswordType.NOT_DECRYPTED
    except NotImplementedError:  # Locked with a certificate.
        locked = True
    if locked:
        raise Unusable(Cause.PASSWORD)
    if not list(reader.pages):
        raise Unusable(Cause.CORRUPT)
