"""Asking for other limits, premiums or frequency under a life contract."""

from decimal import Decimal
from functools import partial

from core import life
from core.inputs import parse_amount
from core.life import Cover, Plan, Target
from core.services.amendments.dossier import Topic
from core.services.amendments.terms import LifeChange
from core.services.amendments.wish import Wish
from core.services.savings.accounts import as_life
from dialogs.amendments.draft import Draft
from dialogs.amendments.facts import terms_facts
from dialogs.amendments.preview import request_form
from dialogs.claims.words import describe_facts
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Question, Step, go
from dialogs.kit.screen import column
from dialogs.kit.voice import paragraphs
from dialogs.pension.names import COVER_NAMES, PLAN_NAMES


class LifeDraft(Draft):
    targets: dict[Cover, Target] = {}
    plan: Plan | None = None
    cover: Cover = Cover.MAIN

    def wish(self) -> Wish:
        return LifeChange(change=life.Change(covers=self.targets, plan=self.plan))

    def other_changes(self) -> Detour:
        return what_to_change


async def what_to_change(turn: Turn, draft: LifeDraft) -> Question:
    t, terms = turn.t, as_life((await draft.case(turn)).account).terms

    def choose(cover: Cover) -> Detour:
        draft.cover = cover
        return new_limit

    held = terms.contract.terms.covers
    covers = [
        Choice(("" if cover in held else "➕ ") + t(name), partial(choose, cover))
        for cover, name in COVER_NAMES.items()
    ]
    return Question(
        paragraphs(
            describe_facts(t, terms_facts(t, terms).items()),
            t("<b>What would you like to change?</b>"),
        ),
        column([*covers, Choice(t("How often to pay"), go(new_plan))]),
    )


async def new_limit(turn: Turn, draft: LifeDraft) -> Question:
    t, terms = turn.t, as_life((await draft.case(turn)).account).terms.contract.terms

    def choose(limit: Decimal) -> None:
        draft.targets[draft.cover] = Target(new_limit=limit)

    choices = [Choice(t("Name the premium instead"), go(new_premium))]
    if draft.cover in life.RIDERS and draft.cover in {*terms.covers, *draft.targets}:
        choices.append(Choice(t("🗑 Drop this cover"), partial(choose, Decimal(0))))
    return Question(
        t(
            "<b>{name}: what sum insured?</b>\nType it in {currency}.",
            name=t(COVER_NAMES[draft.cover]),
            currency=terms.currency,
        ),
        column(choices),
        on_text=lambda text: choose(parse_amount(text, terms.currency)),
    )


async def new_premium(turn: Turn, draft: LifeDraft) -> Question:
    t, terms = turn.t, as_life((await draft.case(turn)).account).terms.contract.terms

    def accept(text: str) -> None:
        draft.targets[draft.cover] = Target(new_premium=parse_amount(text, terms.currency))

    text = t(
        "<b>{name}: what part of each premium?</b>\nType it in {currency}.",
        name=t(COVER_NAMES[draft.cover]),
        currency=terms.currency,
    )
    return Question(text, on_text=accept)


async def new_plan(turn: Turn, draft: LifeDraft) -> Question:
    t = turn.t

    def choose(plan: Plan) -> None:
        draft.plan = plan

    return Question(
        t("<b>{name}: what should it be?</b>", name=t("How often to pay")),
        column(Choice(t(name), partial(choose, plan)) for plan, name in PLAN_NAMES.items()),
    )


FORM = request_form(
    Topic.LIFE_CHANGE,
    LifeDraft,
    [
        Step(what_to_change, when=lambda draft: not (draft.targets or draft.plan)),
        Step(new_limit),
        Step(new_premium),
        Step(new_plan),
    ],
)
