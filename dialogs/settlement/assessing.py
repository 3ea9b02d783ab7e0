"""Assessing the harm, seeing the payout that follows, and approving it."""

from functools import partial

from core.accident import Event, PayoutRefusal
from core.explain import Refused
from core.inputs import parse_amount, parse_count
from core.pension.benefits import INSURED_GROUPS
from core.services.claims import progress, reckoning, settling
from core.services.claims.lines import RULEBOOKS
from core.services.exchange import NoRate
from core.services.transaction import Outdated
from core.storage import contracts
from core.storage.claims import UNDECIDED
from core.storage.claims import Stage as ClaimStage
from dialogs.claims.lines import MANNERS
from dialogs.claims.words import EVENT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Form, Question, Stage, Step, always, go
from dialogs.kit.screen import Button, column
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.payments.missing_rate import rate_is_awaited
from dialogs.routes import Link
from dialogs.settlement import savings
from dialogs.settlement.approving import announce
from dialogs.settlement.findings import ENQUIRIES, Asked, Findings
from dialogs.settlement.injuries import injuries
from dialogs.settlement.routes import SettleRoute
from dialogs.settlement.words import GROUPS, describe_reckoning
from dialogs.settlement.workbench import back_to_task


async def group(turn: Turn, draft: Findings) -> Question:
    def choose(number: int) -> None:
        draft.group = number

    choices = [Choice(name, partial(choose, number)) for number, name in GROUPS.items()]
    return Question(turn.t("<b>Which disability group?</b>"), [choices])


async def occupants(turn: Turn, draft: Findings) -> Question:
    def choose(count: int) -> None:
        draft.occupants = count

    return Question(
        turn.t("<b>How many people were in the car?</b>\nChoose, or type a number."),
        [[Choice(str(count), partial(choose, count)) for count in range(1, 6)]],
        on_text=lambda text: choose(parse_count(text)),
    )


async def advance(turn: Turn, draft: Findings) -> Question:
    def accept(text: str) -> None:
        draft.advance = parse_amount(text, draft.currency)

    text = turn.t("<b>How much is the advance, in {currency}?</b>", currency=draft.currency)
    return Question(text, on_text=accept)


async def other_event(turn: Turn, draft: Findings) -> Question:
    choices = [
        Choice(turn.t(EVENT_NAMES[event]), partial(draft.start_over, event))
        for event in RULEBOOKS[draft.line].events
    ]
    return Question(turn.t("<b>What do the documents establish?</b>"), column(choices))


async def result(turn: Turn, draft: Findings) -> Question:
    t, assessment, wording = turn.t, draft.assessment(), MANNERS[draft.line].wording
    claim = await progress.in_hands_of(turn.tx, draft.claim_id, turn.client.id, *UNDECIDED)
    change = Choice(t("✏️ Change"), go(other_event))
    refuse = Button(t("✖️ Refuse"), SettleRoute.REFUSE(claim.id))
    try:
        figures = await reckoning.reckon(turn.tx, claim, assessment)
    except NoRate as missing:
        return Question(rate_is_awaited(turn, missing), [[Choice(t("🔄 Try again"), go(None))]])
    except Refused as refusal:
        if refusal.causes[0].code is PayoutRefusal.ADVANCE_TOO_LARGE:
            return Question(
                wording.one(t, refusal.causes[0]), [[Choice(t("✏️ Change"), go(advance))]]
            )
        text = lines(t("<b>The rules give nothing for this</b>"), wording.all(t, refusal.causes))
        return Question(text, [[change, refuse]])

    async def approve() -> Link:
        shown = figures.roubles.minor_units
        if approval := await settling.approve(turn.tx, claim.id, turn.client.id, assessment, shown):
            await announce(turn, approval)
        else:
            turn.warn(t("A colleague must confirm this. The card in the ops chat now asks for it."))
        return await back_to_task(turn, claim.id)

    def make_advance() -> Detour:
        draft.is_advance = True
        return advance

    part = t("Another amount") if draft.is_advance else t("Only an advance")
    others: list[Choice | Button] = [change]
    if RULEBOOKS[draft.line].is_about_accidents:
        others.append(Choice(part, make_advance))
    elif figures.benefit.doubts:
        others.append(refuse)
    return Question(
        paragraphs(t("<b>The payout</b>"), describe_reckoning(t, figures, wording)),
        [
            [Choice(t("✅ Approve {amount}", amount=figures.benefit.payable), approve)],
            others,
        ],
    )


STEPS: list[Step[Findings]] = [
    Step(injuries, when=lambda d: d.asks(Asked.INJURIES, Event.INJURY) and not d.injuries_done),
    Step(group, when=lambda d: d.asks(Asked.GROUP, Event.DISABILITY) and not d.group),
    Step(
        savings.history,
        when=lambda d: (
            d.asks(Asked.HISTORY) and d.group in INSURED_GROUPS and d.disabled_before is None
        ),
    ),
    Step(occupants, when=lambda d: d.asks(Asked.OCCUPANTS) and not d.occupants),
    Step(
        savings.spouse,
        when=lambda d: d.asks(Asked.SPOUSE, Event.DEATH) and d.spouse_is_alive is None,
    ),
    Step(savings.amounts, when=lambda d: d.asks(Asked.AMOUNTS) and not d.amounts_done),
    Step(advance, when=lambda d: d.is_advance and not d.advance),
    Step(result, when=always),
    Step(other_event),
]
ASSESSMENT = Form(
    "assessment", Findings, [Stage(phrase("Working out the payout"), STEPS)], staff_only=True
)


async def assess(turn: Turn, link: Link) -> Link:
    claim = await progress.in_hands_of(turn.tx, link.number(), turn.client.id, *UNDECIDED)
    contract = await contracts.get(turn.db, claim.contract_id or 0)
    is_advance = claim.stage is not ClaimStage.DECIDING
    if is_advance and not RULEBOOKS[claim.line].is_about_accidents:
        raise Outdated
    currency, asked = ENQUIRIES[claim.line](contract)
    earlier = await reckoning.last_assessment(turn.tx, claim)
    draft = Findings(
        claim_id=claim.id,
        line=claim.line,
        book_version=contract.book_version,
        currency=currency,
        asked=asked,
        event=claim.report.event,
        injuries=list(earlier.injuries) if earlier else [],
        occupants=earlier.occupants if earlier else None,
        is_advance=is_advance,
    )
    return ASSESSMENT.start(turn, draft)
