"""The form engine: shows the current question, and applies an answer, Back or Cancel."""

import inspect
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import Generic

from markupsafe import Markup

from core.inputs import Ambiguous, BadInput
from core.services.files import Attachment
from core.storage.schema import NotFound
from dialogs.kit.context import Turn
from dialogs.kit.conversation import Footprint
from dialogs.kit.form import Choice, D, Doubt, Form, Insisted, Question, Reply, Retry
from dialogs.kit.inputs import Input, SharedContact
from dialogs.kit.problems import describe_problem, describe_readings
from dialogs.kit.screen import Button, Screen, clipped, column, support_button
from dialogs.kit.voice import joined, paragraphs, plain
from dialogs.routes import Link, Route

BACK = "back"
TRAIL_LENGTH = 60
SLIPS_BEFORE_HELP = 2


class Filling(Generic[D]):
    """One form of one person, for the length of one update."""

    def __init__(self, turn: Turn, form: Form[D]) -> None:
        draft = form.draft_of(turn)
        if draft is None or (form.staff_only and not turn.is_staff):
            raise NotFound
        self.turn = turn
        self.form = form
        self.progress = turn.conversation.forms[form.name]
        self.draft: D = draft
        self.step = form.step_named(self.progress.step) or form.next_step(self.draft)
        self.here = Route.FORM(form.name)

    async def screen(self) -> Screen:
        t = self.turn.t
        question = await self.step.ask(self.turn, self.draft)
        keys = _Keys()
        rows = [
            [
                item if isinstance(item, Button) else Button(item.label, Route.ANSWER(keys(item)))
                for item in row
            ]
            for row in [*column(self._suggestions(question)), *question.rows]
        ]
        rows.append(
            [Button(t("‹ Back"), Route.ANSWER(BACK)), Button(t("✕ Cancel"), Route.CANCEL())]
        )
        notes, self.turn.notes = self.turn.notes, []
        return Screen(
            paragraphs(self._heading(), *notes, question.text),
            rows,
            contact_label=t("📱 Share my number") if question.on_own_phone else None,
        )

    async def press(self, key: str) -> Link | None:
        """None if the question, asked afresh, no longer offers that choice."""
        if key == BACK:
            return await self.back()
        question = await self.step.ask(self.turn, self.draft)
        keys = _Keys()
        for choice in self._choices(question):
            if keys(choice) == key:
                return await self._apply(choice.act, self._offers().get(choice.label))
        return None

    async def receive(self, answer: Input) -> Link | None:
        """None if the question takes no answer of this kind."""
        t = self.turn.t
        question = await self.step.ask(self.turn, self.draft)
        match answer:
            case str() if answer == plain(t("‹ Back")):
                return await self.back()
            case str() if answer == plain(t("✕ Cancel")):
                return Route.CANCEL()
            case str() if answer == plain(support_button(t).label):
                return Route.SUPPORT()
            case str() if choice := self._choice_labelled(question, answer):
                return await self._apply(choice.act)
            case str() if question.on_text:
                return await self._apply(partial(question.on_text, answer), typed=answer)
            case SharedContact(is_own=True) if question.on_own_phone:
                return await self._apply(partial(question.on_own_phone, answer.phone))
            case SharedContact() if question.on_own_phone:
                self.turn.warn(t("⚠️ That is somebody else's contact, and I need your own number."))
                self._note_slip()
                return self.here
            case Attachment() if question.on_file:
                return await self._apply(partial(question.on_file, answer), stay=True)
            case Attachment() if self.form.on_file:
                take = partial(self.form.on_file, self.turn, self.draft, answer)
                return await self._apply(take, stay=True)
        return None

    async def back(self) -> Link:
        progress = self.progress
        if not progress.trail:
            await self.cancel()
            return progress.origin
        if self.step.on_back:
            await self.step.on_back(self.turn, self.draft)
        footprint = progress.trail.pop()
        progress.draft |= footprint.replaced
        progress.move_to(footprint.step)
        if footprint.typed:
            progress.taken_back[footprint.step] = footprint.typed
        return self.here

    async def cancel(self) -> None:
        self.form.discard(self.turn)
        if self.form.on_cancel:
            await self.form.on_cancel(self.turn, self.draft)

    async def _apply(
        self, act: Callable[[], Reply], typed: str | None = None, *, stay: bool = False
    ) -> Link:
        """A rejected answer leaves the stored draft as it was."""
        t = self.turn.t
        try:
            reply = act()
            outcome = await reply if inspect.isawaitable(reply) else reply
        except BadInput as error:
            self._reject(Retry(describe_problem(t, error.problem)))
        except Retry as retry:
            self._reject(retry)
        except Ambiguous as error:
            question = t("That can be read in two ways. Which did you mean?")
            self._reject(Retry(question, describe_readings(t, error.readings)))
        else:
            if isinstance(outcome, Link):
                self.form.discard(self.turn)
                return outcome
            default = self.step if stay else self.form.next_step(self.draft)
            self._advance(outcome.__name__ if outcome else default.name, typed, undoable=not stay)
        return self.here

    def _reject(self, retry: Retry) -> None:
        self.progress.readings = retry.offers
        self.progress.doubted = retry.answer if isinstance(retry, Doubt) else None
        self.turn.warn(Markup("⚠️ ") + retry.text)
        self._note_slip()

    def _note_slip(self) -> None:
        self.progress.slips += 1
        if self.progress.slips >= SLIPS_BEFORE_HELP and not self.form.staff_only:
            self.turn.way_out = support_button(self.turn.t)

    def _advance(self, following: str, typed: str | None, *, undoable: bool) -> None:
        progress, draft = self.progress, self.draft.model_dump(mode="json")
        # Not compared as JSON, where one set has many orders.
        before, after = self.draft.model_validate(progress.draft), self.draft.model_dump()
        changed = [name for name, old in before.model_dump().items() if after[name] != old]
        replaced = {name: old for name, old in progress.draft.items() if name in changed}
        if following != self.step.name:
            kept = typed if typed and typed.isprintable() else None
            footprint = Footprint(step=self.step.name, replaced=replaced, typed=kept)
            progress.trail = [*progress.trail, footprint][-TRAIL_LENGTH:]
        elif undoable and progress.trail:
            # Left half done by Back, these changes would bypass the steps that check them.
            progress.trail[-1].replaced = replaced | progress.trail[-1].replaced
        progress.taken_back.pop(self.step.name, None)
        progress.draft, progress.touched_at = draft, self.turn.tx.now
        progress.move_to(following)
        self._forget_round_trip()

    def _forget_round_trip(self) -> None:
        """Back does not retrace a detour that changed nothing."""
        trail = self.progress.trail
        for index in reversed(range(len(trail))):
            if trail[index].replaced:
                return
            if trail[index].step == self.progress.step:
                del trail[index:]
                return

    def _offers(self) -> dict[str, str]:
        """Typed answers that can be given with a tap, by label."""
        progress = self.progress
        if progress.doubted:
            return {self.turn.t("Keep it as I typed it"): Insisted(progress.doubted)}
        if not progress.readings and (earlier := progress.taken_back.get(self.step.name)):
            return {clipped(f"↪ {earlier}"): earlier}
        return progress.readings

    def _suggestions(self, question: Question) -> list[Choice]:
        if not (accept := question.on_text):
            return []
        return [Choice(label, partial(accept, text)) for label, text in self._offers().items()]

    def _choices(self, question: Question) -> Iterator[Choice]:
        yield from self._suggestions(question)
        yield from (item for row in question.rows for item in row if isinstance(item, Choice))

    def _choice_labelled(self, question: Question, text: str) -> Choice | None:
        return next((c for c in self._choices(question) if plain(c.label) == text), None)

    def _heading(self) -> str:
        t, stages = self.turn.t, self.form.stages
        number = next(n for n, stage in enumerate(stages, 1) if self.step in stage.steps)
        title = t(stages[number - 1].title)
        if len(stages) > 1:
            bar = "●" * number + "○" * (len(stages) - number)
            title = joined(
                t("{bar} {number} of {total}", bar=bar, number=number, total=len(stages)), title
            )
        return Markup("<i>{}</i>").format(title)


class _Keys:
    """Names a choice by a checksum of its label.

    So no personal detail enters callback data, and a button whose price or date has changed
    since it was drawn matches nothing.
    """

    def __init__(self) -> None:
        self._seen = Counter[str]()

    def __call__(self, choice: Choice) -> str:
        self._seen[choice.label] += 1
        return f"{zlib.crc32(choice.label.encode()):x}-{self._seen[choice.label]}"
