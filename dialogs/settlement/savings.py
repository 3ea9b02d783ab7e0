"""What only a pension's or a life contract's claim asks of staff."""

from decimal import Decimal
from functools import partial

from core.inputs import parse_amount
from core.money import Money
from core.services.claims import progress, reckoning
from core.services.claims.lines.life import limits_left
from core.services.claims.lines.pension import family_pension
from core.storage import contracts
from core.storage.claims import Claim
from core.storage.contracts import Contract
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question
from dialogs.kit.screen import column
from dialogs.pension.names import COVER_NAMES
from dialogs.settlement.findings import Findings


async def _case(turn: Turn, draft: Findings) -> tuple[Claim, Contract]:
    claim = await progress.in_hands_of(turn.tx, draft.claim_id, turn.client.id)
    return claim, await contracts.get(turn.db, claim.contract_id or 0)


async def history(turn: Turn, draft: Findings) -> Question:
    t = turn.t

    def choose(before: bool, abroad: bool) -> None:
        draft.disabled_before, draft.abroad = before, abroad

    answers = {
        t("The first, and in Belarus"): (False, False),
        t("Had group I or II before"): (True, False),
        t("Established abroad"): (False, True),
        t("Not the first, and abroad"): (True, True),
    }
    return Question(
        t("<b>Is it the person's first group I or II, and was it established in Belarus?</b>"),
        column(Choice(label, partial(choose, *facts)) for label, facts in answers.items()),
    )


async def spouse(turn: Turn, draft: Findings) -> Question:
    t, family = turn.t, family_pension((await _case(turn, draft))[1])

    def choose(is_alive: bool) -> None:
        draft.spouse_is_alive = is_alive

    return Question(
        t(
            "<b>The pension goes on to {name}.</b> The contract will move to the claimant's chat "
            "and be paid to the claim's account, so the spouse must be the one who claims.",
            name=family.spouse_name if family else "",
        ),
        column(
            [
                Choice(t("The spouse sent this claim"), partial(choose, True)),
                Choice(t("The spouse has died too"), partial(choose, False)),
            ]
        ),
    )


async def amounts(turn: Turn, draft: Findings) -> Question:
    t, (claim, contract) = turn.t, await _case(turn, draft)
    earlier = await reckoning.earlier_acts(turn.tx, contract.id)
    limits = limits_left(contract, draft.event, claim.report.happened_on, earlier)
    if not (unanswered := [cover for cover in limits if cover not in draft.amounts]):
        done = Choice(t("Next ›"), partial(setattr, draft, "amounts_done", True))
        return Question(t("The contract has no cover for such an event"), [[done]])
    cover, left = unanswered[0], Money(limits[unanswered[0]], draft.currency)

    def choose(amount: Decimal) -> None:
        draft.amounts[cover], draft.amounts_done = amount, len(unanswered) == 1

    return Question(
        t(
            "<b>{cover}: how much does it pay?</b>\n{left} is left of its limit. Choose, or type "
            "the amount.",
            cover=t(COVER_NAMES[cover]),
            left=left,
        ),
        [
            [
                Choice(t.money(left), partial(choose, left.amount)),
                Choice(t("Nothing"), partial(choose, Decimal(0))),
            ]
        ],
        on_text=lambda text: choose(parse_amount(text, draft.currency)),
    )
