import pytest


async def sent(api, user, html):
    message = await api.ok("sendMessage", chat_id=user.id, text=html, parse_mode="HTML")
    return message["text"], [tuple(entity.values()) for entity in message.get("entities", [])]


@pytest.mark.parametrize(
    ("html", "text", "entities"),
    [
        ("😀 <b>да <i>и</i></b>", "😀 да и", [("bold", 3, 4), ("italic", 6, 1)]),
        ("&lt;3 &amp; &quot;&#1103;&#x44F; >", '<3 & "яя >', []),
        ("a&nbsp;b & c&#x27;", "a&nbsp;b & c'", []),
        ("&amp;lt;", "&lt;", []),
        ("\n <B> да </B>\n", "да", [("bold", 0, 2)]),
        ("<b></b>да", "да", []),
        (
            '<a href="https://a.example/?x=1&amp;y">да</a>',
            "да",
            [("text_link", 0, 2, "https://a.example/?x=1&y")],
        ),
        ("<a href='javascript:go()'>да</a>", "да", []),
        ("<blockquote expandable>да</blockquote>", "да", [("expandable_blockquote", 0, 2)]),
        (
            "😀 /buy, 1/2 <code>/no</code>",
            "😀 /buy, 1/2 /no",
            [("bot_command", 3, 4), ("code", 13, 3)],
        ),
        ("См. t.me/a_bot?start=x.", "См. t.me/a_bot?start=x.", [("url", 4, 18)]),
    ],
)
async def test_markup_becomes_entities(api, user, html, text, entities):
    assert await sent(api, user, html) == (text, entities)


@pytest.mark.parametrize(
    ("html", "reason"),
    [
        ("Аня <3 &", 'Unsupported start tag "3" at byte offset 7'),
        ("a < b", 'Unsupported start tag "" at byte offset 2'),
        ("a<br>b", 'Unsupported start tag "br" at byte offset 1'),
        ("я<b", "Unclosed start tag at byte offset 2"),
        ('<a href="x>y</a>', 'Unclosed start tag "a" at byte offset 0'),
        ("<b>a", 'Can\'t find end tag corresponding to start tag "b"'),
        ("a</b>", "Unexpected end tag at byte offset 1"),
        ("<b>a</b", "Unclosed end tag at byte offset 4"),
        ("<b><i>a</b></i>", 'Unmatched end tag at byte offset 7, expected "</i>", found "</b>"'),
        ("<span>a</span>", 'Tag "span" must have class "tg-spoiler" at byte offset 0'),
        ("&#xD800;", "Text contains invalid Unicode characters after decoding HTML entities"),
    ],
)
async def test_bad_markup_is_refused(api, user, html, reason):
    error = await api.error("sendMessage", chat_id=user.id, text=html, parse_mode="HTML")
    assert error == f"Bad Request: can't parse entities: {reason}"


async def test_without_a_parse_mode_tags_are_text(api, user):
    await api.ok("sendMessage", chat_id=user.id, text="<b>a")
    assert user.text == "<b>a"


async def test_length_is_counted_after_parsing(api, user):
    text, _ = await sent(api, user, f"<b>{'&lt;' * 4096}</b>")
    assert text == "<" * 4096
