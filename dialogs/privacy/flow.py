"""/privacy."""

from core.services.privacy import expiry
from dialogs.kit.context import Turn
from dialogs.kit.flow import Command, Flow, Routine
from dialogs.kit.screen import Button, Screen, column, menu_button, support_button, way_back
from dialogs.kit.voice import paragraphs, phrase
from dialogs.people.consent import data_notice, rights_notice
from dialogs.privacy import consents, drafts, erasing, exporting
from dialogs.privacy.routes import PrivacyRoute
from dialogs.routes import Link, Route


async def privacy(turn: Turn, _link: Link) -> Screen:
    t = turn.t
    buttons = [
        Button(t("📃 The notice and my rights"), PrivacyRoute.DATA_NOTICE()),
        Button(t("✅ My consents"), PrivacyRoute.CONSENTS()),
        Button(t("📥 Download my data"), PrivacyRoute.EXPORT_DATA()),
        Button(t("🗑 Erase my data"), PrivacyRoute.ASK_TO_ERASE()),
    ]
    text = paragraphs(
        t("<b>Your personal data</b>"),
        t("See what we hold about you, get a copy, withdraw a consent or have your data erased."),
        t(
            "A draft that you leave is deleted with its files after {days} days, and a claim's "
            "draft after {claim_days} days.",
            days=expiry.KEEP_DRAFTS.days,
            claim_days=expiry.KEEP_CLAIM_DRAFTS.days,
        ),
    )
    return Screen(text, column([*buttons, support_button(t), menu_button(t)]))


async def notice(turn: Turn, _link: Link) -> Screen:
    t = turn.t
    return Screen(
        paragraphs(t("<b>Your personal data</b>"), data_notice(turn), rights_notice(turn)),
        [[support_button(t)], way_back(t, Route.PRIVACY())],
    )


FLOW = Flow(
    routes={
        Route.PRIVACY: privacy,
        PrivacyRoute.DATA_NOTICE: notice,
        PrivacyRoute.CONSENTS: consents.consent_list,
        PrivacyRoute.ASK_TO_WITHDRAW: consents.ask_to_withdraw,
        PrivacyRoute.WITHDRAW_CONSENT: consents.withdraw,
        PrivacyRoute.EXPORT_DATA: exporting.export,
        PrivacyRoute.MY_FILES: exporting.my_files,
        PrivacyRoute.SEND_MY_FILES: exporting.send_files,
        PrivacyRoute.ASK_TO_ERASE: erasing.ask_to_erase,
        PrivacyRoute.ERASE_DATA: erasing.erase,
        PrivacyRoute.DATA_ERASED: erasing.erased,
    },
    commands=[Command("privacy", Route.PRIVACY, phrase("Personal data"))],
    routines=[
        Routine(drafts.tidy_up, daytime_only=False),
        Routine(lambda context: expiry.expire_orders(context.tx), daytime_only=False),
    ],
)
