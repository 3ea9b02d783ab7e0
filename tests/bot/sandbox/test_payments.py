import asyncio

import pytest

from tests.bot.sandbox.bots import inline


def costing(*kopecks):
    return {"prices": [{"label": "Взнос", "amount": amount} for amount in kopecks]}


@pytest.fixture
def invoice(sandbox, user):
    return costing(1000) | {
        "chat_id": user.id,
        "title": "я" * 32,
        "description": "я" * 255,
        "payload": "я" * 64,
        "currency": "BYN",
        "provider_token": sandbox.provider_token,
    }


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ({"title": "я" * 33}, "INVOICE_TITLE_INVALID"),
        ({"title": ""}, "INVOICE_TITLE_INVALID"),
        ({"description": "я" * 256}, "INVOICE_DESCRIPTION_INVALID"),
        ({"payload": "я" * 64 + "!"}, "INVOICE_PAYLOAD_INVALID"),
        ({"start_parameter": "a:b"}, "START_PARAM_INVALID"),
        ({"provider_token": "other"}, "PAYMENT_PROVIDER_INVALID"),
        ({"currency": "USD"}, "CURRENCY_INVALID"),
        (costing(327), "CURRENCY_TOTAL_AMOUNT_INVALID"),
        (costing(3_275_500, 1), "CURRENCY_TOTAL_AMOUNT_INVALID"),
        (costing(420.5), "can't parse prices.0.amount"),
        ({"reply_markup": inline({"text": "?", "callback_data": "x"})}, "REPLY_MARKUP_BUY_EMPTY"),
    ],
)
async def test_a_bad_invoice_is_refused(api, invoice, change, error):
    assert (await api.error("sendInvoice", **invoice | change)).startswith(f"Bad Request: {error}")


@pytest.mark.parametrize("kopecks", [328, 3_275_500])
async def test_an_invoice_at_the_limits(api, user, invoice, kopecks):
    await api.ok("sendInvoice", **invoice | costing(kopecks))
    assert user.last.invoice.amount == kopecks


async def test_an_invoice_is_neither_edited_nor_copied(api, user, invoice):
    await api.ok("sendInvoice", **invoice)
    it = {"chat_id": user.id, "message_id": user.last.id}
    assert "can't be edited" in await api.error("editMessageReplyMarkup", **it)
    assert "can't be copied" in await api.error("copyMessage", **it, from_chat_id=user.id)


async def test_a_refusal_needs_a_reason(api, user, invoice):
    await api.ok("sendInvoice", **invoice)
    paying = asyncio.create_task(user.pay())
    [update] = await api.ok("getUpdates", timeout=10)
    no = {"pre_checkout_query_id": update["pre_checkout_query"]["id"], "ok": False}
    assert "error_message" in await api.error("answerPreCheckoutQuery", **no)
    await api.ok("answerPreCheckoutQuery", **no, error_message="Поздно")
    assert await paying == "Поздно"


async def test_a_late_answer_pays_nothing(sandbox, api, user, invoice):
    await api.ok("sendInvoice", **invoice)
    sandbox.world.queries.checkout_seconds = 0
    with pytest.raises(TimeoutError, match="pre-checkout"):
        await user.pay()
    [update] = await api.ok("getUpdates")
    yes = {"pre_checkout_query_id": update["pre_checkout_query"]["id"], "ok": True}
    assert "query is too old" in await api.error("answerPreCheckoutQuery", **yes)
