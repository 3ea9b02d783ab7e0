"""The vault's secret, and the names and ciphertexts made with it.

An object is one byte of format version, a nonce, and AES-256-GCM's ciphertext and tag.
"""

import base64
import hmac
import re
import secrets

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM

KEY = re.compile("[A-Za-z0-9_+/-]{43}=?")
FINGERPRINT = re.compile("[0-9a-f]{16}")
SHA256 = re.compile("[0-9a-f]{64}")

VERSION = b"\x01"
NONCE_BYTES = 12
TAG_BYTES = 16
HEADER_BYTES = len(VERSION) + NONCE_BYTES


def generate_key() -> str:
    return secrets.token_urlsafe(32)


class VaultKey:
    def __init__(self, text: str) -> None:
        if not KEY.fullmatch(text.strip()):
            raise ValueError(
                "The documents key must be 32 random bytes in base64, "
                "as printed by `openssl rand -base64 32`."
            )
        secret = base64.urlsafe_b64decode(text.strip().rstrip("=") + "=")
        self._cipher = AESGCM(hmac.digest(secret, b"encryption", "sha256"))
        self._naming_key = hmac.digest(secret, b"naming", "sha256")
        self._deriving_key = hmac.digest(secret, b"deriving", "sha256")
        self.fingerprint = hmac.digest(secret, b"fingerprint", "sha256")[:8].hex()

    def derived(self, purpose: bytes) -> "VaultKey":
        secret = hmac.digest(self._deriving_key, purpose, "sha256")
        return VaultKey(base64.urlsafe_b64encode(secret).decode())

    def object_name(self, sha256: str) -> str:
        """Keyed, so that a listing does not tell whether some known file is stored."""
        if not SHA256.fullmatch(sha256):
            raise ValueError("A document's address is its SHA-256 in 64 lower-case hex digits.")
        name = hmac.digest(self._naming_key, bytes.fromhex(sha256), "sha256").hex()
        return f"{self.fingerprint}/{name[:2]}/{name[2:]}"

    def seal(self, content: bytes, name: str) -> memoryview:
        nonce = secrets.token_bytes(NONCE_BYTES)
        sealed = memoryview(bytearray(HEADER_BYTES + len(content) + TAG_BYTES))
        sealed[:HEADER_BYTES] = VERSION + nonce
        self._cipher.encrypt_into(nonce, content, VERSION + name.encode(), sealed[HEADER_BYTES:])
        return sealed

    def unseal(self, sealed: memoryview, name: str) -> bytes:
        if len(sealed) < HEADER_BYTES + TAG_BYTES or sealed[: len(VERSION)] != VERSION:
            raise InvalidTag
        nonce = sealed[len(VERSION) : HEADER_BYTES]
        return self._cipher.decrypt(nonce, sealed[HEADER_BYTES:], VERSION + name.encode())
