"""Reading `.env` as Notepad, PowerShell and people write it."""

from io import StringIO
from pathlib import Path

from dotenv.parser import parse_stream

from bot.errors import CannotStart
from core.tables.encoding import unicode_encoding


def read_env_file(path: Path) -> dict[str, str]:
    """A line that cannot be read stops the start: skipping it might skip the token."""
    try:
        content = path.read_bytes()
        text = content.decode(unicode_encoding(content), errors="replace")
    except (FileNotFoundError, IsADirectoryError):
        return {}
    except OSError as error:
        raise CannotStart(f"{path}: {error.strerror}.") from None
    values = {}
    for binding in parse_stream(StringIO(text, newline=None)):
        source = binding.original.string
        blank_lines = source[: -len(source.lstrip())].count("\n")
        place = f"{path}, line {binding.original.line + blank_lines}"
        if binding.error or (binding.key and binding.value is None):
            raise CannotStart(f"{place}: write NAME=value, and close any quotes.")
        if binding.key and binding.value is not None:
            if "\N{REPLACEMENT CHARACTER}" in binding.key + binding.value:
                raise CannotStart(f"{place}: this is not UTF-8. Save the file as UTF-8.")
            values[binding.key] = binding.value
    return values
