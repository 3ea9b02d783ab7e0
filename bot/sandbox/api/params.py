"""A call's parameters, whether they came as a query, a form or JSON."""

import json
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Self, TypeVar

from aiohttp import web
from pydantic import TypeAdapter, ValidationError

from bot.sandbox.telegram.errors import ApiError, bad_request

T = TypeVar("T")


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes


@dataclass
class Params:
    values: dict[str, str] = field(default_factory=dict)
    uploads: dict[str, Upload] = field(default_factory=dict)

    @classmethod
    async def read(cls, request: web.Request) -> Self:
        params = cls(dict(request.query))
        try:
            is_json = request.content_type == "application/json"
            for name, value in (await (request.json() if is_json else request.post())).items():
                params._add(name, value)
        except web.HTTPRequestEntityTooLarge:
            raise ApiError(413, "Request Entity Too Large") from None
        except (ValueError, AttributeError):
            raise bad_request("can't parse the request's body") from None
        return params

    def _add(self, name: str, value: object) -> None:
        if isinstance(value, web.FileField):
            with value.file:
                self.uploads[name] = Upload(value.filename, value.file.read())
        elif isinstance(value, str):
            # JSON can carry half of a surrogate pair, which UTF-8 cannot.
            self.values[name] = value.encode().decode()
        elif value is not None:
            self.values[name] = json.dumps(value)

    def text(self, name: str) -> str:
        return self.values.get(name, "")

    def flag(self, name: str) -> bool:
        return self.text(name).lower() in {"true", "yes", "1"}

    def integer(self, name: str, default: int = 0) -> int:
        value = self.parsed(name, int)
        return default if value is None else value

    def chat_id(self, name: str = "chat_id") -> int:
        if not self.text(name):
            raise bad_request(f"{name} is empty")
        try:
            return int(self.text(name))
        except ValueError:
            raise bad_request("chat not found") from None

    def parsed(self, name: str, shape: type[T]) -> T | None:
        if not self.text(name):
            return None
        try:
            value: T = _adapter(shape).validate_json(self.text(name))  # type: ignore[arg-type]
        except ValidationError as error:
            problem = error.errors()[0]
            place = ".".join(str(part) for part in (name, *problem["loc"]))
            raise bad_request(f"can't parse {place}: {problem['msg']}") from None
        return value

    def upload(self, name: str) -> Upload | None:
        return self.uploads.get(self.text(name).removeprefix("attach://") or name)


@cache
def _adapter(shape: type) -> TypeAdapter[Any]:
    return TypeAdapter(shape)
