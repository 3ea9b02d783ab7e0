"""The rules as JSON lines, for `polisbot calc`."""

from core.calc.stream import run

__all__ = ["run"]
