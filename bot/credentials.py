"""Checking a secret that came over HTTP."""

from hmac import compare_digest


def is_secret(given: str, secret: str) -> bool:
    """In constant time, and as bytes: a header may hold what `compare_digest` refuses as text."""
    return compare_digest(given.encode(errors="surrogateescape"), secret.encode())
