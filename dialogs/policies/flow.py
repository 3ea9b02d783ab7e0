"""/policies: the list, one policy in plain words, and its PDF again."""

from core.services import invitations, policies
from core.services.policies import Policy
from dialogs.accident.cover import describe_cover
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow
from dialogs.kit.screen import Button, Screen, column, menu_button, page_of, pager, way_back
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.policies.invitations import (
    DEEP_LINK,
    INVITATION,
    invite,
    invitees,
    open_invitation,
    own_cover,
)
from dialogs.policies.inviting import INVITEE_SEARCH, find_invitee, invite_all
from dialogs.policies.paper import policy_document
from dialogs.policies.routes import PolicyRoute
from dialogs.policies.staff import send_pdf_to_staff
from dialogs.policies.words import describe_policy, describe_standing, policy_title
from dialogs.routes import Link, Route
from dialogs.upkeep.managing import what_is_due
from dialogs.upkeep.routes import UpkeepRoute


async def policy_list(turn: Turn, link: Link) -> Screen:
    t, page, me = turn.t, link.number(), turn.client.id
    mine = [*await policies.all_held(turn.tx, me), *await policies.linked(turn.tx, me)]
    if not mine:
        return Screen(
            paragraphs(
                t("You have no policies yet. Shall we choose one?"),
                t("Bought one at an office or from an agent? Link it, and it will show here."),
            ),
            [
                [Button(t("🧭 Help me choose"), Route.ADVISE())],
                [Button(t("🔗 Link my contract"), Route.LINK_CONTRACT())],
                [Button(t("🛡 All policies"), Route.PRODUCTS()), menu_button(t)],
            ],
        )

    def button(policy: Policy) -> Button:
        route = Route.POLICY if policy.contract.client_id == me else PolicyRoute.OWN_COVER
        return Button(policy_title(t, policy), route(policy.contract.id))

    shown = page_of(mine, page)
    cards = [lines(policy_title(t, p), describe_standing(t, p, turn.today)) for p in shown]
    return Screen(
        paragraphs(t("<b>Your policies</b>"), *cards),
        [*column(map(button, shown)), pager(Route.POLICIES, page, len(mine)), [menu_button(t)]],
    )


async def policy_page(turn: Turn, link: Link) -> Screen:
    t, policy = turn.t, await policies.held(turn.tx, turn.client.id, link.number())
    contract_id = policy.contract.id
    news, buttons = await what_is_due(turn, policy)
    buttons += [
        Button(t("📎 Policy as PDF"), Route.POLICY_PDF(contract_id)),
        Button(t("🩹 Something happened"), Route.NEW_CLAIM()),
    ]
    if await invitations.candidates(turn.tx, contract_id):
        buttons.append(Button(t("🔗 Invite an insured adult"), PolicyRoute.INVITEES(contract_id)))
    buttons.append(Button(t("⚙️ Change or end it"), UpkeepRoute.MANAGE_POLICY(contract_id)))
    return Screen(
        paragraphs(
            describe_policy(t, policy, turn.today),
            describe_cover(t, policy.variant, policy.request.riders),
            news,
        ),
        [*column(buttons), way_back(t, Route.POLICIES())],
    )


async def send_pdf(turn: Turn, link: Link) -> Link:
    policy = await policies.held(turn.tx, turn.client.id, link.number())
    turn.mail.send_document(turn.client.id, await policy_document(turn, turn.t, policy))
    return Route.POLICY(policy.contract.id)


FLOW = Flow(
    routes={
        Route.POLICIES: policy_list,
        Route.POLICY: policy_page,
        Route.POLICY_PDF: send_pdf,
        PolicyRoute.INVITEES: invitees,
        PolicyRoute.INVITE: invite,
        PolicyRoute.FIND_INVITEE: find_invitee,
        PolicyRoute.INVITE_ALL: invite_all,
        PolicyRoute.INVITATION: open_invitation,
        PolicyRoute.OWN_COVER: own_cover,
    },
    staff_routes={PolicyRoute.STAFF_POLICY_PDF: send_pdf_to_staff},
    forms=[INVITEE_SEARCH, INVITATION],
    commands=[Command("policies", Route.POLICIES, phrase("My policies"))],
    deep_links={DEEP_LINK: PolicyRoute.INVITATION},
)
