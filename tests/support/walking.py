"""People who wander through the bot at random, leaning towards what they have not tried yet."""

import logging
import re
from collections import Counter, defaultdict, deque
from string import digits

from dialogs.flows import EVERYTHING
from dialogs.kit.screen import read_button
from dialogs.routes import Route
from tests.support import files, guessing
from tests.support.amending import follow
from tests.support.applying import as_csv, workers
from tests.support.chat import ANONYMOUS_ADMIN
from tests.support.chat_view import Seen

FORMS = {form.name for form in EVERYTHING.forms}
STEPS = {(form.name, step.name) for form in EVERYTHING.forms for step in form.steps()}
ROUTES = {*EVERYTHING.routes, *EVERYTHING.staff_routes}
COMMANDS = [f"/{command.name}" for command in EVERYTHING.commands]
# Pressed as often as the rest, they would keep the walk in the shallows.
WAYS_OUT = re.compile(
    "Назад|Отмена|Меню|Спросить|это сотруднику|English|Беларуская|Удалить (мои )?данные"
    "|Освободить|Очередь|Отозвать|Отклонить|Отказать|Написать"
)
NO_PLACES = (f":{Route.ANSWER}:", f":{Route.CANCEL}", f":{Route.SET_LANGUAGE}:")
TYPING = "typing"
# A screen that is drawn again unchanged, and one that is too old to be tidied away.
REFUSALS_THAT_ARE_NO_FAULT = re.compile("message is not modified|can't be deleted for everyone")


class Walk:
    def __init__(self, world, chance, log):
        self.world, self.chance, self.log = world, chance, log
        self.steps, self.routes = set(), set()
        self.tried, self.leads_to, self.promise = Counter(), {}, {}
        self.links, self.followed, self.accepted = defaultdict(dict), Counter(), defaultdict(list)
        self.trail = deque(maxlen=15)
        self.places, self.revisions, self.old_buttons = {}, {}, {}

    async def wander(self, chat, actions):
        weights = {
            self.go_on: 90,
            self.press_old: 3,
            self.command: 1.5,
            self.garbage: 7,
            self.attach: 2,
        }
        await (self._look_around(chat) if _recent(chat) else self.find_the_menu(chat))
        if not self.links[chat.id]:
            await self.find_the_menu(chat)
        for act in self.chance.choices([*weights], [*weights.values()], k=actions):
            await act(chat)

    async def go_on(self, chat, may_jump=True):
        """Answer the screen, or take up a notice that lies beside it."""
        place, live = self.places[chat.id], (None, self.revisions[chat.id])
        if may_jump and self.chance.random() < (0.03 if isinstance(place, tuple) else 0.4):
            return await self.jump(chat)
        options = {
            _key(place, button): (seen, button)
            for seen, button in _buttons(chat)
            if read_button(button.get("callback_data", ":"))[0] in live
        }
        options |= {(place, label): (None, {"text": label}) for label in chat.keyboard}
        if isinstance(place, tuple):
            options[place, TYPING] = None
        if not options:
            return await self.command(chat)
        appeals = [self._appeal(key) for key in options]
        self.promise[place] = max(appeals)
        [key] = self.chance.choices([*options], [appeal**2 for appeal in appeals])
        self.tried[key] += 1
        await (self.press(chat, *options[key]) if options[key] else self.answer(chat))
        if self.places[chat.id] != place:
            self.leads_to[key] = self.places[chat.id]
        return None

    async def jump(self, chat):
        """Follow a link that this chat was once shown, as a notice's button would."""
        links = self.links[chat.id]
        appeals = [(1 + self.followed[_kind(link)]) ** -4 for link in links]
        [link] = self.chance.choices([*links], appeals)
        await self.press(chat, _recent(chat)[-1], {"text": "a link", "callback_data": link})

    async def answer(self, chat):
        place, question = self.places[chat.id], _recent(chat)[-1].text
        if re.search("(пришлите|приложите).*(фото|файл|документ)", question.lower()):
            return await self.send_paper(chat, question)
        known = await self.world.rows("SELECT number FROM contracts ORDER BY id")
        numbers = [number for (number,) in known]
        text = guessing.plausible(self.chance, question, self.world.today, numbers)
        if self.accepted[place] and self.chance.random() < 0.5:
            text = self.chance.choice(self.accepted[place])
        await self.act(chat, text, chat.send(text))
        if self.places[chat.id] != place:
            self.accepted[place].append(text)
        elif "кнопкой ниже" in _recent(chat)[-1].text:
            self.tried[place, TYPING] += 1000
        return None

    async def press(self, chat, seen, button):
        label, data = button["text"], button.get("callback_data")
        if button.get("pay"):
            await self.act(chat, label, chat.pay(seen.invoice))
        elif data:
            self.routes.add(read_button(data)[1].route)
            self.followed[_kind(data)] += 1
            await self.act(chat, f"[{label}] {data}", chat.press_data(data, seen))
        else:
            await self.act(chat, f"[{label}]", chat.press(label, seen))

    async def press_old(self, chat):
        await self.press(chat, *self.chance.choice(self.old_buttons[chat.id]))

    async def command(self, chat):
        command = self.chance.choice(COMMANDS)
        await self.act(chat, command, chat.send(command))

    async def garbage(self, chat):
        text = self.chance.choice(guessing.GARBAGE)
        await self.act(chat, repr(text[:40]), chat.send(text))

    async def send_paper(self, chat, question):
        if "CSV" in question:
            content = as_csv(workers(self.chance.randint(1, 12)))
            await self.act(chat, "a list", chat.send_file(content, "список.csv", "text/csv"))
        else:
            content = files.pdf(self.chance.randrange(20))
            await self.act(chat, "a PDF", chat.send_file(content, "скан.pdf", "application/pdf"))

    async def attach(self, chat):
        things = {
            "a sticker": chat.send_sticker,
            "a voice message": chat.send_voice,
            "own contact": chat.share_contact,
            "another's contact": lambda: chat.share_contact(own=False),
            "an album": lambda: chat.send_album([files.small_photo(n) for n in (1, 2)]),
            "a broken file": lambda: chat.send_file(b"PK\3\4", "<a>.xlsx", "application/zip"),
            "a PDF": lambda: chat.send_file(files.pdf(), "скан.pdf", "application/pdf"),
            "an edit": lambda: chat.edit_last("исправлено"),
        }
        name = self.chance.choice([*things])
        await self.act(chat, name, things[name]())

    async def serve(self, member, actions):
        """Take the newest task, and keep to it."""
        ops = self.world.ops
        await self.act(member, "ops: take", ops.press("Взять", member), heard_in=ops)
        for _ in range(actions):
            await self.go_on(member, may_jump=False)

    async def enter(self, form, door, actions):
        """Start inside this form. The way there is written in Russian."""
        world, visitor = self.world, self.world.client(first_name="Visitor")
        await visitor.send("/start")
        for member in (world.staff, world.colleague):
            await follow(member, f":{Route.SET_LANGUAGE}:ru")
        self.trail.append(f"the door to {form}")
        chat = await door(world, visitor)
        self.assert_no_faults(chat)
        await self._look_around(chat)
        assert self.places[chat.id][0] == form, self.story(chat)
        for _ in range(actions):
            await (self.garbage(chat) if self.chance.random() < 0.15 else self.go_on(chat, False))
        await self.find_the_menu(chat)

    async def visit_ops(self, member):
        """Mostly the newest card is taken; sometimes an old one, or by somebody who may not."""
        ops, chance = self.world.ops, self.chance
        cards = [
            (seen, data) for seen in ops.messages[-50:] for data in seen.callback_data.values()
        ]
        if not cards or chance.random() < 0.15:
            command = chance.choice(COMMANDS)
            await self.act(member, f"ops {command}", ops.send(command, member), heard_in=ops)
            return
        seen, data = chance.choice(cards[-3:] if chance.random() < 0.7 else cards)
        by = ANONYMOUS_ADMIN if chance.random() < 0.1 else member
        self.routes.add(read_button(data)[1].route)
        await self.act(member, f"ops {data}", ops.press_data(data, by, seen), heard_in=ops)

    async def let_time_pass(self):
        days = self.chance.choice([1, 1, 2, 3, 7, 12, 31, 95, 330])
        self.trail.append(f"{days} days pass")
        await self.world.move(days=days)
        self.assert_no_faults()

    async def find_the_menu(self, chat):
        await self.act(chat, "/start", chat.send("/start"))
        assert self.places[chat.id] == Route.MENU, self.story(chat)
        assert any(Route.PRODUCTS in data for data in chat.last.callback_data.values())

    async def act(self, chat, what, action, heard_in=None):
        sandbox, place = self.world.sandbox, self.places.get(chat.id)
        self.trail.append(f"{chat.user.first_name} at {place}: {what}")
        sandbox.calls.clear()
        refusal = await action
        self.assert_no_faults(chat)
        written_to = {call.params.get("chat_id") for call in sandbox.calls if _speaks(call)}
        toasts = [c for c in sandbox.calls if c.method == "answerCallbackQuery"]
        is_answered = refusal or any(call.params.get("text") for call in toasts)
        assert is_answered or str((heard_in or chat).id) in written_to, self.story(chat)
        if _recent(chat):
            await self._look_around(chat, is_dead_end_a_fault=not (refusal or heard_in))

    def assert_no_faults(self, chat=None):
        errors = [record for record in self.log.records if record.levelno >= logging.ERROR]
        assert not errors, logging.Formatter().format(errors[0]) + self.story(chat)
        refused = self.world.sandbox.failed_calls
        faults = [c for c in refused if not REFUSALS_THAT_ARE_NO_FAULT.search(c.description)]
        assert not faults, str(faults[0])[:1000] + self.story(chat)

    def story(self, chat):
        shown = [repr(seen)[:1000] for seen in chat.history[-3:]] if chat else []
        return "\n".join(["", *self.trail, *shown])

    def reach(self):
        forms = {form for form, _ in self.steps}
        return (
            f"{len(forms)} of {len(FORMS)} forms, {len(self.steps)} of {len(STEPS)} steps, "
            f"{len(self.routes & ROUTES)} of {len(ROUTES)} routes"
            + (f", but not {', '.join(sorted(FORMS - forms))}" if FORMS - forms else "")
        )

    async def _look_around(self, chat, is_dead_end_a_fault=False):
        query = "SELECT conversation FROM clients WHERE id = :id"
        state = await self.world.value(query, id=chat.id)
        link = state.get("place", {"route": Route.MENU})
        self.routes.add(place := link["route"])
        if place == Route.FORM and (progress := state["forms"].get(link["args"][0])):
            self.steps.add(place := (link["args"][0], progress["step"]))
        self.places[chat.id] = place
        self.revisions[chat.id] = state.get("revision")
        buttons = _buttons(chat)
        self.old_buttons.setdefault(chat.id, deque(maxlen=300)).extend(buttons)
        for _, button in buttons:
            link = button.get("callback_data", "").lstrip(digits)
            if link and not link.startswith(NO_PLACES):
                self.links[chat.id][link] = None
        assert buttons or chat.keyboard or not is_dead_end_a_fault, self.story(chat)

    def _appeal(self, key):
        """Its own novelty, or most of that of the place where it last led."""
        _, label = key
        if label.startswith("Оплатить") and not self.tried[key] % 2:
            return 1
        beyond = 0.8 * self.promise.get(self.leads_to.get(key), 0)
        appeal = max(1 / (1 + self.tried[key]) ** 0.7, beyond)
        if WAYS_OUT.search(label):
            return 0.15 * appeal
        return 2 if label == "Русский" else appeal


def _recent(chat):
    """The end of the chat alone, or a long walk would get ever slower."""
    world = chat.sandbox.world
    tail = world.history(world.chats.find(chat.id))[-12:]
    return [Seen(world, message) for message in tail if message.from_bot][-3:]


def _buttons(chat):
    unpaid = (seen for seen in _recent(chat) if not seen.message.paid)
    return [(seen, b) for seen in unpaid for b in seen.message.buttons if "url" not in b]


def _kind(link):
    return re.sub(r"\d+", "", link)


def _key(place, button):
    return place, re.sub(r"\d+", "", button["text"])


def _speaks(call):
    return call.method.startswith(("send", "copy", "editMessageText", "editMessageCaption"))
