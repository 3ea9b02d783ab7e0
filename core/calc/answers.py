"""One request in JSON, and its answer."""

import json
from collections import Counter
from datetime import date
from decimal import Decimal, DecimalException

from pydantic import BaseModel, ValidationError

from core.accident import IncompleteClaim
from core.book import Book, NoEdition
from core.calc.ops import OPS
from core.explain import Reason, Refused
from core.money import Money, round_half_up
from core.pension import MissingEntries
from core.validation import mistakes_in


class BadRequest(Exception):
    pass


def answer(line: str, book: Book) -> dict[str, object]:
    """The result with its steps, or the refusals. Raises `BadRequest`."""
    fields = _parse(line)
    op = fields.pop("op", None)
    if not isinstance(op, str) or op not in OPS:
        raise BadRequest(f"op: must be one of {', '.join(OPS)}")
    try:
        explained = OPS[op](fields, book)
    except Refused as refused:
        return {"refusals": refused.causes}
    except ValidationError as error:
        mistakes = (": ".join(filter(None, mistake)) for mistake in mistakes_in(error))
        raise BadRequest("; ".join(mistakes)) from None
    except (NoEdition, IncompleteClaim, MissingEntries) as error:
        raise BadRequest(str(error)) from None
    return {"result": explained.result, "steps": explained.steps}


def to_json(value: object) -> str:
    return json.dumps(value, default=_plain)


def _parse(line: str) -> dict[str, object]:
    try:
        fields = json.loads(line, parse_float=Decimal, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise BadRequest(f"not JSON at column {error.pos + 1}: {error.msg}") from None
    except (ValueError, DecimalException, RecursionError):
        raise BadRequest("a number is too long, or brackets are nested too deeply") from None
    if not isinstance(fields, dict):
        raise BadRequest("a request must be one JSON object")
    return fields


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(fields := dict(pairs)) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise BadRequest(f"{name}: given twice")
    return fields


def _plain(value: object) -> object:
    match value:
        case BaseModel():
            return value.model_dump(exclude_none=True)
        case Reason():
            return {"clause": value.clause, "code": value.code, **value.values}
        case Money():
            return {"amount": round_half_up(value.amount), "currency": value.currency}
        case Decimal():
            return f"{value:f}"
        case date():
            return value.isoformat()
    raise TypeError(f"no JSON form for {type(value).__name__}")
