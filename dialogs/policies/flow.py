"""/policies: the list, one policy in plain words, and its PDF again."""

from datetime import date

from core.services import policies
from core.services.policies import Policy, Standing
from dialogs.accident.cover import describe_cover, describe_sums, describe_vehicle
from dialogs.accident.names import VARIANT_NAMES
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow
from dialogs.kit.screen import Button, Screen, column, menu_button, page_of, pager, way_back
from dialogs.kit.voice import Voice, bold, joined, lines, paragraphs, phrase
from dialogs.policies.paper import policy_document
from dialogs.routes import Link, Route


def policy_title(t: Voice, policy: Policy) -> str:
    return joined(t(VARIANT_NAMES[policy.variant]), policy.contract.number)


def describe_standing(t: Voice, policy: Policy, today: date) -> str:
    start, last_day = policy.contract.start, policy.last_covered_day
    match policy.standing(today):
        case Standing.NOT_STARTED:
            return t(
                "🕒 Starts on {start}, runs through {last_day}", start=start, last_day=last_day
            )
        case Standing.IN_FORCE:
            return t("🟢 In force through {last_day}", last_day=last_day)
        case Standing.EXPIRED:
            return t("⚪️ Ran through {last_day}", last_day=last_day)
        case Standing.ENDED_EARLY:
            return t("⚪️ Ended early, on {day}", day=policy.contract.ended_on)


async def policy_list(turn: Turn, link: Link) -> Screen:
    t, page = turn.t, link.number()
    held = await policies.all_held(turn.tx, turn.client.id)
    if not held:
        return Screen(
            t("You have no policies yet. Shall we choose one?"),
            [[Button(t("🛡 All policies"), Route.PRODUCTS()), menu_button(t)]],
        )
    shown = page_of(held, page)
    cards = [lines(policy_title(t, p), describe_standing(t, p, turn.today)) for p in shown]
    return Screen(
        paragraphs(t("<b>Your policies</b>"), *cards),
        [
            *column(Button(policy_title(t, p), Route.POLICY(p.contract.id)) for p in shown),
            pager(Route.POLICIES, page, len(held)),
            [menu_button(t)],
        ],
    )


async def policy_page(turn: Turn, link: Link) -> Screen:
    t, policy = turn.t, await policies.held(turn.tx, turn.client.id, link.number())
    application = policy.terms.application
    insured = (
        describe_vehicle(t, application.vehicle)
        if application.vehicle
        else t.listing([person.name for person in application.people])
    )
    return Screen(
        paragraphs(
            lines(bold(policy_title(t, policy)), describe_standing(t, policy, turn.today)),
            lines(
                t("Insured: {people}", people=insured),
                describe_sums(t, policy.request, policy.terms.quote),
            ),
            describe_cover(t, policy.variant),
        ),
        [
            [Button(t("📎 Policy as PDF"), Route.POLICY_PDF(policy.contract.id))],
            way_back(t, Route.POLICIES()),
        ],
    )


async def send_pdf(turn: Turn, link: Link) -> Link:
    policy = await policies.held(turn.tx, turn.client.id, link.number())
    turn.mail.send_document(turn.client.id, await policy_document(turn, turn.t, policy))
    return Route.POLICY(policy.contract.id)


FLOW = Flow(
    routes={Route.POLICIES: policy_list, Route.POLICY: policy_page, Route.POLICY_PDF: send_pdf},
    commands=[Command("policies", Route.POLICIES, phrase("My policies"))],
)
