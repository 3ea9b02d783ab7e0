"""Paying in parts, where 6.3 and 6.4 allow it. Paying in one go is the default."""

from functools import partial

from core.accident import Plan, allowed_plans
from core.explain import Refused
from core.services import offers
from dialogs.accident.names import PLAN_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, go
from dialogs.kit.screen import column
from dialogs.kit.voice import joined
from dialogs.purchase.draft import Purchase


def plan_choices(turn: Turn, draft: Purchase) -> list[Choice]:
    """For the review: nothing, if there is no choice."""
    t = turn.t
    label = t("🗓 Pay in parts") if draft.plan is Plan.SINGLE else t("🗓 Change the instalments")
    has_choice = len(allowed_plans(draft.request(turn.today))) > 1
    return [Choice(label, go(payment_plan))] if has_choice else []


async def payment_plan(turn: Turn, draft: Purchase) -> Question:
    t = turn.t
    try:
        first_payments = offers.first_payments(turn.tx, draft.request(turn.today))
    except Refused:
        changed = t("Something has changed in the meantime. Let us check the terms again.")
        return Question(changed, [[Choice(t("Got it"), go(None))]])

    def choose(plan: Plan) -> None:
        draft.plan = plan

    return Question(
        t(
            "<b>How would you like to pay?</b>\nThe price is the same; the buttons show the first "
            "payment. I remind you of each later one. If one is missed, cover ends (clause 13.1.3)."
        ),
        column(
            Choice(joined(t(PLAN_NAMES[plan]).capitalize(), t.money(first)), partial(choose, plan))
            for plan, first in first_payments.items()
        ),
    )


def pay_in_one_go(turn: Turn, draft: Purchase) -> None:
    draft.plan = Plan.SINGLE
    turn.note(turn.t("Those instalments do not fit these terms, so it is one payment now."))
