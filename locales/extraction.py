"""Finding the messages in a module.

Babel's extractor needs a fixed list of function names, and a voice may go by any name.
"""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass

Text = str | tuple[str, ...]

_SPEAKERS = frozenset({"t", "ops_voice", "phrase", "plural"})
_A_VOICE = re.compile(r".*\b(?:t|ops_voice|voice(?:_of)?\(.*\))")


@dataclass(frozen=True, slots=True)
class Use:
    message: Text
    # The placeholders that the call fills. None if that is left for later.
    values: frozenset[str] | None


def uses_in(source: str) -> Iterator[Use]:
    nodes = list(ast.walk(ast.parse(source)))
    speakers = _SPEAKERS | {name for node in nodes for name in _voices_named(node)}
    calls = [node for node in nodes if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        speaker = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
        if speaker in speakers and (texts := _literals(call)):
            values = {keyword.arg or "" for keyword in call.keywords}
            if speaker == "plural":
                values.add("count")
            yield Use(
                texts[:2] if speaker == "plural" else texts[0],
                None if speaker == "phrase" or "" in values else frozenset(values),
            )


def _literals(call: ast.Call) -> tuple[str, ...]:
    if call.args and isinstance(call.args[0], ast.JoinedStr):
        raise ValueError(f"Line {call.lineno}: an f-string cannot be translated")
    constants = (argument.value for argument in call.args if isinstance(argument, ast.Constant))
    return tuple(value for value in constants if isinstance(value, str))


def _voices_named(node: ast.AST) -> list[str]:
    match node:
        case ast.arg(arg=name, annotation=ast.Name(id="Voice")):
            return [name]
        case ast.Assign(targets=[ast.Tuple(elts=names)], value=ast.Tuple(elts=values)):
            pairs = list(zip(names, values, strict=False))
        case ast.Assign(targets=[target], value=value):
            pairs = [(target, value)]
        case _:
            return []
    return [ast.unparse(name) for name, value in pairs if _A_VOICE.fullmatch(ast.unparse(value))]
