"""The process that opens one file: the bytes come on standard input, the verdict goes out."""

import logging
import resource
import sys
from contextlib import suppress

from core.uploads.formats import Format, identify
from core.uploads.verdicts import Cause, Hint, Unusable

MEMORY_BYTES = 170 * 2**20


def main() -> None:
    _limit(resource.RLIMIT_CPU, int(sys.argv[1]))
    _limit(resource.RLIMIT_DATA, MEMORY_BYTES)
    _limit(resource.RLIMIT_CORE, 0)
    # A damaged PDF can draw millions of warnings.
    logging.disable()
    try:
        print("usable", *_examine(sys.stdin.buffer.read()))
    except Unusable as unusable:
        print("unusable", unusable.cause)
    except ImportError:
        raise
    except Exception:  # Decoders meet damage with errors of every kind.
        print("unusable", Cause.CORRUPT)


def _limit(kind: int, amount: int) -> None:
    # Refused where the system is stricter already, or has no such limit.
    with suppress(ValueError):
        resource.setrlimit(kind, (amount, resource.getrlimit(kind)[1]))


def _examine(content: bytes) -> list[Hint]:
    # Imports take most of this process's life, so it loads only the decoder that it needs.
    kind = identify(content)
    if kind is Format.PDF:
        from core.uploads.pdfs import check_pdf

        check_pdf(content)
        return []

    from core.uploads.hints import hints_for
    from core.uploads.pictures import grey_preview

    return hints_for(grey_preview(content, kind))


if __name__ == "__main__":
    main()
