"""A chat as its reader sees it."""

from dataclasses import dataclass


def plain(text):
    return text.replace("\u00a0", " ").replace("\u202f", " ")


@dataclass(frozen=True)
class Document:
    name: str
    content: bytes

    def __repr__(self):
        return f"Document({self.name!r}, {len(self.content)} bytes)"


@dataclass(frozen=True)
class Invoice:
    amount: int
    currency: str
    payload: str
    title: str
    description: str
    start_parameter: str
    message: object


class Seen:
    """A message as it was when read: its buttons can be pressed after the bot has changed it."""

    def __init__(self, world, message):
        self._world = world
        self.message = message
        self.id = message.id
        self.raw = message.body
        self.text = plain(self.raw.get("text") or self.raw.get("caption") or "")
        self.buttons = [plain(button["text"]) for button in message.buttons]
        self.callback_data = self._by_label("callback_data")
        self.urls = self._by_label("url")

    def _by_label(self, field):
        return {plain(b["text"]): b[field] for b in self.message.buttons if field in b}

    @property
    def document(self):
        if file := self.raw.get("document"):
            return Document(file.get("file_name", ""), self._world.files.content(file["file_id"]))
        return None

    @property
    def photo(self):
        """The bytes of the largest size, a JPEG."""
        sizes = self.raw.get("photo")
        return self._world.files.content(sizes[-1]["file_id"]) if sizes else None

    @property
    def invoice(self):
        if not (bill := self.raw.get("invoice")):
            return None
        return Invoice(
            amount=bill["total_amount"],
            currency=bill["currency"],
            payload=self.message.invoice_payload,
            title=plain(bill["title"]),
            description=plain(bill["description"]),
            start_parameter=bill["start_parameter"],
            message=self.message,
        )

    def __repr__(self):
        author = "bot" if self.message.from_bot else self.raw.get("from", {}).get("first_name", "")
        kinds = ["photo", "contact", "sticker", "voice", "successful_payment"]
        parts = [f"<{kind}>" for kind in kinds if kind in self.raw]
        if file := self.raw.get("document"):
            parts.append(f"<document {file.get('file_name', '')}>")
        if bill := self.invoice:
            parts.append(f"<invoice {bill.title}: {bill.amount} {bill.currency}>")
        rows = self.raw.get("reply_markup", {}).get("inline_keyboard", [])
        lines = [" ".join([f"#{self.id} {author}:", *parts, self.text]), *map(_row, rows)]
        return "\n".join(lines).replace("\n", "\n    ")


def _row(buttons):
    return " ".join(f"[{plain(button['text'])}]" for button in buttons)


class ChatView:
    def __init__(self, sandbox):
        self.sandbox = sandbox
        self._world = sandbox.world
        self._last_press = None

    @property
    def _chat(self):
        raise NotImplementedError

    @property
    def id(self):
        return self._chat.id

    @property
    def history(self):
        """Everybody's messages."""
        return [Seen(self._world, message) for message in self._world.history(self._chat)]

    @property
    def messages(self):
        """The bot's messages that are still in the chat, oldest first."""
        return [seen for seen in self.history if seen.message.from_bot]

    @property
    def last(self):
        from_bot = [message for message in self._world.history(self._chat) if message.from_bot]
        return Seen(self._world, self._newest(from_bot, "message from the bot"))

    @property
    def text(self):
        return self.last.text

    @property
    def keyboard(self):
        """The labels of the reply keyboard."""
        return [plain(button["text"]) for button in self._keys]

    @property
    def buttons(self):
        """The last message's buttons, then the reply keyboard's."""
        return self.last.buttons + self.keyboard

    @property
    def documents(self):
        return [seen.document for seen in self.messages if "document" in seen.raw]

    @property
    def invoices(self):
        return [seen.invoice for seen in self.messages if seen.invoice]

    @property
    def commands(self):
        """The command menu: command → description."""
        language = self._chat.user.language if self._chat.user else ""
        menu = self._world.menus.shown_in(self._chat, language)
        return {item.command: item.description for item in menu}

    @property
    def toast(self):
        """The answer to the last press: "" if it had no words, None if there was none."""
        answer = self._last_press and self._last_press.answer
        return plain(answer["text"]) if answer else None

    def transcript(self):
        lines = [repr(seen) for seen in self.history]
        if self._keys:
            lines.append(f"keyboard: {_row(self._keys)}")
        if self.toast:
            lines.append(f"toast: {self.toast}")
        refused = list(self.sandbox.failed_calls)[-5:]
        lines += [f"refused {call.method}: {call.description}" for call in refused]
        return "\n".join(lines)

    @property
    def _keys(self):
        return [button for row in (self._chat.keyboard or {}).get("keyboard", []) for button in row]

    def _find(self, label, message):
        """The button and its message; the reply keyboard's buttons have no message."""
        __tracebackhide__ = True
        label = plain(label)
        searched = [message] if message else self.messages[::-1]
        places = [(seen.message, seen.message.buttons) for seen in searched]
        if not message:
            places.insert(1, (None, self._keys))
        for matches in (str.__eq__, str.__contains__):
            for owner, buttons in places:
                found = [button for button in buttons if matches(plain(button["text"]), label)]
                if len(found) > 1:
                    self._fail(f"{label!r} fits several buttons: {_row(found)}")
                if found:
                    return found[0], owner
        return self._fail(f"No button {label!r}")

    def _newest(self, items, what):
        __tracebackhide__ = True
        return items[-1] if items else self._fail(f"No {what}")

    def _fail(self, problem):
        __tracebackhide__ = True
        raise AssertionError(f"{problem} in this chat:\n{self.transcript()}")
