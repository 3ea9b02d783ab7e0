"""Invoices, and the bot's word on whether one may be paid."""

import re
from decimal import Decimal

from pydantic import BaseModel, Field, StrictInt

from bot.sandbox.api.keyboards import InlineButton, read_markup
from bot.sandbox.api.params import Params
from bot.sandbox.api.sending import send
from bot.sandbox.telegram.errors import bad_request
from bot.sandbox.telegram.model import Json
from bot.sandbox.telegram.text import units
from bot.sandbox.telegram.world import PROVIDER_TOKEN, World

CURRENCY = "BYN"
KOPECKS_ALLOWED = range(328, 3_275_500 + 1)
START_PARAMETER = re.compile(r"[A-Za-z0-9_-]{0,64}")


class Price(BaseModel):
    label: str = Field(min_length=1)
    amount: StrictInt


async def send_invoice(world: World, params: Params) -> Json:
    chat = world.chats.writable(params.chat_id())
    invoice = _read_invoice(params)
    markup = read_markup(params, chat, invoice=True)
    if not markup.inline_keyboard:
        label = f"Оплатить {Decimal(invoice['total_amount']).scaleb(-2)} {CURRENCY}"
        markup.inline_keyboard = [[InlineButton(text=label.replace(".", ","), pay=True)]]
    return send(world, params, chat, {"invoice": invoice}, markup, params.text("payload"))


async def answer_pre_checkout_query(world: World, params: Params) -> bool:
    error = None if params.flag("ok") else params.text("error_message")
    if error == "":
        raise bad_request('parameter "error_message" is required')
    world.queries.answer(
        "pre_checkout_query", params.text("pre_checkout_query_id"), {"error": error}
    )
    return True


def _read_invoice(params: Params) -> Json:
    total = sum(price.amount for price in params.parsed("prices", list[Price]) or [])
    checks = {
        "INVOICE_TITLE_INVALID": 1 <= units(params.text("title").strip()) <= 32,
        "INVOICE_DESCRIPTION_INVALID": 1 <= units(params.text("description").strip()) <= 255,
        "INVOICE_PAYLOAD_INVALID": 1 <= len(params.text("payload").encode()) <= 128,
        "START_PARAM_INVALID": START_PARAMETER.fullmatch(params.text("start_parameter")),
        "PAYMENT_PROVIDER_INVALID": params.text("provider_token") == PROVIDER_TOKEN,
        "CURRENCY_INVALID": params.text("currency") == CURRENCY,
        "CURRENCY_TOTAL_AMOUNT_INVALID": total in KOPECKS_ALLOWED,
    }
    for error, passed in checks.items():
        if not passed:
            raise bad_request(error)
    shown = ("title", "description", "start_parameter", "currency")
    return {name: params.text(name) for name in shown} | {"total_amount": total}
