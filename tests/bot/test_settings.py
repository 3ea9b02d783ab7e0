import os
from decimal import Decimal
from pathlib import Path

import pytest

from bot.errors import CannotStart
from bot.settings import PREFIX, Settings, load_settings
from tests.support.process import PROJECT

PLAIN = "POLISBOT_PROVIDER_TOKEN=1:TEST:a\n# Книга\nPOLISBOT_BOOK=тарифы\nPOLISBOT_STAFF_IDS=1,2\n"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in os.environ:
        if name.upper().startswith(PREFIX):
            monkeypatch.delenv(name)

    def load(content):
        Path(".env").write_bytes(content.encode() if isinstance(content, str) else content)
        return load_settings()

    return load


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be")),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("=", " = ").replace("\n", " \t\n\n"),
        PLAIN.replace("=1:TEST:a", '=" 1:TEST:a"  # from BotFather').replace("1,2", "'1, 2,'"),
        PLAIN.replace("POLISBOT", "export polisbot").replace("1,2", "1;2\N{NO-BREAK SPACE}"),
        PLAIN.encode().replace("Книга".encode(), "Книга".encode("cp1251")),
    ],
    ids=lambda content: str(len(content)),
)
def test_env_is_read_however_it_was_saved(load, content):
    settings = load(content)

    assert settings.provider_token.get_secret_value() == "1:TEST:a"
    assert (settings.book, settings.staff_ids) == (Path("тарифы"), {1, 2})


@pytest.mark.parametrize(
    ("content", "start"),
    [
        (PLAIN.encode("cp1251"), ".env, line 3: this is not UTF-8"),
        ("\n\nPOLISBOT_BOT_TOKEN: secret", ".env, line 3: write NAME=value"),
        ('POLISBOT_BOT_TOKEN="secret', ".env, line 1: write NAME=value"),
        ("123:secret", ".env, line 1: write NAME=value"),
        ("POLISBOT_HTTP_PORT=70000", "POLISBOT_HTTP_PORT: "),
        ("POLISBOT_OPS_CHAT_ID=@secret", "POLISBOT_OPS_CHAT_ID: "),
        ("POLISBOT_STAFF_IDS=@secret,@other", "POLISBOT_STAFF_IDS: "),
        ("POLISBOT_RATES_URL=secret", "POLISBOT_RATES_URL: "),
        ("POLISBOT_WEBHOOK_URL=secret", "POLISBOT_WEBHOOK_URL: "),
        ("POLISBOT_WEBHOOK_SECRET=a secret", "POLISBOT_WEBHOOK_SECRET: use up to 256"),
        ("POLISBOT_OPS_LANGUAGE=de", "POLISBOT_OPS_LANGUAGE: "),
        ("POLISBOT_INVOICE_MAX=1", "POLISBOT_INVOICE_MIN is above POLISBOT_INVOICE_MAX."),
    ],
)
def test_a_mistake_is_one_line_that_names_its_place_and_not_the_value(load, content, start):
    with pytest.raises(CannotStart) as refusal:
        load(content)

    [line] = str(refusal.value).splitlines()
    assert line.startswith(start)
    assert "secret" not in line


def test_the_environment_goes_before_the_file_unless_it_is_empty(load, monkeypatch):
    monkeypatch.setenv("POLISBOT_HTTP_PORT", "2")
    monkeypatch.setenv("POLISBOT_INVOICE_MIN", " ")

    settings = load("POLISBOT_HTTP_PORT=1\nPOLISBOT_INVOICE_MIN=4.50\nPOLISBOT_BOT_TOKEN=")

    assert (settings.http_port, settings.invoice_min) == (2, Decimal("4.50"))
    assert settings.mode == "sandbox"


def test_a_misspelt_name_is_pointed_out(load, caplog):
    load("POLISBOT_BOT_TOKN=secret\nEDITOR=vi")

    assert caplog.messages == [
        "POLISBOT_BOT_TOKN is not a setting, and is ignored. Did you mean POLISBOT_BOT_TOKEN?"
    ]


def test_a_bucket_is_given_the_keys_in_the_file(load, monkeypatch):
    monkeypatch.setattr(os, "environ", {"AWS_REGION": "from the environment"})

    load("AWS_ACCESS_KEY_ID=sample\nAWS_REGION=from-the-file\nEDITOR=vi")

    assert os.environ == {"AWS_ACCESS_KEY_ID": "sample", "AWS_REGION": "from the environment"}


def test_the_example_changes_nothing_and_the_manual_has_every_setting(load):
    assert load((PROJECT / ".env.example").read_text("utf-8")) == Settings()
    manual = (PROJECT / "docs" / "settings.md").read_text("utf-8")
    assert not [name for name in Settings.model_fields if f"| `{name.upper()}` |" not in manual]
