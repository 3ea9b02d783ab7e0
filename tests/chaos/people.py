"""Clients and staff who read each screen and answer it once. Nobody repeats a lost step."""

import asyncio
import re
from dataclasses import dataclass, field
from hashlib import sha256

from tests.support import files
from tests.support.chat import Chat
from tests.support.claiming import ACCOUNT, IBAN
from tests.support.journeys import PURCHASE

PDF, PHOTO = files.pdf(), files.sharp_photo()
GLANCE_SECONDS = 0.2
CLAIM_NUMBER = re.compile(r"У-\d{6}")
# Each pays 60%, so two of them ask for more than the sum insured.
GRAVE_INJURY = "4"


@dataclass
class Record:
    """What people saw with their own eyes, to be held against the database."""

    # Each charge's id, with its payer and kopecks.
    charges: dict = field(default_factory=dict)
    # The sender and SHA-256 of each file that the bot said was saved.
    files: set = field(default_factory=set)
    steps: int = 0
    unanswered_checkouts: int = 0


class Visitor(Chat):
    def __init__(self, sandbox, record, chance, **details):
        super().__init__(sandbox, self._note_what_is_old, **details)
        self.record = record
        self.awaits = None
        self._chance = chance
        self._old = {}

    async def _note_what_is_old(self):
        self._old = dict(self._chat.messages)
        self.record.steps += 1

    async def sees(self, *cues):
        """The newest message with one of these, among those that came since the last action."""
        self.awaits = cues
        looked_at = None
        while True:
            await asyncio.sleep(GLANCE_SECONDS * self._chance.uniform(1, 3))
            if looked_at == (looked_at := [*map(id, self._chat.messages.values())]):
                continue
            for seen in reversed(self.messages):
                is_new = self._old.get(seen.id) is not seen.message
                if is_new and any(cue in repr(seen) for cue in cues):
                    self.awaits = None
                    return seen

    async def answers(self, cue, words):
        screen = await self.sees(cue)
        is_button = any(words in label for label in screen.buttons)
        await (self.press(words, screen) if is_button else self.send(words))

    async def presses(self, label):
        await self.answers(label, label)


class Client(Visitor):
    async def buy(self, on_charge, *, pays_twice):
        await self.send("/buy")
        for cue, words in PURCHASE:
            await self.answers(cue, words)
        invoice = (await self.sees("<invoice")).invoice
        await self._pass_checkout(invoice)
        for _ in range(1 + pays_twice):
            self.record.charges[await self.charge(invoice)] = self.id, invoice.amount
            on_charge(self.sandbox.last_update)
        await self.sees("/policies")
        if pays_twice:
            await self.sees("Мы вернём")

    async def _pass_checkout(self, invoice):
        """Telegram charges nothing if the bot is slow, and the person taps Pay again."""
        while True:
            try:
                refusal = await self.pre_checkout(invoice)
            except TimeoutError:
                self.record.unanswered_checkouts += 1
            else:
                assert refusal is None, refusal
                return

    async def claim(self, day):
        """Returns the claim's number."""
        await self.send("/claim")
        await self.answers("когда случилась травма?", day)
        await self.answers("в паре предложений", ACCOUNT)
        await self.sees("Пришлите фото")
        await self.press("добавлю позже", await self._send_files())
        await self.answers("Как выплатить", IBAN)
        await self.presses("Отправить заявление")
        return CLAIM_NUMBER.search((await self.sees("Заявление отправлено")).text)[0]

    async def _send_files(self):
        """Returns the screen that says they are saved. A tail makes each file unlike any other."""
        tails = [
            b"%%%d\n" % self._chance.getrandbits(48) for _ in range(self._chance.randint(1, 3))
        ]
        if len(tails) == 1:
            sent = [PDF + tails[0]]
            await self.send_file(*sent, "certificate.pdf", "application/pdf")
        else:
            sent = [PHOTO + tail for tail in tails]
            await self.send_album(sent)
        screen = await self.sees(f"Справка с диагнозом · {len(sent)} файл")
        self.record.files |= {(self.id, sha256(content).hexdigest()) for content in sent}
        return screen


class Adjuster(Visitor):
    async def settle_claim(self, number, together):
        """Approves at the same moment as the colleague, who has a claim on the same sum."""
        await self.send("/find")
        await self.answers("Что найти", number)
        await self.answers(f"[{number}", number)
        await self.presses("Взять")
        await self.presses("Документов достаточно")
        await self.presses("Рассчитать выплату")
        await self.answers("стать", GRAVE_INJURY)
        await self.presses(f"➕ Ст. {GRAVE_INJURY}")
        await self.presses("Готово")
        screen = await self.sees("Одобрить 3 000")
        await together.wait()
        while "Одобрить" in repr(screen):
            await self.press("Одобрить", screen)
            screen = await self.sees("Одобрить 2 000", "Отметить выплату")
        await self.press("Отметить выплату", screen)
        await self.presses("Сегодня")
        await self.answers("платёжн", f"ПП-{number}")
        await self.presses("Записать")
        await self.sees("✅ Готово")
