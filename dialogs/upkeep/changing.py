"""The one form for every kind of change: its few questions, then the price, then the request."""

from collections.abc import Callable

from core.accident import ChangeKind, Holder
from core.parties import Company
from core.services import consent, policies
from core.services.addenda import Change
from core.services.upkeep import asking, changes
from core.storage.schema import NotFound
from dialogs.kit.context import Turn
from dialogs.kit.form import Ask, Choice, Form, Question, Stage, Step, always
from dialogs.kit.screen import support_button
from dialogs.kit.voice import bold, paragraphs, phrase
from dialogs.people.beneficiaries import BENEFICIARY_STEPS
from dialogs.people.company import company_name
from dialogs.people.consent import health_consent, lacks_health_consent
from dialogs.people.lists import people_list
from dialogs.policies.words import policy_title
from dialogs.routes import Link, Route
from dialogs.upkeep import change_cover as cover
from dialogs.upkeep import change_holder as holder
from dialogs.upkeep import change_people as people
from dialogs.upkeep.addenda import announce_addendum
from dialogs.upkeep.change_draft import ChangeDraft, policy_in_hand
from dialogs.upkeep.change_requests import ask_for_consent
from dialogs.upkeep.change_words import describe_change, priced
from dialogs.upkeep.routes import UpkeepRoute
from dialogs.upkeep.words import why_not


async def review(turn: Turn, draft: ChangeDraft) -> Question:
    t, policy = turn.t, await draft.policy(turn)
    change = await draft.change(turn.tx, policy)
    if draft.by_file and not change.joining:
        return Question(t("Everybody in that file is on the policy already."))
    offer, price = await priced(turn, t, policy, change)
    text = paragraphs(
        bold(policy_title(t, policy)), describe_change(turn, t, policy, change), price
    )
    if offer is None:
        return Question(text, [[support_button(t)]])

    async def enact() -> Link:
        await changes.enact(turn.tx, draft.contract_id, change, turn.today, turn.client.id)
        await announce_addendum(turn, draft.contract_id)
        return (Route.CONTRACT if draft.by_staff else Route.POLICY)(draft.contract_id)

    async def send() -> Link:
        kind = asking.CHANGES[change.kind]
        request = await asking.submit(turn.tx, kind, turn.client.id, draft.contract_id, change)
        await ask_for_consent(turn, request)
        return Route.REQUEST(request.id)

    # Notice is all that it takes to name other beneficiaries for one's own cover (12.4).
    if draft.by_staff or (change.kind is ChangeKind.BENEFICIARIES and change.consented):
        starts = t("It takes effect on {day}.", day=offer.effective)
        return Question(paragraphs(text, starts), [[Choice(t("✅ Make the change"), enact)]])
    return Question(
        paragraphs(text, _what_follows(turn, change, offer)),
        [[Choice(t("📨 Send the request"), send)]],
    )


def _what_follows(turn: Turn, change: Change, offer: changes.Offer) -> str | None:
    t = turn.t
    if change.needs_consent:
        return t(
            "This needs the insured person's consent. I will ask them if they have linked their "
            "cover; if not, send us their signed consent through /support."
        )
    if isinstance(change.holder, Company):
        return t("We will need proof of the legal succession: send it through /support.")
    if change.holder:
        return t(
            "We will need the court's decision and the guardian's appointment: send them through "
            "/support."
        )
    if offer.extra_premium.amount:
        return t("You pay once staff agree, and the change works from the next day.")
    if offer.quote and not change.since:
        return t("It works from the day after staff agree.")
    return None


def _for(
    kinds: ChangeKind | tuple[ChangeKind, ...],
    ask: Ask[ChangeDraft],
    when: Callable[[ChangeDraft], object],
) -> Step[ChangeDraft]:
    wanted = kinds if isinstance(kinds, tuple) else (kinds,)
    return Step(ask, when=lambda draft: draft.kind in wanted and when(draft))


def _awaits_person(d: ChangeDraft) -> bool:
    is_about_one = d.kind in (ChangeKind.REPLACEMENT, ChangeKind.BENEFICIARIES) or d.holder_died
    return bool(is_about_one) and not d.person


def _awaits_newcomers(d: ChangeDraft) -> bool:
    adds_names = d.kind in (ChangeKind.REPLACEMENT, ChangeKind.MORE_PEOPLE) and not d.of_seats
    return (adds_names or d.holder_died is False) and not d.people_settled


NEW_HOLDER = ChangeKind.NEW_HOLDER
STEPS: list[Step[ChangeDraft]] = [
    _for(ChangeKind.RIDERS, cover.rider, lambda d: not d.rider),
    _for((ChangeKind.HIGHER_SUM, ChangeKind.RIDERS), cover.amount, lambda d: not d.amount),
    _for(ChangeKind.MORE_PEOPLE, cover.more_seats, lambda d: d.of_seats and not d.more_seats),
    _for(ChangeKind.GREATER_RISK, cover.circumstances, lambda d: not d.circumstances),
    _for(ChangeKind.GREATER_RISK, cover.since, lambda d: not d.since),
    _for(NEW_HOLDER, holder.why_passed_on, lambda d: not d.of_company and d.holder_died is None),
    _for(NEW_HOLDER, holder.successors_unp, lambda d: d.of_company and not d.company.unp),
    Step(company_name, when=lambda d: d.company.unp and not d.company.name),
    Step(
        holder.successors_representative, lambda d: d.company.unp and not d.company.representative
    ),
    Step(people.which_person, when=_awaits_person),
    Step(people.who_joins, when=_awaits_newcomers),
    Step(people.newcomer_born),
    _for(NEW_HOLDER, holder.new_holders_phone, lambda d: not d.phone),
    _for(ChangeKind.FEWER_PEOPLE, people.who_leaves, lambda d: not d.people_settled),
    _for(ChangeKind.BENEFICIARIES, people.who_is_paid, lambda d: not d.people_settled),
    *BENEFICIARY_STEPS,
    Step(health_consent, lambda d: (d.by_file or d.needs_declaration) and lacks_health_consent(d)),
    Step(people_list, when=lambda d: d.by_file and not d.listed),
    Step(people.declaration, when=lambda d: d.needs_declaration and not d.declaration_made),
    Step(review, when=always),
]
CHANGE = Form(
    "policy_change",
    ChangeDraft,
    [Stage(phrase("Changing the policy"), STEPS)],
    belongs_to_page=True,
)


async def change_policy(turn: Turn, link: Link) -> Link:
    if link.word(1) not in set(ChangeKind):
        raise NotFound
    return await _start(turn, link.number(), ChangeKind(link.word(1)), by_staff=False)


async def pass_on_by_staff(turn: Turn, link: Link) -> Link:
    return await _start(turn, link.number(), ChangeKind.NEW_HOLDER, by_staff=True)


async def _start(turn: Turn, contract_id: int, kind: ChangeKind, *, by_staff: bool) -> Link:
    policy = await policy_in_hand(turn, contract_id, by_staff)
    if causes := await changes.bars_to(turn.tx, policy, kind, turn.today):
        turn.warn(why_not(turn.t, causes))
        return (Route.CONTRACT if by_staff else UpkeepRoute.MANAGE_POLICY)(contract_id)
    sent = (await asking.pending(turn.tx, contract_id)).get(asking.CHANGES[kind])
    if sent and not by_staff:
        return Route.REQUEST(sent.id)
    dues = await policies.dues(turn.tx, policy)
    draft = ChangeDraft(
        contract_id=contract_id,
        kind=kind,
        by_staff=by_staff,
        of_company=policy.request.holder is Holder.COMPANY,
        of_seats=not policy.request.rules.names_people,
        due=dues.paid_through if kind is ChangeKind.DELAY else None,
        consents=await consent.given(turn.tx, turn.client.id),
        known_people=[*turn.client.profile.family],
    )
    return CHANGE.start(turn, draft)
