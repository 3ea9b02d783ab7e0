"""Settings, from the environment or `.env`."""

import logging
import os
import re
from decimal import Decimal
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    Field,
    HttpUrl,
    SecretStr,
    TypeAdapter,
    ValidationError,
    model_validator,
)
from pydantic_core import ErrorDetails

from bot.env_file import read_env_file
from bot.errors import CannotStart
from bot.logs import LogFormat
from bot.postgres import default_data_dir

log = logging.getLogger(__name__)

PREFIX = "POLISBOT_"

_HOW_TO_GET = {
    "provider_token": (
        "in @BotFather, open /mybots, your bot, Payments, and connect bePaid; "
        "it answers with the token"
    ),
    "ops_chat_id": (
        "create a group for staff, add the bot, and give the group's id, which starts with a "
        "minus; web.telegram.org/a shows it in the address bar"
    ),
    "webhook_secret": "without it anybody could post a payment; try `openssl rand -hex 32`",
}


def _url(url: str) -> str:
    TypeAdapter(HttpUrl).validate_python(url)
    return url


def _header_safe(secret: SecretStr) -> SecretStr:
    if not re.fullmatch(r"[A-Za-z0-9_-]{1,256}", secret.get_secret_value()):
        raise ValueError("use up to 256 Latin letters, digits, _ and -")
    return secret


def _comma_separated(value: object) -> object:
    return value.replace(",", " ").replace(";", " ").split() if isinstance(value, str) else value


Url = Annotated[str, AfterValidator(_url)]
BaseUrl = Annotated[Url, AfterValidator(lambda url: url.rstrip("/"))]
Folder = Annotated[Path, BeforeValidator(os.path.expanduser)]


class Settings(BaseModel):
    bot_token: SecretStr | None = None
    telegram_api_url: BaseUrl = "https://api.telegram.org"
    provider_token: SecretStr | None = None
    life_provider_token: SecretStr | None = None
    invoice_min: Decimal = Field(Decimal("3.28"), gt=0)
    invoice_max: Decimal = Field(Decimal("32755"), gt=0)
    ops_chat_id: int | None = None
    ops_language: Literal["ru", "be", "en"] = "ru"
    staff_ids: Annotated[frozenset[int], BeforeValidator(_comma_separated)] = frozenset()
    database_url: SecretStr | None = None
    data_dir: Folder = Field(default_factory=default_data_dir)
    documents_url: str | None = None
    documents_key: SecretStr | None = None
    book: Folder | None = None
    rates_url: BaseUrl = "https://api.nbrb.by"
    webhook_url: Url | None = None
    webhook_secret: Annotated[SecretStr, AfterValidator(_header_safe)] | None = None
    http_host: str = "127.0.0.1"
    http_port: int = Field(8080, ge=0, le=65535)
    metrics_token: SecretStr | None = None
    log_format: LogFormat = "auto"
    # Off only for tests and benchmarks: it keeps Telegram's rate limits, and ours on floods.
    pacing: bool = True

    _mode: str

    @model_validator(mode="after")
    def _invoice_limits_are_a_range(self) -> Self:
        if self.invoice_min > self.invoice_max:
            raise ValueError(f"{PREFIX}INVOICE_MIN is above {PREFIX}INVOICE_MAX")
        return self

    def model_post_init(self, _context: object) -> None:
        # Decided once: a copy that is given the sandbox's own token is still the sandbox.
        self._mode = "live" if self.bot_token else "sandbox"

    @property
    def mode(self) -> str:
        return self._mode

    @property
    def home(self) -> Path:
        """Each mode has a folder of its own, so that their data never mix."""
        return self.data_dir / self.mode

    def kept_apart(self) -> Self:
        """The sandbox stays away from any live bucket or webhook that the settings name."""
        live_only = dict.fromkeys(("documents_url", "documents_key", "webhook_url"))
        return self if self.mode == "live" else self.model_copy(update=live_only)

    def require_live_essentials(self) -> None:
        needed = [
            "provider_token",
            "ops_chat_id",
            *(["webhook_secret"] if self.webhook_url else []),
        ]
        missing = [
            f"{PREFIX}{name.upper()} is not set: {_HOW_TO_GET[name]}."
            for name in needed
            if self.bot_token and not getattr(self, name)
        ]
        if missing:
            raise CannotStart("\n".join(missing))


def load_settings() -> Settings:
    """The environment goes before `.env`, and an empty value is no value."""
    in_file = read_env_file(Path(".env"))
    # The S3 client reads its keys from the environment.
    for name in in_file:
        if name.startswith("AWS_"):
            os.environ.setdefault(name, in_file[name])
    given = {
        name.upper().removeprefix(PREFIX).lower(): value.strip()
        for source in (in_file, os.environ)
        for name, value in source.items()
        if name.upper().startswith(PREFIX) and value.strip()
    }
    for name in sorted(given.keys() - Settings.model_fields.keys()):
        likely = get_close_matches(name, Settings.model_fields, n=1, cutoff=0.8)
        hint = f" Did you mean {PREFIX}{likely[0].upper()}?" if likely else ""
        log.warning("%s%s is not a setting, and is ignored.%s", PREFIX, name.upper(), hint)
    try:
        return Settings.model_validate(given)
    except ValidationError as error:
        raise CannotStart("\n".join(dict.fromkeys(map(_in_words, error.errors())))) from None


def _in_words(fault: ErrorDetails) -> str:
    cause = fault["msg"].removeprefix("Value error, ")
    return f"{PREFIX}{str(fault['loc'][0]).upper()}: {cause}." if fault["loc"] else f"{cause}."
