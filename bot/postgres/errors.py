from pathlib import Path


class PostgresError(Exception):
    """Why the embedded server cannot run, in one line for the operator."""


def unusable_folder(folder: Path, cause: str) -> PostgresError:
    return PostgresError(
        f"PostgreSQL cannot use {str(folder)!r}: {cause}. Check POLISBOT_DATA_DIR."
    )


def complaint(output: str) -> str:
    """The line of a PostgreSQL program's output that says what went wrong."""
    lines = output.strip().splitlines() or ["it gave no reason"]
    for line in lines:
        for marker in ("FATAL:", "PANIC:", "error:"):
            if marker in line:
                return line.partition(marker)[2].strip()
    return lines[-1]
